-- Times are seconds after the midnight that begins a plan's date. 2^33 ends a span that never closes.

-- +goose Up

CREATE FUNCTION never_falls(numbers double precision[]) RETURNS boolean LANGUAGE sql IMMUTABLE
    RETURN numbers = ARRAY(SELECT n FROM unnest(numbers) AS n WHERE n IS NOT NULL ORDER BY n);

ALTER TABLE stops
    ADD windows  double precision[] NOT NULL DEFAULT '{}', -- from, to, from, to and so on
    ADD demand   double precision NOT NULL DEFAULT 0 CHECK (demand BETWEEN 0 AND 1e12),
    ADD skills   text[] NOT NULL DEFAULT '{}' CHECK ('' <> ALL (skills)),
    ADD priority smallint NOT NULL DEFAULT 0 CHECK (priority BETWEEN 0 AND 100),
    ADD CONSTRAINT stops_windows_check CHECK (
        windows = '{}' OR cardinality(windows) % 2 = 0 AND 0 <= ALL (windows) AND 2 ^ 33 >= ALL (windows) AND never_falls(windows));

-- A route starts at another depot, at a home, nowhere, or else at the fleet's depot. So does it end.
-- The references are deferred, so that a depot can go together with a branch whose salesmen start there.
ALTER TABLE salesmen
    ADD start_depot_id bigint REFERENCES depots DEFERRABLE INITIALLY DEFERRED,
    ADD start_x        double precision,
    ADD start_y        double precision,
    ADD start_none     boolean NOT NULL DEFAULT false,
    ADD end_depot_id   bigint REFERENCES depots DEFERRABLE INITIALLY DEFERRED,
    ADD end_x          double precision,
    ADD end_y          double precision,
    ADD end_none       boolean NOT NULL DEFAULT false,
    ADD shift_from     double precision,
    ADD shift_to       double precision,
    ADD break_seconds  double precision NOT NULL DEFAULT 0 CHECK (break_seconds >= 0), -- 0 for no break
    ADD break_from     double precision NOT NULL DEFAULT 0,
    ADD break_to       double precision NOT NULL DEFAULT 0,
    ADD capacity       double precision CHECK (capacity BETWEEN 0 AND 1e12),
    ADD max_stops      integer NOT NULL DEFAULT 0 CHECK (max_stops >= 0), -- 0 for no limit
    ADD speed_factor   double precision NOT NULL DEFAULT 1 CHECK (speed_factor BETWEEN 0.01 AND 10),
    ADD skills         text[] NOT NULL DEFAULT '{}' CHECK ('' <> ALL (skills)),
    ADD CONSTRAINT salesmen_start_check CHECK (
        (start_x IS NULL) = (start_y IS NULL) AND num_nonnulls(start_depot_id, start_x, nullif(start_none, false)) <= 1),
    ADD CONSTRAINT salesmen_end_check CHECK (
        (end_x IS NULL) = (end_y IS NULL) AND num_nonnulls(end_depot_id, end_x, nullif(end_none, false)) <= 1),
    ADD CONSTRAINT salesmen_shift_check CHECK ((shift_from IS NULL) = (shift_to IS NULL) AND shift_from BETWEEN 0 AND shift_to),
    ADD CONSTRAINT salesmen_break_check CHECK (break_from BETWEEN 0 AND break_to);
CREATE INDEX ON salesmen (start_depot_id) WHERE start_depot_id IS NOT NULL;
CREATE INDEX ON salesmen (end_depot_id) WHERE end_depot_id IS NOT NULL;

-- A branch of the demo goes with the demo's depot.
ALTER TABLE depots ADD demo_id bigint REFERENCES depots ON DELETE CASCADE;

-- +goose Down
ALTER TABLE depots DROP demo_id;
ALTER TABLE salesmen
    DROP start_depot_id, DROP start_x, DROP start_y, DROP start_none, DROP end_depot_id, DROP end_x, DROP end_y, DROP end_none,
    DROP shift_from, DROP shift_to, DROP break_seconds, DROP break_from, DROP break_to,
    DROP capacity, DROP max_stops, DROP speed_factor, DROP skills;
ALTER TABLE stops DROP windows, DROP demand, DROP skills, DROP priority;
DROP FUNCTION never_falls;
