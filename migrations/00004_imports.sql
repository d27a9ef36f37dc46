-- In both tables, fields maps a column's heading to what a user said it holds.
-- It is json because jsonb refuses some characters that a heading may have.

-- +goose Up

-- A file of stops that waits on its preview.
CREATE TABLE uploads (
    id                 bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id           bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    name               text NOT NULL,
    data               bytea NOT NULL,
    fields             json NOT NULL,
    deactivate_missing boolean NOT NULL DEFAULT false,
    expires_at         timestamptz NOT NULL
);
CREATE INDEX ON uploads (depot_id);
-- The data is short-lived, so compressing it only slows an upload.
ALTER TABLE uploads ALTER data SET STORAGE EXTERNAL;

CREATE TABLE column_choices (
    depot_id bigint PRIMARY KEY REFERENCES depots ON DELETE CASCADE,
    fields   json NOT NULL
);

-- +goose Down
DROP TABLE column_choices, uploads;
