-- +goose Up

-- A stop is due on its weekdays and on its dates. With neither, it is due every day.
ALTER TABLE stops
    ADD weekdays smallint NOT NULL DEFAULT 0 CHECK (weekdays BETWEEN 0 AND 127), -- bit 0 is Monday, bit 6 Sunday
    ADD dates    date[] NOT NULL DEFAULT '{}';

-- +goose Down
ALTER TABLE stops DROP weekdays, DROP dates;
