-- +goose Up

-- A plan that has been replaced keeps published_at and published_by.
ALTER TABLE plans
    ADD published    boolean NOT NULL DEFAULT false,
    ADD published_at timestamptz,
    ADD published_by text NOT NULL DEFAULT '',
    ADD CONSTRAINT plans_published_when_done CHECK (NOT published OR (status = 'done' AND published_at IS NOT NULL));
CREATE UNIQUE INDEX plans_one_published ON plans (fleet_id, date) WHERE published;

-- Links and ticks belong to a day and not to a plan, so they outlast a revision.
CREATE TABLE route_links (
    salesman_id bigint NOT NULL REFERENCES salesmen ON DELETE CASCADE,
    date        date NOT NULL,
    secret_hash bytea NOT NULL UNIQUE,
    expires_at  timestamptz NOT NULL,
    PRIMARY KEY (salesman_id, date)
);

CREATE TABLE ticks (
    fleet_id  bigint NOT NULL REFERENCES fleets ON DELETE CASCADE,
    date      date NOT NULL,
    stop_id   text NOT NULL, -- the user's own
    ticked_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (fleet_id, date, stop_id)
);

-- +goose Down
DROP TABLE ticks, route_links;
ALTER TABLE plans DROP published, DROP published_at, DROP published_by;
