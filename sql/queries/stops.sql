-- name: CreateStop :one
INSERT INTO stops (depot_id, id, name, address, notes, x, y, service_seconds, active, weekdays, dates, windows, demand, skills, priority)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15) RETURNING *;

-- name: CopyStops :copyfrom
INSERT INTO stops (depot_id, id, name, address, notes, x, y, service_seconds, active, weekdays, dates, windows, demand, skills, priority)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15);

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
UPDATE stops SET id = $2, name = $3, address = $4, notes = $5, x = $6, y = $7, service_seconds = $8, active = $9,
    weekdays = $10, dates = $11, windows = $12, demand = $13, skills = $14, priority = $15
WHERE key = $1 RETURNING *;

-- name: UpdateStops :exec
-- NaN stands for no coordinate, which the arrays cannot hold. Each of a stop's lists is one text, with ", " between its items.
UPDATE stops SET name = u.name, address = u.address, notes = u.notes,
    x = nullif(u.x, 'NaN'), y = nullif(u.y, 'NaN'), service_seconds = u.service_seconds, active = u.active,
    weekdays = u.weekdays, dates = string_to_array(u.dates, ', ')::date[],
    windows = string_to_array(u.windows, ', ')::float8[], demand = u.demand,
    skills = string_to_array(u.skills, ', '), priority = u.priority
FROM (
    SELECT unnest(@keys::bigint[]) AS key, unnest(@names::text[]) AS name,
        unnest(@addresses::text[]) AS address, unnest(@notes::text[]) AS notes,
        unnest(@xs::float8[]) AS x, unnest(@ys::float8[]) AS y,
        unnest(@service_seconds::float8[]) AS service_seconds, unnest(@active::boolean[]) AS active,
        unnest(@weekdays::smallint[]) AS weekdays, unnest(@dates::text[]) AS dates,
        unnest(@windows::text[]) AS windows, unnest(@demands::float8[]) AS demand,
        unnest(@skills::text[]) AS skills, unnest(@priorities::smallint[]) AS priority
) AS u
WHERE stops.key = u.key;

-- name: DeleteStop :exec
DELETE FROM stops WHERE key = $1;

-- name: SearchStops :many
-- A stop matches if it has every word. Shorter ids come first, which puts 9 before 10.
SELECT sqlc.embed(stops), count(*) OVER () AS matches FROM stops
WHERE depot_id = @depot_id AND active = coalesce(sqlc.narg(active)::boolean, active)
    AND NOT EXISTS (
        SELECT 1 FROM unnest(@words::text[]) AS word
        WHERE strpos(lower(concat_ws(' ', stops.id, stops.name, stops.address, stops.notes)), lower(word)) = 0
    )
ORDER BY
    CASE @sort::text WHEN 'id' THEN length(id) WHEN '-id' THEN -length(id)
        WHEN 'service' THEN service_seconds WHEN '-service' THEN -service_seconds END,
    CASE @sort::text WHEN 'id' THEN lower(id) WHEN 'name' THEN lower(name) END,
    CASE @sort::text WHEN '-id' THEN lower(id) WHEN '-name' THEN lower(name) END DESC,
    key
LIMIT @row_limit OFFSET @skipped::bigint;

-- name: SwitchStops :execrows
UPDATE stops SET active = @active WHERE depot_id = @depot_id AND id = ANY (@ids::text[]) AND active <> @active;

-- name: CountUnlocatedStops :one
SELECT count(*) FILTER (WHERE lookup = '') AS waiting, count(*) FILTER (WHERE lookup <> '') AS to_review
FROM stops JOIN depots ON depots.id = stops.depot_id
WHERE depot_id = $1 AND depots.metric = 'geographic' AND stops.x IS NULL AND address <> '';
