-- name: CreateFleet :one
INSERT INTO fleets (depot_id, name, speed_kmh) VALUES ($1, $2, $3) RETURNING id;

-- name: ListFleets :many
-- A filter of 0 matches all. There is a row for each salesman.
SELECT sqlc.embed(fleets), depots.name AS depot_name, salesmen.id AS salesman_id, salesmen.name AS salesman_name
FROM fleets
JOIN depots ON depots.id = fleets.depot_id
JOIN salesmen ON salesmen.fleet_id = fleets.id
WHERE (@id::bigint = 0 OR fleets.id = @id) AND (@depot_id::bigint = 0 OR fleets.depot_id = @depot_id)
ORDER BY lower(fleets.name), fleets.id, salesmen.position;

-- name: UpdateFleet :exec
UPDATE fleets SET name = $2, speed_kmh = $3 WHERE id = $1;

-- name: DeleteFleet :exec
DELETE FROM fleets WHERE id = $1;

-- name: CopySalesmen :copyfrom
INSERT INTO salesmen (fleet_id, position, name) VALUES ($1, $2, $3);

-- name: UpdateSalesmen :exec
UPDATE salesmen SET position = u.position, name = u.name
FROM (SELECT unnest(@ids::bigint[]) AS id, unnest(@positions::integer[]) AS position, unnest(@names::text[]) AS name) AS u
WHERE salesmen.id = u.id;

-- name: DeleteOtherSalesmen :exec
DELETE FROM salesmen WHERE fleet_id = $1 AND id <> ALL (coalesce(@kept::bigint[], '{}'));
