-- name: DuplicatePlan :one
INSERT INTO plans (
    source_id, depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_id, matrix_name, matrix_version_id,
    measure, objective, allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings, pin_warning,
    previous_id, tolerance, fair, rules, detour, roads, allow_estimates, fallback, durations_version_id, left_out
) SELECT
    id, depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_id, matrix_name, matrix_version_id,
    measure, objective, allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings, pin_warning,
    previous_id, tolerance, fair, rules, detour, roads, allow_estimates, fallback, durations_version_id, left_out
FROM plans AS source WHERE source.id = $1
RETURNING *;

-- name: DuplicatePlanLocations :exec
INSERT INTO plan_locations (plan_id, location, id, name, address, notes, x, y, service_seconds, windows, demand, skills, priority, left_out)
SELECT @plan_id, location, id, name, address, notes, x, y, service_seconds, windows, demand, skills, priority, left_out
FROM plan_locations AS l WHERE l.plan_id = @source_id;

-- name: DuplicatePlanSalesmen :exec
INSERT INTO plan_salesmen (
    plan_id, salesman, salesman_id, name, start_none, start_id, start_name, start_x, start_y, end_none, end_id, end_name, end_x, end_y,
    shift_from, shift_to, break_seconds, break_from, break_to, capacity, max_stops, speed_factor, skills
) SELECT
    @plan_id, salesman, salesman_id, name, start_none, start_id, start_name, start_x, start_y, end_none, end_id, end_name, end_x, end_y,
    shift_from, shift_to, break_seconds, break_from, break_to, capacity, max_stops, speed_factor, skills
FROM plan_salesmen AS s WHERE s.plan_id = @source_id;

-- name: DuplicatePlanHistory :exec
INSERT INTO plan_history (plan_id, position, seconds, iteration, max_length, total_length)
SELECT @plan_id, position, seconds, iteration, max_length, total_length FROM plan_history AS h WHERE h.plan_id = @source_id;

-- name: FinishRevision :one
UPDATE plans SET status = 'done', started_at = now(), finished_at = now(),
    original_id = $2, revision = $3, edit = $4, undo_id = $5,
    max_length = $6, total_length = $7, lower_bound = $8, bound_location = $9, iterations = $10, seconds = $11
WHERE id = $1 RETURNING *;

-- name: ListRevisions :many
-- A bound of 0 matches all.
SELECT * FROM plans WHERE (id = @original_id OR original_id = @original_id) AND (@before::bigint = 0 OR revision < @before)
ORDER BY revision DESC LIMIT @row_limit;
