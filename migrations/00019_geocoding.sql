-- +goose Up

-- What came of looking up a stop's address. It is empty until then, and for a position that a user gave.
ALTER TABLE stops
    ADD lookup         text NOT NULL DEFAULT '' CHECK (lookup IN ('', 'found', 'doubtful', 'not_found', 'failed')),
    ADD lookup_note    text NOT NULL DEFAULT '', -- the place that was found, or why there is none
    ADD lookup_matches jsonb;                    -- what a doubtful address may mean, best first
CREATE INDEX ON stops (depot_id, active DESC, key) WHERE x IS NULL AND lookup = '' AND address <> '';

-- A lookup holds for one address and one position, whichever code changes them.
-- +goose StatementBegin
CREATE FUNCTION forget_lookup() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.lookup = '';
    NEW.lookup_note = '';
    NEW.lookup_matches = NULL;
    RETURN NEW;
END
$$;
-- +goose StatementEnd

CREATE TRIGGER stop_changed BEFORE UPDATE OF address, x, y ON stops FOR EACH ROW
WHEN (OLD.lookup <> '' AND (NEW.address, NEW.x, NEW.y) IS DISTINCT FROM (OLD.address, OLD.x, OLD.y))
EXECUTE FUNCTION forget_lookup();

-- The cache. Its key is a hash of the geocoder, the address and the area that was preferred.
CREATE TABLE geocoder_answers (
    key      bytea PRIMARY KEY,
    matches  jsonb NOT NULL,
    asked_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON geocoder_answers (asked_at);

-- At most one row: when a worker last took its turn at the geocoder.
CREATE TABLE geocoder_pace (
    id      boolean PRIMARY KEY DEFAULT true CHECK (id),
    turn_at timestamptz NOT NULL
);

-- Of the tasks that locate a depot's stops, only the newest goes on.
CREATE TABLE geocode_tasks (
    depot_id   bigint PRIMARY KEY REFERENCES depots ON DELETE CASCADE,
    generation bigint NOT NULL DEFAULT 1
);

-- +goose Down
DROP TABLE geocode_tasks, geocoder_pace, geocoder_answers;
DROP FUNCTION forget_lookup CASCADE;
ALTER TABLE stops DROP lookup, DROP lookup_note, DROP lookup_matches;
