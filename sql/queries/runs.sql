-- name: StartRun :one
UPDATE plans SET status = 'running', started_at = now(), heartbeat_at = now()
WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running')
RETURNING *;

-- name: BeatRun :execrows
-- A plan is still queued while its job waits to have the worker to itself.
UPDATE plans SET heartbeat_at = now() WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running');

-- name: ReleaseRun :execrows
UPDATE plans SET status = 'queued', started_at = NULL, heartbeat_at = NULL
WHERE id = $1 AND generation = $2 AND status = 'running';

-- name: FinishRun :execrows
UPDATE plans SET status = 'done', finished_at = now(), max_length = $3, total_length = $4,
    lower_bound = $5, bound_location = $6, iterations = $7, seconds = $8
WHERE id = $1 AND generation = $2 AND status = 'running';

-- name: SetPlanWarnings :exec
UPDATE plans SET warnings = $2 WHERE id = $1;

-- name: FailRun :execrows
UPDATE plans SET status = 'failed', finished_at = now(), failure = $3
WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running');

-- name: ListSilentRuns :many
SELECT id, generation FROM plans
WHERE id = ANY (@ids::bigint[]) AND status IN ('queued', 'running')
    AND (heartbeat_at IS NULL OR heartbeat_at < now() - make_interval(secs => @silent_seconds::float8));

-- name: LockSilentRun :one
-- A row that is locked is being written. Its transaction will end, or be ended as stalled.
SELECT status, losses FROM plans
WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running')
    AND (heartbeat_at IS NULL OR heartbeat_at < now() - make_interval(secs => @silent_seconds::float8))
FOR NO KEY UPDATE SKIP LOCKED;

-- name: RequeuePlan :one
UPDATE plans SET status = 'queued', generation = generation + 1, losses = $2, started_at = NULL, heartbeat_at = NULL
WHERE id = $1 RETURNING *;

-- name: IsRunStopped :one
SELECT stop_requested FROM plans WHERE id = $1 AND generation = $2 AND status = 'running';

-- name: ReportRun :execrows
-- The lock keeps a report from outliving the end of its plan.
INSERT INTO plan_progress (plan_id, report, best)
SELECT id, 1, @best FROM plans WHERE id = @id AND generation = @generation AND status = 'running' FOR SHARE
ON CONFLICT (plan_id) DO UPDATE SET report = plan_progress.report + 1, best = excluded.best;

-- name: SetRunStart :exec
INSERT INTO plan_progress (plan_id, report, best) VALUES ($1, 0, $2);

-- name: GetRunBest :one
SELECT best FROM plan_progress WHERE plan_id = $1;

-- name: DropRunBest :exec
DELETE FROM plan_progress WHERE plan_id = $1;

-- name: GetRunState :one
-- The database's clock is the only one that all machines share.
SELECT sqlc.embed(plans), coalesce(report, 0)::bigint AS report,
    coalesce(extract(epoch FROM coalesce(finished_at, now()) - started_at), 0)::float8 AS elapsed_seconds
FROM plans LEFT JOIN plan_progress ON plan_id = id WHERE id = $1;

-- name: Now :one
SELECT now()::timestamptz;

-- name: LockRun :exec
SELECT FROM plans WHERE id = $1 FOR NO KEY UPDATE;

-- name: RequestRunStop :exec
UPDATE plans SET stop_requested = true WHERE id = $1;

-- name: CancelRun :exec
UPDATE plans SET status = 'cancelled', finished_at = now() WHERE id = $1;

-- name: SteerRun :one
UPDATE plans SET objective = $2, algorithm = $3, seed = $4, time_limit_seconds = $5 WHERE id = $1 RETURNING *;
