CREATE TABLE jobs (id INT, code VARCHAR(9), hash BIGINT UNSIGNED, took TIME(6), tries INT);
CREATE TABLE notes (code VARCHAR(9), urgent TINYINT(1)) ENGINE = MyISAM;
