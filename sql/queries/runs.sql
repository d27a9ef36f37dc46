-- name: StartRun :one
UPDATE plans SET status = 'running', started_at = now(), heartbeat_at = now()
WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running')
RETURNING *;

-- name: BeatRun :execrows
UPDATE plans SET heartbeat_at = now() WHERE id = $1 AND generation = $2 AND status = 'running';

-- name: ReleaseRun :execrows
UPDATE plans SET status = 'queued', started_at = NULL, heartbeat_at = NULL
WHERE id = $1 AND generation = $2 AND status = 'running';

-- name: FinishRun :execrows
UPDATE plans SET status = 'done', finished_at = now(), max_length = $3, total_length = $4,
    lower_bound = $5, bound_location = $6, iterations = $7, seconds = $8
WHERE id = $1 AND generation = $2 AND status = 'running';

-- name: FailRun :execrows
UPDATE plans SET status = 'failed', finished_at = now(), failure = $3
WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running');

-- name: LockSilentRun :one
-- A row that is locked is being written, so its worker is alive.
SELECT id FROM plans
WHERE id = $1 AND generation = $2 AND status IN ('queued', 'running')
    AND (heartbeat_at IS NULL OR heartbeat_at < now() - make_interval(secs => @silent_seconds::float8))
FOR NO KEY UPDATE SKIP LOCKED;

-- name: RequeuePlan :one
UPDATE plans SET status = 'queued', generation = generation + 1, started_at = NULL, heartbeat_at = NULL
WHERE id = $1 RETURNING *;
