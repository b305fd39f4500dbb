-- A script as people write one; it's more than CREATE TABLE.
DROP TABLE IF EXISTS books;
CREATE SCHEMA archive;
CREATE TABLE IF NOT EXISTS books (
    id       INT NOT NULL,
    title    CHARACTER VARYING(80) DEFAULT 'a, b; (c',
    price    NUMERIC(6, 2) CHECK (price >= 0),  /* in euros; never negative */
    cover    BLOB,
    "Shelf"  DOUBLE PRECISION,
    PRIMARY KEY (id),
    CONSTRAINT one_title UNIQUE (title)
);
CREATE INDEX by_title ON books (title);
ALTER TABLE books ADD COLUMN lent BOOLEAN DEFAULT FALSE;
CREATE TABLE archive.books (id BIGINT);
INSERT INTO books (id, price, "Shelf") VALUES (1, 9.5, 2);
INSERT INTO archive.books VALUES (1)
