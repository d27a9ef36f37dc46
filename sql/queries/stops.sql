-- name: CreateStop :one
INSERT INTO stops (depot_id, id, name, address, notes, x, y, service_seconds, active)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING *;

-- name: CopyStops :copyfrom
INSERT INTO stops (depot_id, id, name, address, notes, x, y, service_seconds, active)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9);

-- name: GetStop :one
SELECT * FROM stops WHERE key = $1;

-- name: GetStopByID :one
SELECT * FROM stops WHERE depot_id = $1 AND id = $2;

-- name: ListStops :many
SELECT * FROM stops WHERE depot_id = $1 AND key > @after ORDER BY key LIMIT @row_limit;

-- name: AllStops :many
SELECT * FROM stops WHERE depot_id = $1 ORDER BY key;

-- name: CountStops :one
SELECT count(*) AS stops, count(x) AS placed FROM stops WHERE depot_id = $1;

-- name: UpdateStop :one
UPDATE stops SET id = $2, name = $3, address = $4, notes = $5, x = $6, y = $7, service_seconds = $8, active = $9
WHERE key = $1 RETURNING *;

-- name: UpdateStops :exec
-- NaN stands for no coordinate, which the arrays cannot hold.
UPDATE stops SET name = u.name, address = u.address, notes = u.notes,
    x = nullif(u.x, 'NaN'), y = nullif(u.y, 'NaN'), service_seconds = u.service_seconds, active = u.active
FROM (
    SELECT unnest(@keys::bigint[]) AS key, unnest(@names::text[]) AS name,
        unnest(@addresses::text[]) AS address, unnest(@notes::text[]) AS notes,
        unnest(@xs::float8[]) AS x, unnest(@ys::float8[]) AS y,
        unnest(@service_seconds::float8[]) AS service_seconds, unnest(@active::boolean[]) AS active
) AS u
WHERE stops.key = u.key;

-- name: DeleteStop :exec
DELETE FROM stops WHERE key = $1;
