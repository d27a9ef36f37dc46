-- +goose Up

-- The way of one leg on the roads. It never changes, and lives as long as a plan has it.
CREATE TABLE shapes (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    depot_id bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    from_x   double precision NOT NULL,
    from_y   double precision NOT NULL,
    to_x     double precision NOT NULL,
    to_y     double precision NOT NULL,
    router   text, -- whose answer it is; null after a refresh, so that no new plan takes it
    path     integer[] NOT NULL CHECK (cardinality(path) % 2 = 0), -- longitudes and latitudes by turns, in millionths of a degree
    UNIQUE (depot_id, from_x, from_y, to_x, to_y, router)
);

CREATE TABLE plan_shapes (
    plan_id  bigint NOT NULL REFERENCES plans ON DELETE CASCADE,
    shape_id bigint NOT NULL REFERENCES shapes DEFERRABLE INITIALLY DEFERRED,
    PRIMARY KEY (plan_id, shape_id)
);
CREATE INDEX ON plan_shapes (shape_id);

-- The plans on roads that lack the shape of some leg.
CREATE TABLE missing_shapes (
    plan_id bigint PRIMARY KEY REFERENCES plans ON DELETE CASCADE,
    failure text NOT NULL DEFAULT '' -- empty while a task is to fetch them
);
