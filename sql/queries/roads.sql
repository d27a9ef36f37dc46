-- name: ListLegTiles :many
SELECT id, origins, destinations FROM leg_tiles WHERE depot_id = $1 AND router = $2 ORDER BY id DESC;

-- name: GetLegTile :one
SELECT * FROM leg_tiles WHERE id = $1;

-- name: UseLegTiles :exec
-- A tile that is locked is being used or removed by another.
UPDATE leg_tiles SET used_at = now()
WHERE id IN (SELECT id FROM leg_tiles WHERE id = ANY (@ids::bigint[]) FOR NO KEY UPDATE SKIP LOCKED);

-- name: SaveLegTile :exec
INSERT INTO leg_tiles (depot_id, router, origins, destinations, origin_snaps, destination_snaps, metres, seconds)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8);

-- name: PruneLegTiles :exec
DELETE FROM leg_tiles WHERE id IN (
    SELECT id FROM leg_tiles WHERE used_at < now() - make_interval(days => @days::int) FOR UPDATE SKIP LOCKED
);

-- name: DeleteLegTiles :exec
DELETE FROM leg_tiles;

-- name: CountLegs :one
-- The sizes come from the arrays' headers, so no cell is read.
SELECT coalesce(sum(cardinality(t.origins) * cardinality(t.destinations)), 0)::bigint AS legs,
    (SELECT count(DISTINCT position) FROM leg_tiles p, unnest(p.origins) AS position WHERE p.router = $1) AS positions,
    coalesce(sum(pg_column_size(t.metres) + pg_column_size(t.seconds)), 0)::bigint AS bytes,
    coalesce(min(t.asked_at), now())::timestamptz AS oldest
FROM leg_tiles t WHERE t.router = $1;

-- name: GetPlanAwaitingLegs :one
SELECT * FROM plans WHERE id = $1 AND status = 'queued' AND travel = 'roads' AND matrix_version_id IS NULL FOR NO KEY UPDATE;

-- name: ReportLegs :execrows
UPDATE plans SET legs_fetched = $2, legs_wanted = $3 WHERE id = $1 AND status = 'queued' AND travel = 'roads' AND matrix_version_id IS NULL;

-- name: SettleTravel :one
UPDATE plans SET matrix_version_id = $2, durations_version_id = $3, fallback = $4, left_out = $5, warnings = $6, rules = $7
WHERE id = $1 RETURNING *;

-- name: LockLegs :exec
SELECT pg_advisory_lock(hashtextextended('legs', @depot_id::bigint));
