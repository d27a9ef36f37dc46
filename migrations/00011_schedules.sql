-- +goose Up

CREATE TABLE schedules (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    fleet_id   bigint NOT NULL REFERENCES fleets ON DELETE CASCADE,
    local_time text NOT NULL, -- such as 02:30
    time_zone  text NOT NULL,
    weekdays   text[] NOT NULL, -- of the local date: Mon to Sun
    next_day   boolean NOT NULL,
    publish    boolean NOT NULL,
    -- The saved settings. A matrix that has been removed fails the run, so it has no foreign key.
    matrix_id          bigint NOT NULL,
    measure            text NOT NULL,
    objective          text NOT NULL,
    allow_idle         boolean NOT NULL,
    time_limit_seconds double precision NOT NULL CHECK (time_limit_seconds > 0),
    stable             boolean NOT NULL,
    tolerance          double precision NOT NULL,
    fair               boolean NOT NULL,
    next_date   date NOT NULL, -- the local date of the next run
    next_run_at timestamptz NOT NULL
);
CREATE INDEX ON schedules (fleet_id);

CREATE TABLE schedule_runs (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    schedule_id bigint NOT NULL REFERENCES schedules ON DELETE CASCADE,
    local_date  date NOT NULL,
    plan_date   date NOT NULL,
    manual      boolean NOT NULL DEFAULT false, -- made by "run now"
    outcome     text NOT NULL CHECK (outcome IN ('planning', 'published', 'draft', 'nothing_to_plan', 'missed', 'failed')),
    reason      text NOT NULL DEFAULT '',
    plan_id     bigint REFERENCES plans ON DELETE SET NULL,
    created_at  timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX schedule_runs_one_a_date ON schedule_runs (schedule_id, local_date) WHERE NOT manual;
CREATE INDEX ON schedule_runs (schedule_id, id);
CREATE INDEX ON schedule_runs (plan_id);
CREATE INDEX ON schedule_runs (id) WHERE outcome = 'planning';
