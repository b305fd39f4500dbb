CREATE TABLE customers (
    name VARCHAR(80) NOT NULL,
    discount_percent DECIMAL(4, 2)
);
