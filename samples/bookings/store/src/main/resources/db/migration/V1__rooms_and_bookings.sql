CREATE TABLE rooms (
    number INTEGER PRIMARY KEY,
    rate_cents BIGINT NOT NULL
);

CREATE TABLE bookings (
    room INTEGER NOT NULL REFERENCES rooms (number),
    guest VARCHAR(100) NOT NULL,
    arrival DATE NOT NULL,
    departure DATE NOT NULL
);
