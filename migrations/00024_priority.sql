-- +goose Up

-- 0 for a person's plan, 1 for a what-if's, 2 for a schedule's. The lowest is searched first.
ALTER TABLE plans ADD priority smallint NOT NULL DEFAULT 0 CHECK (priority BETWEEN 0 AND 2);

-- These keep the metrics and each worker's look at the schedules from reading whole tables.
CREATE INDEX plans_pending ON plans (priority) WHERE status IN ('queued', 'running');
CREATE INDEX plans_ended ON plans (finished_at) WHERE revision = 1;
CREATE INDEX schedules_due ON schedules (next_run_at);

-- +goose Down
DROP INDEX plans_pending, plans_ended, schedules_due;
ALTER TABLE plans DROP priority;
