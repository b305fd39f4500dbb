CREATE TYPE stage AS ENUM ('NEW', 'DONE');
ALTER TYPE stage RENAME VALUE 'DONE' TO 'SHIPPED';
ALTER TYPE stage ADD VALUE IF NOT EXISTS 'LOST' AFTER 'NEW';
CREATE DOMAIN quantity AS integer DEFAULT 1;
CREATE TABLE parcels (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    serial_number serial,
    sender bigint NOT NULL,
    stage stage NOT NULL DEFAULT 'NEW',
    pieces quantity NOT NULL,
    grams integer,
    kilos numeric GENERATED ALWAYS AS (grams / 1000.0) STORED,
    note text NOT NULL,
    label text NOT NULL
);
ALTER TABLE parcels ALTER COLUMN note DROP NOT NULL, ALTER COLUMN label SET DEFAULT '', ALTER COLUMN grams SET NOT NULL;
CREATE TABLE copies (LIKE parcels);
