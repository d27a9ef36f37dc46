-- name: ClaimIdempotencyKey :execrows
-- Takes a key that is new or has expired. It waits for a transaction that has taken it, and locks the row either way.
INSERT INTO idempotency_keys (key_hash, request_hash, expires_at)
VALUES (@key_hash, @request_hash, now() + make_interval(secs => sqlc.arg(life_seconds)::float8))
ON CONFLICT (key_hash) DO UPDATE SET request_hash = excluded.request_hash, expires_at = excluded.expires_at
WHERE idempotency_keys.expires_at <= now();

-- name: GetIdempotencyKey :one
SELECT request_hash, created_id FROM idempotency_keys WHERE key_hash = $1;

-- name: SettleIdempotencyKey :exec
UPDATE idempotency_keys SET created_id = $2 WHERE key_hash = $1;

-- name: PruneIdempotencyKeys :exec
DELETE FROM idempotency_keys WHERE key_hash IN (
    SELECT k.key_hash FROM idempotency_keys k WHERE k.expires_at <= now() LIMIT @row_limit FOR UPDATE SKIP LOCKED
);

-- name: GetScheduleRun :one
SELECT * FROM schedule_runs WHERE id = $1;
