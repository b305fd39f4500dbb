CREATE SCHEMA shop;
CREATE TYPE mood AS ENUM ('CALM', 'CROSS');
CREATE TABLE shop."People" (id serial PRIMARY KEY, "Nick" text UNIQUE, feeling mood, tags text[], profile jsonb, joined timestamptz, address inet);
CREATE FUNCTION shop.twice(n integer) RETURNS integer LANGUAGE sql AS 'SELECT 2 * n';
