-- name: ListSchedulePage :many
SELECT * FROM schedules WHERE id > @after ORDER BY id LIMIT @row_limit;

-- name: ListPinPage :many
-- The place is the salesman's position, as text that sorts like the number.
SELECT stops.key, stops.id AS stop_id, stops.name AS stop_name, pins.salesman_id, salesmen.name AS salesman_name,
    to_char(salesmen.position, 'FM00000') AS place
FROM pins JOIN stops ON stops.key = pins.stop_key JOIN salesmen ON salesmen.id = pins.salesman_id
WHERE pins.fleet_id = @fleet_id AND (to_char(salesmen.position, 'FM00000'), stops.key) > (@after_place::text, @after::bigint)
ORDER BY salesmen.position, stops.key LIMIT @row_limit;

-- name: CountLookups :one
-- Without a geocoder, no stop waits for one.
SELECT count(x) AS located, count(*) FILTER (WHERE x IS NULL AND lookup = '' AND address <> '' AND @has_geocoder::boolean) AS waiting
FROM stops WHERE depot_id = @depot_id;

-- name: ListReviewPage :many
-- The stops that CountLookups leaves out, active ones first.
SELECT * FROM stops
WHERE depot_id = @depot_id AND x IS NULL AND NOT (lookup = '' AND address <> '' AND @has_geocoder::boolean)
    AND (NOT active, key) > (@after_inactive::boolean, @after::bigint)
ORDER BY NOT active, key LIMIT @row_limit;
