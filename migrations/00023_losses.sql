-- +goose Up
-- The workers that fell silent while they ran the plan. One that had yet to start it raises only its generation.
ALTER TABLE plans ADD COLUMN losses integer NOT NULL DEFAULT 0;

-- +goose Down
ALTER TABLE plans DROP COLUMN losses;
