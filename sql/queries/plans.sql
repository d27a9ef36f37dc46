-- name: CreatePlan :one
INSERT INTO plans (
    depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_id, matrix_name, matrix_version_id,
    measure, objective, allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings,
    pin_warning, previous_id, tolerance, fair, rules, detour, roads, allow_estimates, fallback, left_out, priority
) VALUES (
    $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16,
    $17, $18, $19, $20, $21, $22, $23, $24, $25, $26, $27, $28, $29, $30, $31, $32
)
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
INSERT INTO plan_locations (plan_id, location, id, name, address, notes, x, y, service_seconds, windows, demand, skills, priority, left_out)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14);

-- name: ListPlanLocations :many
SELECT * FROM plan_locations WHERE plan_id = $1 ORDER BY location;

-- name: ListLeftOutLocations :many
SELECT location, left_out FROM plan_locations WHERE plan_id = $1 AND left_out <> '';

-- name: DeletePlanLocations :exec
DELETE FROM plan_locations WHERE plan_id = $1;

-- name: DeleteLeftOutPins :exec
DELETE FROM plan_pins p USING plan_locations l WHERE p.plan_id = $1 AND l.plan_id = p.plan_id AND l.id = p.stop_id AND l.left_out <> '';

-- name: CopyPlanSalesmen :copyfrom
INSERT INTO plan_salesmen (
    plan_id, salesman, salesman_id, name, start_none, start_id, start_name, start_x, start_y, end_none, end_id, end_name, end_x, end_y,
    shift_from, shift_to, break_seconds, break_from, break_to, capacity, max_stops, speed_factor, skills
) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20, $21, $22, $23);

-- name: CopyRoutes :copyfrom
INSERT INTO routes (
    plan_id, salesman, length, travel, service_seconds, return_leg, load, leaves_at, returns_at, waiting_seconds, break_begins_at, break_leg
) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12);

-- name: ListRoutes :many
SELECT * FROM routes WHERE plan_id = $1 ORDER BY salesman;

-- name: CopyRouteStops :copyfrom
INSERT INTO route_stops (plan_id, salesman, position, location, leg, arrives_at, begins_at) VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: ListRouteStops :many
SELECT * FROM route_stops WHERE plan_id = $1 ORDER BY salesman, position;

-- name: CopyRouteBreaches :copyfrom
INSERT INTO route_breaches (plan_id, salesman, number, position, breach) VALUES ($1, $2, $3, $4, $5);

-- name: ListRouteBreaches :many
SELECT * FROM route_breaches WHERE plan_id = $1 ORDER BY salesman, number;

-- name: CopyUnassignedStops :copyfrom
INSERT INTO unassigned_stops (plan_id, location, reason) VALUES ($1, $2, $3);

-- name: ListUnassignedStops :many
SELECT * FROM unassigned_stops WHERE plan_id = $1 ORDER BY location;

-- name: SetPlanCounts :exec
UPDATE plans SET unassigned = $2, breaches = $3 WHERE id = $1;

-- name: CopyPlanHistory :copyfrom
INSERT INTO plan_history (plan_id, position, seconds, iteration, max_length, total_length) VALUES ($1, $2, $3, $4, $5, $6);

-- name: ListPlanHistory :many
SELECT * FROM plan_history WHERE plan_id = $1 ORDER BY position;
