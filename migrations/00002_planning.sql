-- +goose Up

-- Under the metric 'geographic', x is a longitude and y a latitude, in every table.
CREATE TABLE depots (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name       text NOT NULL CHECK (name <> ''),
    metric     text NOT NULL CHECK (metric IN ('geographic', 'planar')),
    x          double precision,
    y          double precision,
    matrix_row text NOT NULL, -- the id of its row in a matrix, or empty
    demo       boolean NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    CHECK ((x IS NULL) = (y IS NULL))
);
CREATE UNIQUE INDEX depots_one_demo ON depots (demo) WHERE demo;

CREATE TABLE stops (
    key             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id        bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    id              text NOT NULL CHECK (id <> ''), -- the user's own
    name            text NOT NULL,
    address         text NOT NULL,
    notes           text NOT NULL,
    x               double precision,
    y               double precision,
    service_seconds double precision NOT NULL CHECK (service_seconds >= 0),
    active          boolean NOT NULL,
    CONSTRAINT stops_unique_id UNIQUE (depot_id, id),
    CHECK ((x IS NULL) = (y IS NULL))
);
CREATE INDEX ON stops (depot_id, key);

CREATE TABLE fleets (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id  bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    name      text NOT NULL CHECK (name <> ''),
    speed_kmh double precision NOT NULL CHECK (speed_kmh > 0)
);
CREATE INDEX ON fleets (depot_id);

CREATE TABLE salesmen (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    fleet_id bigint NOT NULL REFERENCES fleets ON DELETE CASCADE,
    position integer NOT NULL,
    name     text NOT NULL CHECK (name <> ''),
    -- Deferred, so that one edit can swap two names.
    UNIQUE (fleet_id, name) DEFERRABLE INITIALLY DEFERRED
);

