-- name: CreateFleet :one
INSERT INTO fleets (depot_id, name, speed_kmh, detour) VALUES ($1, $2, $3, $4) RETURNING id;

-- name: ListFleets :many
-- A filter or limit of 0 matches all. There is a row for each salesman.
SELECT sqlc.embed(fleets), depots.name AS depot_name, depots.metric, sqlc.embed(salesmen),
    coalesce(starts.name, '') AS start_name, coalesce(starts.matrix_row, '') AS start_row,
    starts.x AS start_depot_x, starts.y AS start_depot_y,
    coalesce(ends.name, '') AS end_name, coalesce(ends.matrix_row, '') AS end_row,
    ends.x AS end_depot_x, ends.y AS end_depot_y
FROM fleets
JOIN depots ON depots.id = fleets.depot_id
JOIN salesmen ON salesmen.fleet_id = fleets.id
LEFT JOIN depots AS starts ON starts.id = salesmen.start_depot_id
LEFT JOIN depots AS ends ON ends.id = salesmen.end_depot_id
WHERE fleets.id IN (
    SELECT f.id FROM fleets f
    WHERE (@id::bigint = 0 OR f.id = @id) AND (@depot_id::bigint = 0 OR f.depot_id = @depot_id)
        AND (lower(f.name), f.id) > (lower(@after_name::text), @after::bigint)
    ORDER BY lower(f.name), f.id LIMIT nullif(@row_limit::integer, 0)
)
ORDER BY lower(fleets.name), fleets.id, salesmen.position;

-- name: UpdateFleet :exec
UPDATE fleets SET name = $2, speed_kmh = $3, detour = $4 WHERE id = $1;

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

-- name: SetTerms :exec
UPDATE salesmen SET start_depot_id = $3, start_x = $4, start_y = $5, start_none = $6,
    end_depot_id = $7, end_x = $8, end_y = $9, end_none = $10,
    shift_from = $11, shift_to = $12, break_seconds = $13, break_from = $14, break_to = $15,
    capacity = $16, max_stops = $17, speed_factor = $18, skills = $19
WHERE fleet_id = $1 AND name = $2;

-- name: ListVisitors :many
-- The salesmen who start or end at a depot that is not their fleet's.
SELECT salesmen.name, fleets.name AS fleet_name, depots.name AS depot_name
FROM salesmen JOIN fleets ON fleets.id = salesmen.fleet_id JOIN depots ON depots.id = fleets.depot_id
WHERE EXISTS (
    SELECT 1 FROM depots AS base
    WHERE base.id IN (salesmen.start_depot_id, salesmen.end_depot_id) AND @id::bigint IN (base.id, base.demo_id)
) AND @id::bigint NOT IN (depots.id, coalesce(depots.demo_id, 0))
ORDER BY fleets.id, salesmen.position;

-- name: ListBasedSalesmen :many
-- The salesmen whose start or end depends on a depot's metric.
SELECT salesmen.name, fleets.name AS fleet_name, depots.name AS depot_name
FROM salesmen JOIN fleets ON fleets.id = salesmen.fleet_id JOIN depots ON depots.id = fleets.depot_id
WHERE @id::bigint IN (start_depot_id, end_depot_id)
    OR depots.id = @id::bigint AND num_nonnulls(start_depot_id, end_depot_id, start_x, end_x) > 0
ORDER BY fleets.id, salesmen.position;
