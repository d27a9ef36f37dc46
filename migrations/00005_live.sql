-- +goose Up
ALTER TABLE plans ADD COLUMN stop_requested boolean NOT NULL DEFAULT false;

-- The best routes of a plan that has yet to end. Pages show them, and a search starts from them.
CREATE TABLE plan_progress (
    plan_id bigint PRIMARY KEY REFERENCES plans ON DELETE CASCADE,
    -- Counts a worker's reports. At 0, the routes are only those of the plan that is to be improved.
    report  bigint NOT NULL,
    best    json NOT NULL
);

-- +goose Down
DROP TABLE plan_progress;
ALTER TABLE plans DROP COLUMN stop_requested;
