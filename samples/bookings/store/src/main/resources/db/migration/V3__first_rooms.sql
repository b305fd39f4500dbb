INSERT INTO rooms (number, rate_cents) VALUES (1, 8050), (2, 12000);
