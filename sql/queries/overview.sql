-- name: GetNewestPlanOfDay :one
SELECT * FROM plans WHERE fleet_id = @fleet_id::bigint AND date = @date AND what_if_id IS NULL AND status <> 'cancelled'
ORDER BY id DESC LIMIT 1;

-- name: ListRouteLengths :many
-- Of those who have stops.
SELECT s.salesman_id, r.length FROM routes r JOIN plan_salesmen s USING (plan_id, salesman)
WHERE r.plan_id = $1 AND r.return_leg IS NOT NULL ORDER BY r.length;

-- name: CompareStopsWithPlan :one
SELECT count(*) FILTER (WHERE l.id IS NULL) AS missing, count(l.id) AS planned,
    count(*) FILTER (WHERE l.id IS NOT NULL
        AND (l.x, l.y, l.service_seconds, l.address, l.notes, l.windows, l.demand, l.skills, l.priority)
        IS DISTINCT FROM (s.x, s.y, s.service_seconds, s.address, s.notes, s.windows, s.demand, s.skills, s.priority)) AS changed
FROM stops s JOIN plans p ON p.id = @plan_id LEFT JOIN plan_locations l ON l.plan_id = p.id AND l.location > 0 AND l.id = s.id
WHERE s.depot_id = @depot_id AND s.active
    AND (s.weekdays = 0 AND s.dates = '{}' OR s.weekdays & (1 << (extract(isodow FROM p.date)::int - 1)) <> 0 OR p.date = ANY (s.dates));

-- name: ListShortPlansAhead :many
-- Of each later date that a schedule has planned, the published plan, or else the newest finished one, if it leaves stops unassigned.
SELECT id, date, unassigned FROM (
    SELECT DISTINCT ON (p.date) p.id, p.date, p.unassigned FROM plans p
    WHERE p.fleet_id = @fleet_id::bigint AND p.date > @date AND p.status = 'done' AND p.what_if_id IS NULL
        AND EXISTS (SELECT FROM schedule_runs r JOIN schedules s ON s.id = r.schedule_id WHERE s.fleet_id = p.fleet_id AND r.plan_date = p.date)
    ORDER BY p.date, p.published DESC, p.id DESC
) shown WHERE unassigned > 0 ORDER BY date;
