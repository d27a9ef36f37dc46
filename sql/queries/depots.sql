-- name: CreateDepot :one
INSERT INTO depots (name, metric, x, y, matrix_row, demo) VALUES ($1, $2, $3, $4, $5, $6) RETURNING id;

-- name: GetDepot :one
SELECT sqlc.embed(depots),
    (SELECT count(*) FROM stops WHERE depot_id = depots.id) AS stops,
    (SELECT count(*) FROM stops WHERE depot_id = depots.id AND active) AS active_stops
FROM depots WHERE depots.id = $1;

-- name: ListDepots :many
SELECT sqlc.embed(depots),
    (SELECT count(*) FROM stops WHERE depot_id = depots.id) AS stops,
    (SELECT count(*) FROM stops WHERE depot_id = depots.id AND active) AS active_stops
FROM depots WHERE (lower(depots.name), depots.id) > (lower(@after_name::text), @after::bigint)
ORDER BY lower(depots.name), depots.id LIMIT @row_limit;

-- name: LockDepot :one
SELECT * FROM depots WHERE id = $1 FOR NO KEY UPDATE;

-- name: ShareDepotOfFleet :one
SELECT depots.* FROM depots JOIN fleets ON fleets.depot_id = depots.id WHERE fleets.id = $1 FOR SHARE OF depots;

-- name: UpdateDepot :exec
UPDATE depots SET name = $2, metric = $3, x = $4, y = $5, matrix_row = $6 WHERE id = $1;

-- name: SetDepotMetric :exec
UPDATE depots SET metric = $2 WHERE id = $1;

-- name: DeleteDepot :execrows
DELETE FROM depots WHERE id = $1;

-- name: LockDemo :exec
SELECT pg_advisory_xact_lock(hashtext('evenroute demo'));

-- name: GetDemoDepot :one
SELECT id FROM depots WHERE demo;

-- name: MarkDemoBranch :exec
UPDATE depots SET demo_id = $2 WHERE id = $1;

-- name: ShareDepots :many
SELECT * FROM depots ORDER BY id FOR KEY SHARE;
