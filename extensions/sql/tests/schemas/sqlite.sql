PRAGMA foreign_keys = OFF;
CREATE VIEW early AS SELECT name, born FROM people;
CREATE TABLE [people] ([id] INTEGER PRIMARY KEY AUTOINCREMENT, name NVARCHAR(20) COLLATE NOCASE, "Group" VARYING CHARACTER(9), born DATE,
    price NUMERIC(9,2), ratio REAL, photo BLOB, anything, old INT, gone INT, key TEXT DEFAULT 'c:\');
CREATE TABLE IF NOT EXISTS "orders" (id UNSIGNED BIG INT, buyer INT REFERENCES people (id) ON DELETE CASCADE, PRIMARY KEY (id)) WITHOUT ROWID;
CREATE TRIGGER stamp AFTER INSERT ON orders BEGIN
    UPDATE people SET old = CASE WHEN old IS NULL THEN 1 END; DELETE FROM orders WHERE id < 0;
END;
ALTER TABLE people DROP COLUMN gone;
ALTER TABLE people RENAME old TO young;
ALTER TABLE people ADD seen DATETIME;
CREATE TABLE rebuilt (id BIGINT, buyer INT, done BOOLEAN);
DROP TABLE orders;
ALTER TABLE rebuilt RENAME TO orders;
CREATE VIEW spending AS SELECT p.name, o.* FROM people p JOIN orders o ON o.buyer = p.id;
INSERT INTO people (name) VALUES ('DROP TABLE orders;');
