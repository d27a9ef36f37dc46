-- name: CreatePlan :one
INSERT INTO plans (
    depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_id, matrix_name, matrix_version_id,
    measure, objective, allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings,
    pin_warning, previous_id, tolerance, fair
) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20, $21, $22, $23, $24, $25)
RETURNING *;

-- name: GetPlan :one
SELECT * FROM plans WHERE id = $1;

-- name: ListPlans :many
-- A filter of 0 matches all. Of a plan's revisions, only the newest and the published one are listed.
SELECT * FROM plans
WHERE (@depot_id::bigint = 0 OR plans.depot_id = @depot_id) AND (@fleet_id::bigint = 0 OR plans.fleet_id = @fleet_id)
    AND plans.id < @before AND plans.what_if_id IS NULL
    AND (plans.published OR NOT EXISTS (
        SELECT FROM plans AS later WHERE later.original_id = coalesce(plans.original_id, plans.id) AND later.revision > plans.revision
    ))
ORDER BY plans.id DESC LIMIT @row_limit;

-- name: DeletePlan :exec
-- Removes a revision with those before it, but for one that is published.
DELETE FROM plans WHERE (id = @original_id OR original_id = @original_id) AND revision <= @revision AND NOT published;

-- name: CopyPlanLocations :copyfrom
INSERT INTO plan_locations (plan_id, location, id, name, address, notes, x, y, service_seconds)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9);

-- name: ListPlanLocations :many
SELECT * FROM plan_locations WHERE plan_id = $1 ORDER BY location;

-- name: CopyPlanSalesmen :copyfrom
INSERT INTO plan_salesmen (plan_id, salesman, salesman_id, name) VALUES ($1, $2, $3, $4);

-- name: ListPlanSalesmen :many
SELECT name FROM plan_salesmen WHERE plan_id = $1 ORDER BY salesman;

-- name: CopyRoutes :copyfrom
INSERT INTO routes (plan_id, salesman, length, travel, service_seconds, return_leg) VALUES ($1, $2, $3, $4, $5, $6);

-- name: ListRoutes :many
SELECT * FROM routes WHERE plan_id = $1 ORDER BY salesman;

-- name: CopyRouteStops :copyfrom
INSERT INTO route_stops (plan_id, salesman, position, location, leg) VALUES ($1, $2, $3, $4, $5);

-- name: ListRouteStops :many
SELECT salesman, location, leg FROM route_stops WHERE plan_id = $1 ORDER BY salesman, position;

-- name: CopyPlanHistory :copyfrom
INSERT INTO plan_history (plan_id, position, seconds, iteration, max_length, total_length) VALUES ($1, $2, $3, $4, $5, $6);

-- name: ListPlanHistory :many
SELECT * FROM plan_history WHERE plan_id = $1 ORDER BY position;
