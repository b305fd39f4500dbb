CREATE SCHEMA shop
    CREATE TABLE tills (id int) CREATE VIEW open_tills AS SELECT id FROM tills;
CREATE TYPE mood AS ENUM ('calm', 'it''s; fine');
CREATE DOMAIN shop.cents AS numeric(9, 2) CHECK (VALUE >= 0);
CREATE TABLE people (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    "Nick"    character varying(20) DEFAULT E'it\'s', /* a /* nested */ comment; */
    "user"    text NOT NULL DEFAULT 'c:\',
    key       uuid,
    feeling   mood DEFAULT 'calm',
    tags      text[] DEFAULT ARRAY['a', 'b'],
    profile   jsonb,
    photo     bytea,
    wakes     time(0),
    joined    timestamp with time zone,
    address   inet,
    old       integer,
    gone      integer,
    UNIQUE ("Nick"),
    EXCLUDE USING btree (key WITH =)
);
CREATE TABLE shop.orders (id serial, buyer bigint REFERENCES people, total shop.cents, placed date NOT NULL) PARTITION BY RANGE (placed);
CREATE TABLE shop.orders_2000 PARTITION OF shop.orders FOR VALUES FROM ('2000-01-01') TO ('2001-01-01');
CREATE UNLOGGED TABLE visits (seen timestamp without time zone, weight real);
CREATE TABLE long_visits (CHECK (weight > 1)) INHERITS (visits);
CREATE TABLE drafts (LIKE visits INCLUDING ALL, note varchar);
CREATE TABLE doomed (n int);
CREATE VIEW doomed_too AS SELECT n FROM doomed;

CREATE FUNCTION shout(word text) RETURNS text LANGUAGE plpgsql AS $body$
BEGIN
    RAISE NOTICE 'a; b';
    RETURN upper(word);
END $body$;
CREATE FUNCTION twice(n integer) RETURNS integer LANGUAGE sql BEGIN ATOMIC SELECT CASE WHEN n > 0 THEN 2 * n END; END;
CREATE FUNCTION tidy() RETURNS void LANGUAGE plpgsql AS $$ BEGIN PERFORM 1; DROP TABLE visits; END $$;

CREATE VIEW spending (who, orders) AS
    SELECT shout(p."Nick"), count(*), sum(o.total) AS spent, avg(o.id) AS mean, max(o.placed) + interval '1 day' AS due,
           string_agg(p."user", ', ' ORDER BY p.id) AS logins, bool_or(p.feeling = 'calm') AS is_calm, twice(p.old) AS doubled
    FROM people p LEFT JOIN shop.orders o ON o.buyer = p.id
    WHERE p."user" LIKE 'a%' AND p.id IN (1, 2) AND p.tags @> ARRAY['a'] GROUP BY p.id;
CREATE MATERIALIZED VIEW ranked AS
    WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 3)
    SELECT n, rank() OVER (ORDER BY n), profile ->> 'name' AS name, extract(year FROM joined) AS year FROM up, people WITH NO DATA;
CREATE TABLE copied AS SELECT id, "Nick" AS nick FROM people;

ALTER TABLE people RENAME COLUMN old TO young;
ALTER TABLE ONLY people DROP COLUMN gone, ADD COLUMN IF NOT EXISTS height double precision, ALTER COLUMN photo SET STORAGE EXTERNAL;
ALTER TABLE shop.orders ADD note text;
ALTER TABLE visits ADD place varchar(9), ALTER weight TYPE numeric USING weight::numeric;
ALTER TABLE long_visits ADD minutes smallint;
ALTER TABLE drafts RENAME TO sketches;
ALTER TABLE sketches SET SCHEMA shop;
ALTER TYPE mood ADD VALUE 'cross';
DROP TABLE doomed CASCADE;
COPY visits (seen, place) FROM stdin;
2000-01-01 00:00:00	it's; (
\.
COMMENT ON TABLE people IS 'DROP TABLE people;';