-- A version never changes, and lives as long as a matrix or a plan refers to it.
CREATE TABLE matrix_versions (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id     bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    unit         text NOT NULL CHECK (unit IN ('m', 's', 'units')),
    location_ids text[] NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON matrix_versions (depot_id);

CREATE TABLE matrix_rows (
    version_id bigint NOT NULL REFERENCES matrix_versions ON DELETE CASCADE,
    origin     integer NOT NULL, -- from 0, in the order of location_ids
    cells      double precision[] NOT NULL, -- Infinity is a missing leg
    PRIMARY KEY (version_id, origin)
);
-- Floats hardly compress, so trying only slows an import.
ALTER TABLE matrix_rows ALTER cells SET STORAGE EXTERNAL;

CREATE TABLE matrices (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id   bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    name       text NOT NULL CHECK (name <> ''),
    version_id bigint NOT NULL UNIQUE REFERENCES matrix_versions DEFERRABLE INITIALLY DEFERRED
);
CREATE INDEX ON matrices (depot_id);

CREATE TABLE plans (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    fleet_id bigint REFERENCES fleets ON DELETE SET NULL,
    date     date NOT NULL,

    -- The snapshot, with plan_locations and plan_salesmen.
    depot_name         text NOT NULL,
    fleet_name         text NOT NULL,
    metric             text NOT NULL,
    speed_kmh          double precision NOT NULL,
    matrix_id          bigint REFERENCES matrices ON DELETE SET NULL,
    matrix_name        text NOT NULL,
    matrix_version_id  bigint REFERENCES matrix_versions DEFERRABLE INITIALLY DEFERRED,
    measure            text NOT NULL CHECK (measure IN ('distance', 'time', 'stops')),
    objective          text NOT NULL CHECK (objective IN ('total', 'even')),
    allow_idle         boolean NOT NULL,
    algorithm          text NOT NULL,
    seed               bigint NOT NULL CHECK (seed >= 0),
    time_limit_seconds double precision NOT NULL CHECK (time_limit_seconds > 0),
    stops              integer NOT NULL,
    salesmen           integer NOT NULL,
    unit               text NOT NULL, -- of lengths
    travel_unit        text NOT NULL, -- of legs
    warnings           text[] NOT NULL,

    -- The run. Only the job of the current generation may write to a plan.
    status       text NOT NULL DEFAULT 'queued'
                 CHECK (status IN ('queued', 'running', 'done', 'failed', 'cancelled')),
    failure      text NOT NULL DEFAULT '',
    generation   integer NOT NULL DEFAULT 1,
    heartbeat_at timestamptz,
    created_at   timestamptz NOT NULL DEFAULT now(),
    started_at   timestamptz,
    finished_at  timestamptz,

    -- The result, with routes, route_stops and plan_history.
    max_length     double precision,
    total_length   double precision,
    lower_bound    double precision,
    bound_location integer, -- the stop whose round trip gives lower_bound, if one does
    iterations     bigint,
    seconds        double precision,

    CHECK (status <> 'done' OR num_nulls(max_length, total_length, finished_at) = 0),
    CHECK ((status = 'failed') = (failure <> ''))
);
CREATE INDEX ON plans (depot_id, id);
CREATE INDEX ON plans (fleet_id, id);
CREATE INDEX ON plans (matrix_id) WHERE matrix_id IS NOT NULL;
CREATE INDEX ON plans (matrix_version_id) WHERE matrix_version_id IS NOT NULL;

CREATE TABLE plan_locations (
    plan_id         bigint NOT NULL REFERENCES plans ON DELETE CASCADE,
    location        integer NOT NULL CHECK (location >= 0), -- 0 is the depot
    id              text NOT NULL,
    name            text NOT NULL,
    address         text NOT NULL,
    notes           text NOT NULL,
    x               double precision,
    y               double precision,
    service_seconds double precision NOT NULL,
    PRIMARY KEY (plan_id, location)
);

CREATE TABLE plan_salesmen (
    plan_id     bigint NOT NULL REFERENCES plans ON DELETE CASCADE,
    salesman    integer NOT NULL CHECK (salesman >= 0),
    salesman_id bigint REFERENCES salesmen ON DELETE SET NULL,
    name        text NOT NULL,
    PRIMARY KEY (plan_id, salesman)
);
CREATE INDEX ON plan_salesmen (salesman_id);

CREATE TABLE routes (
    plan_id         bigint NOT NULL,
    salesman        integer NOT NULL,
    length          double precision NOT NULL CHECK (length >= 0),
    travel          double precision NOT NULL CHECK (travel >= 0),
    service_seconds double precision NOT NULL CHECK (service_seconds >= 0),
    return_leg      double precision CHECK (return_leg >= 0), -- null for an idle salesman
    PRIMARY KEY (plan_id, salesman),
    FOREIGN KEY (plan_id, salesman) REFERENCES plan_salesmen ON DELETE CASCADE
);

CREATE TABLE route_stops (
    plan_id  bigint NOT NULL,
    salesman integer NOT NULL,
    position integer NOT NULL CHECK (position >= 1),
    location integer NOT NULL CHECK (location >= 1),
    leg      double precision NOT NULL CHECK (leg >= 0), -- the travel to this stop
    PRIMARY KEY (plan_id, salesman, position),
    CONSTRAINT route_stops_visit_once UNIQUE (location, plan_id),
    FOREIGN KEY (plan_id, salesman) REFERENCES routes ON DELETE CASCADE,
    FOREIGN KEY (plan_id, location) REFERENCES plan_locations ON DELETE CASCADE
);

CREATE TABLE plan_history (
    plan_id      bigint NOT NULL REFERENCES plans ON DELETE CASCADE,
    position     integer NOT NULL,
    seconds      double precision NOT NULL,
    iteration    bigint NOT NULL,
    max_length   double precision NOT NULL,
    total_length double precision NOT NULL,
    PRIMARY KEY (plan_id, position)
);

-- +goose Down
DROP TABLE plan_history, route_stops, routes, plan_salesmen, plan_locations, plans,
    matrices, matrix_rows, matrix_versions, salesmen, fleets, stops, depots;
