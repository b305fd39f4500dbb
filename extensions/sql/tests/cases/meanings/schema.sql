CREATE TABLE trips (began DATE, ended DATE, note TEXT);
