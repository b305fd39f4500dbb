# create table for the people
CREATE TABLE `People` (
  `id` INT UNSIGNED NOT NULL AUTO_INCREMENT COMMENT 'user\'s id; (',
  `key` VARCHAR(20) CHARACTER SET latin1 COLLATE latin1_bin DEFAULT "a\"b",
  active BOOLEAN, level TINYINT, age SMALLINT UNSIGNED ZEROFILL,
  mood ENUM('calm', '[with]') NOT NULL,
  story LONGTEXT, photo MEDIUMBLOB, wakes TIME, price DECIMAL(9,2) UNSIGNED, ratio DOUBLE,
  seen TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3),
  old INT, gone INT,
  PRIMARY KEY (`id`), KEY date (seen), UNIQUE KEY (`key`), FULLTEXT KEY words (story)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;
CREATE TABLE orders (id BIGINT, buyer INT, placed DATE) PARTITION BY RANGE (id) (PARTITION low VALUES LESS THAN (9));
CREATE TABLE drafts LIKE orders;
CREATE TABLE doomed (n INT);

ALTER TABLE People CHANGE old young MEDIUMINT NOT NULL AFTER `id`, DROP gone, MODIFY ratio FLOAT FIRST, ADD INDEX by_age (age),
  ADD (born DATE, note TEXT), ALGORITHM=COPY;
RENAME TABLE drafts TO sketches;
DROP TABLE IF EXISTS doomed, never;

DELIMITER $$
CREATE TRIGGER stamp BEFORE INSERT ON orders FOR EACH ROW BEGIN
  IF NEW.placed IS NULL THEN SET NEW.placed = CURDATE(); END IF;
END$$
CREATE PROCEDURE tidy() BEGIN DROP TABLE orders; END$$
DELIMITER ;

CREATE VIEW spending AS
  SELECT p.`key`, COUNT(*) AS orders, SUM(o.buyer) AS total, MAX(o.id) / 2 AS half, GROUP_CONCAT(DISTINCT p.mood ORDER BY p.mood SEPARATOR '; ') AS moods,
         IF(p.active, 'yes', 'no') AS answer, DATE_ADD(MAX(o.placed), INTERVAL 1 DAY) AS due
  FROM People p JOIN orders o ON o.buyer = p.id WHERE CONVERT(p.story USING latin1) <> '' GROUP BY p.`key`, p.active;
CREATE VIEW big_spending AS SELECT * FROM spending WHERE orders > 1;
INSERT INTO People (mood, young, story) VALUES ('calm', 1, 'DROP TABLE orders; \\');
