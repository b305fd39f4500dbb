CREATE EXTENSION citext;
CREATE TYPE size AS ENUM ('SMALL', 'LARGE');
ALTER TYPE size ADD VALUE 'HUGE';
CREATE TABLE users (id int PRIMARY KEY, mail public.citext, aliases citext[], tags varchar(3)[], notes text[], sizes size[], fit size,
                    counts smallint[], alarm time, share real);
