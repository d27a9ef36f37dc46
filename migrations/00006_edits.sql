-- +goose Up

-- An edit copies a plan into its next revision. The revisions of a plan share coalesce(original_id, id).
ALTER TABLE plans
    ADD source_id   bigint REFERENCES plans ON DELETE SET NULL, -- the plan that was edited or improved
    ADD original_id bigint, -- the id of revision 1, which may since have been removed
    ADD revision    integer NOT NULL DEFAULT 1,
    ADD edit        text NOT NULL DEFAULT '', -- what made this revision, in words
    ADD undo_id     bigint REFERENCES plans ON DELETE SET NULL, -- the revision that an undo brings back
    ADD pin_warning text NOT NULL DEFAULT '',
    ADD CHECK ((original_id IS NULL) = (revision = 1));
CREATE UNIQUE INDEX plans_unique_revision ON plans (original_id, revision);
CREATE INDEX ON plans (source_id) WHERE source_id IS NOT NULL;
CREATE INDEX ON plans (undo_id) WHERE undo_id IS NOT NULL;

-- The pins that a fleet's next plan takes.
CREATE TABLE pins (
    fleet_id    bigint NOT NULL REFERENCES fleets ON DELETE CASCADE,
    stop_key    bigint NOT NULL REFERENCES stops ON DELETE CASCADE,
    salesman_id bigint NOT NULL REFERENCES salesmen ON DELETE CASCADE,
    PRIMARY KEY (fleet_id, stop_key)
);
CREATE INDEX ON pins (stop_key);
CREATE INDEX ON pins (salesman_id);

-- The pins in a plan's snapshot.
CREATE TABLE plan_pins (
    plan_id  bigint NOT NULL,
    stop_id  text NOT NULL,
    salesman integer NOT NULL,
    PRIMARY KEY (plan_id, stop_id),
    FOREIGN KEY (plan_id, salesman) REFERENCES plan_salesmen ON DELETE CASCADE
);

-- +goose Down
DROP TABLE plan_pins, pins;
ALTER TABLE plans DROP source_id, DROP original_id, DROP revision, DROP edit, DROP undo_id, DROP pin_warning;
