-- name: CreateSchedule :one
INSERT INTO schedules (
    fleet_id, local_time, time_zone, weekdays, next_day, publish, matrix_id, measure, objective, allow_idle,
    time_limit_seconds, stable, tolerance, fair, next_date, next_run_at, roads, allow_estimates, paused
) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19)
RETURNING *;

-- name: UpdateSchedule :one
UPDATE schedules SET local_time = $2, time_zone = $3, weekdays = $4, next_day = $5, publish = $6, matrix_id = $7,
    measure = $8, objective = $9, allow_idle = $10, time_limit_seconds = $11, stable = $12, tolerance = $13, fair = $14,
    next_date = $15, next_run_at = $16, roads = $17, allow_estimates = $18, paused = $19
WHERE id = $1 RETURNING *;

-- name: GetSchedule :one
SELECT * FROM schedules WHERE id = $1;

-- name: LockSchedule :one
SELECT * FROM schedules WHERE id = $1 FOR NO KEY UPDATE;

-- name: ListDueSchedules :many
SELECT id FROM schedules WHERE next_run_at <= $1 AND NOT paused ORDER BY next_run_at, id;

-- name: AdvanceSchedule :exec
UPDATE schedules SET next_date = $2, next_run_at = $3 WHERE id = $1;

-- name: DeleteSchedule :exec
DELETE FROM schedules WHERE id = $1;

-- name: HasScheduleRun :one
SELECT EXISTS (SELECT FROM schedule_runs WHERE schedule_id = $1 AND local_date = $2 AND NOT manual);

-- name: CreateScheduleRun :one
INSERT INTO schedule_runs (schedule_id, local_date, plan_date, manual, outcome, reason, plan_id)
VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING *;

-- name: ListScheduleRuns :many
SELECT * FROM schedule_runs WHERE schedule_id = @schedule_id AND id < @before ORDER BY id DESC LIMIT @row_limit;

-- name: ListEndedScheduleRuns :many
-- Those whose plan has ended or is gone, and which have yet to get their outcome.
SELECT r.id, r.plan_id, r.schedule_id, s.publish FROM schedule_runs r JOIN schedules s ON s.id = r.schedule_id LEFT JOIN plans p ON p.id = r.plan_id
WHERE r.outcome = 'planning' AND (p.id IS NULL OR p.status NOT IN ('queued', 'running')) ORDER BY r.id;

-- name: LockOpenScheduleRun :one
SELECT id FROM schedule_runs WHERE id = $1 AND outcome = 'planning' FOR UPDATE;

-- name: SettleScheduleRun :exec
UPDATE schedule_runs SET outcome = $2, reason = $3, unassigned = $4 WHERE id = $1;

-- name: GetPlanInTheWay :one
-- A plan of the same fleet and date that a schedule must not publish over.
SELECT other.id, other.revision, other.published, (r.id IS NOT NULL)::boolean AS automatic
FROM plans this JOIN plans other ON other.fleet_id = this.fleet_id AND other.date = this.date
LEFT JOIN schedule_runs r ON r.plan_id = other.id AND r.outcome = 'published' AND other.published_by = @publisher
WHERE this.id = @id AND other.what_if_id IS NULL
    AND (other.revision > 1 OR other.published AND (r.id IS NULL OR other.id > this.id))
ORDER BY other.published DESC, other.id DESC LIMIT 1;

-- name: ListScheduleFailures :many
-- The newest failure for each date from the given one on, unless a later run or plan has made up for it.
SELECT r.* FROM schedule_runs r JOIN schedules s ON s.id = r.schedule_id
WHERE s.fleet_id = @fleet_id AND r.plan_date >= @date AND r.outcome = 'failed'
    AND NOT EXISTS (SELECT FROM schedule_runs l WHERE l.schedule_id = r.schedule_id AND l.plan_date = r.plan_date AND l.id > r.id)
    AND NOT EXISTS (
        SELECT FROM plans p WHERE p.fleet_id = s.fleet_id AND p.date = r.plan_date AND p.status = 'done'
            AND p.what_if_id IS NULL AND p.created_at > r.created_at
    )
ORDER BY r.plan_date, r.id;
