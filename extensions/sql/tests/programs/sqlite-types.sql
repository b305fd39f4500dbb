CREATE TABLE events (id INTEGER PRIMARY KEY, millis INTEGER, at DATETIME, twice INTEGER AS (id * 2));
CREATE VIRTUAL TABLE pages USING fts5(title, body, tokenize = 'porter');
