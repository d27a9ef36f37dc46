-- +goose Up

CREATE TABLE absences (
    salesman_id bigint NOT NULL REFERENCES salesmen ON DELETE CASCADE,
    date        date NOT NULL,
    PRIMARY KEY (salesman_id, date)
);

-- A what-if is a set of plans that differ only in the number of salesmen.
CREATE TABLE what_ifs (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    fleet_id bigint NOT NULL REFERENCES fleets ON DELETE CASCADE
);
CREATE INDEX ON what_ifs (fleet_id);

ALTER TABLE plans ADD what_if_id bigint REFERENCES what_ifs ON DELETE CASCADE;
CREATE INDEX ON plans (what_if_id) WHERE what_if_id IS NOT NULL;

-- +goose Down
ALTER TABLE plans DROP what_if_id;
DROP TABLE what_ifs, absences;
