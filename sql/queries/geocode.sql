-- name: ListDepotsToLocate :many
SELECT DISTINCT depots.id FROM depots JOIN stops ON stops.depot_id = depots.id
WHERE depots.metric = 'geographic' AND stops.x IS NULL AND lookup IN ('', 'failed') AND address <> '';

-- name: ListWaitingStops :many
SELECT key FROM stops JOIN depots ON depots.id = stops.depot_id
WHERE depot_id = $1 AND depots.metric = 'geographic' AND stops.x IS NULL AND lookup = '' AND address <> ''
ORDER BY active DESC, key;

-- name: StartGeocodeTask :one
INSERT INTO geocode_tasks (depot_id) SELECT id FROM depots WHERE id = $1 FOR KEY SHARE
ON CONFLICT (depot_id) DO UPDATE SET generation = geocode_tasks.generation + 1
RETURNING generation;

-- name: GetWaitingStop :one
SELECT stops.address, depots.x AS depot_x, depots.y AS depot_y, generation
FROM stops JOIN depots ON depots.id = stops.depot_id JOIN geocode_tasks ON geocode_tasks.depot_id = depots.id
WHERE key = $1 AND stops.x IS NULL AND lookup = '' AND address <> '';

-- name: SaveLookup :exec
-- It changes nothing if the stop has been given a position or another address meanwhile.
UPDATE stops SET x = $3, y = $4, lookup = $5, lookup_note = $6, lookup_matches = $7
WHERE key = $1 AND address = $2 AND x IS NULL AND lookup = '';

-- name: FailWaitingStops :exec
UPDATE stops SET lookup = 'failed', lookup_note = $2 WHERE depot_id = $1 AND x IS NULL AND lookup = '' AND address <> '';

-- name: ResetLookups :many
UPDATE stops SET lookup = '', lookup_note = '', lookup_matches = NULL
WHERE depot_id = $1 AND lookup = ANY (@lookups::text[]) RETURNING address;

-- name: ListStopsToReview :many
SELECT * FROM stops WHERE depot_id = $1 ORDER BY active DESC, key;

-- name: PlaceStop :one
UPDATE stops SET x = $2, y = $3 WHERE key = $1 RETURNING *;

-- name: GetGeocoderAnswer :one
SELECT matches FROM geocoder_answers WHERE key = $1;

-- name: SaveGeocoderAnswer :exec
INSERT INTO geocoder_answers (key, matches) VALUES ($1, $2)
ON CONFLICT (key) DO UPDATE SET matches = excluded.matches, asked_at = now();

-- name: ForgetGeocoderAnswers :exec
DELETE FROM geocoder_answers WHERE key = ANY (@keys::bytea[]);

-- name: PruneGeocoderAnswers :exec
DELETE FROM geocoder_answers WHERE asked_at < now() - make_interval(days => @days::integer);

-- name: TakeGeocoderTurn :one
-- It returns the seconds until the turn, by the database's clock, which all workers share.
INSERT INTO geocoder_pace (turn_at) VALUES (clock_timestamp())
ON CONFLICT (id) DO UPDATE SET turn_at = greatest(geocoder_pace.turn_at + make_interval(secs => @gap::float8), clock_timestamp())
RETURNING extract(epoch FROM turn_at - clock_timestamp())::float8 AS wait;
