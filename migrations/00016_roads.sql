-- +goose Up

-- What a router has answered: one row for each reply, so that a crash loses only the requests under way.
-- A position is a longitude and a latitude in millionths of a degree, in the upper and lower 32 bits.
CREATE TABLE leg_tiles (
    id                bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id          bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    router            text NOT NULL, -- its address, without credentials, and its profile
    origins           bigint[] NOT NULL,
    destinations      bigint[] NOT NULL,
    origin_snaps      real[] NOT NULL, -- the metres from each position to its road
    destination_snaps real[] NOT NULL,
    metres            real[] NOT NULL, -- origin by origin; Infinity is a leg that cannot be used
    seconds           real[] NOT NULL,
    asked_at          timestamptz NOT NULL DEFAULT now(),
    used_at           timestamptz NOT NULL DEFAULT now(),
    CHECK (cardinality(metres) = cardinality(origins) * cardinality(destinations) AND cardinality(seconds) = cardinality(metres)),
    CHECK (cardinality(origin_snaps) = cardinality(origins) AND cardinality(destination_snaps) = cardinality(destinations))
);
CREATE INDEX ON leg_tiles (depot_id, router);
ALTER TABLE leg_tiles ALTER metres SET STORAGE EXTERNAL, ALTER seconds SET STORAGE EXTERNAL;

-- Plans on roads share a version whose labels and cells are the same. An uploaded one has no digest.
ALTER TABLE matrix_versions ADD digest bytea;

-- A plan on roads has its distances in matrix_version_id, once its legs have come.
ALTER TABLE plans
    ADD roads                boolean NOT NULL DEFAULT false, -- whether roads were asked for
    ADD allow_estimates      boolean NOT NULL DEFAULT false,
    ADD fallback             text NOT NULL DEFAULT '', -- why it has estimates in their place
    ADD durations_version_id bigint REFERENCES matrix_versions DEFERRABLE INITIALLY DEFERRED,
    ADD legs_wanted          integer NOT NULL DEFAULT 0, -- those that were not stored
    ADD legs_fetched         integer NOT NULL DEFAULT 0,
    ADD left_out             integer NOT NULL DEFAULT 0; -- its rows of plan_locations that have a reason
ALTER TABLE plans ADD travel text NOT NULL GENERATED ALWAYS AS (CASE
    WHEN roads AND fallback = '' THEN 'roads'
    WHEN matrix_version_id IS NOT NULL THEN 'matrix'
    WHEN metric = 'geographic' THEN 'estimate'
    ELSE 'plane'
END) STORED;
CREATE INDEX ON plans (durations_version_id) WHERE durations_version_id IS NOT NULL;

-- Why a stop is no part of the problem, or empty. Such stops are numbered last.
ALTER TABLE plan_locations ADD left_out text NOT NULL DEFAULT '';

ALTER TABLE schedules
    ADD roads           boolean NOT NULL DEFAULT false,
    ADD allow_estimates boolean NOT NULL DEFAULT false;
