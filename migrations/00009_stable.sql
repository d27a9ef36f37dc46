-- +goose Up
ALTER TABLE plans
    ADD previous_id   bigint REFERENCES plans ON DELETE SET NULL, -- the published plan that a stable one starts from
    ADD tolerance     double precision CHECK (tolerance BETWEEN 0 AND 1), -- null unless the plan is to be stable
    ADD changed_hands integer CHECK (changed_hands >= 0), -- null until a plan with a previous one is done
    ADD fair          boolean NOT NULL DEFAULT false;
CREATE INDEX ON plans (previous_id) WHERE previous_id IS NOT NULL;

-- +goose Down
ALTER TABLE plans DROP previous_id, DROP tolerance, DROP changed_hands, DROP fair;
