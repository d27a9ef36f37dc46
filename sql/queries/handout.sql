-- name: PutRouteLink :exec
INSERT INTO route_links (salesman_id, date, secret_hash, expires_at) VALUES ($1, $2, $3, $4)
ON CONFLICT (salesman_id, date) DO UPDATE SET secret_hash = excluded.secret_hash, expires_at = excluded.expires_at;

-- name: DeleteRouteLink :exec
DELETE FROM route_links WHERE salesman_id = $1 AND date = $2;

-- name: GetRouteLink :one
SELECT l.salesman_id, l.date, s.name, s.fleet_id, f.name AS fleet_name
FROM route_links l JOIN salesmen s ON s.id = l.salesman_id JOIN fleets f ON f.id = s.fleet_id
WHERE l.secret_hash = $1 AND l.expires_at > now();

-- name: ListRouteLinks :many
SELECT l.salesman_id, s.name, l.expires_at FROM route_links l JOIN salesmen s ON s.id = l.salesman_id
WHERE s.fleet_id = $1 AND l.date = $2 AND l.expires_at > now() ORDER BY s.position;

-- name: PutTick :exec
INSERT INTO ticks (fleet_id, date, stop_id) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING;

-- name: DeleteTick :exec
DELETE FROM ticks WHERE fleet_id = $1 AND date = $2 AND stop_id = $3;

-- name: ListTickedStops :many
SELECT r.salesman, l.id, t.ticked_at
FROM plans p
JOIN ticks t ON t.fleet_id = p.fleet_id AND t.date = p.date
JOIN plan_locations l ON l.plan_id = p.id AND l.id = t.stop_id
JOIN route_stops r ON r.plan_id = p.id AND r.location = l.location
WHERE p.id = $1 ORDER BY t.ticked_at, l.id;

-- name: CountRouteStops :many
SELECT salesman, count(*) AS stops FROM route_stops WHERE plan_id = $1 GROUP BY salesman;
