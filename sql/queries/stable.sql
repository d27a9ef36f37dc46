-- name: GetLastPublishedPlanID :one
SELECT id FROM plans WHERE fleet_id = @fleet_id::bigint AND date <= @date AND published ORDER BY date DESC LIMIT 1;

-- name: ListRouteStopIDs :many
SELECT s.salesman, l.id FROM route_stops s JOIN plan_locations l USING (plan_id, location)
WHERE s.plan_id = $1 ORDER BY s.salesman, s.position;

-- name: SetChangedHands :exec
UPDATE plans SET changed_hands = $2 WHERE id = $1;

-- name: ListRecentWork :many
-- For each salesman of a plan, the sum of their routes in the published plans of the days before it that share its unit.
SELECT coalesce((
    SELECT sum(r.length) FROM plans past
    JOIN plan_salesmen was ON was.plan_id = past.id
    JOIN routes r ON r.plan_id = was.plan_id AND r.salesman = was.salesman
    WHERE past.published AND past.fleet_id = this.fleet_id AND past.unit = this.unit
        AND past.date >= this.date - @days::integer AND past.date < this.date AND was.salesman_id = s.salesman_id
), 0)::float8 AS work
FROM plans this JOIN plan_salesmen s ON s.plan_id = this.id
WHERE this.id = @id ORDER BY s.salesman;
