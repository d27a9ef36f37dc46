-- The schema reporting is a public interface. Its views run with their owner's rights, so a reader needs no other grant.
-- No role is made here, since the owner may not be allowed to: see internal/reporting/reader.go.

-- +goose Up
CREATE SCHEMA reporting;

-- The login that `evenroute db url` prints.
CREATE TABLE report_reader (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    name     text NOT NULL,
    password text NOT NULL
);

-- A column that is a subquery costs nothing unless it is read.
CREATE VIEW reporting.plan_balance AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_id, p.depot_name AS depot, p.fleet_id, p.fleet_name AS fleet,
    p.published, p.revision, p.what_if_id IS NOT NULL AS what_if, p.unit, p.salesmen, p.stops, p.max_length,
    (SELECT min(r.length) FROM routes r WHERE r.plan_id = p.id) AS min_length,
    p.total_length / p.salesmen AS mean_length, p.total_length, p.lower_bound,
    (SELECT max(r.length) - min(r.length) FROM routes r WHERE r.plan_id = p.id) AS spread,
    (SELECT coalesce(stddev_pop(r.length) / nullif(avg(r.length), 0), 0) FROM routes r WHERE r.plan_id = p.id) AS coefficient_of_variation,
    (SELECT coalesce(greatest(2 * sum(r.place * r.length) / nullif(count(*) * sum(r.length), 0) - 1 - 1.0 / count(*), 0), 0)
        FROM (SELECT length, row_number() OVER (ORDER BY length) AS place FROM routes WHERE routes.plan_id = p.id) r) AS gini,
    (SELECT l.id FROM plan_locations l WHERE l.plan_id = p.id AND l.location = p.bound_location) AS bound_stop_id,
    (SELECT l.name FROM plan_locations l WHERE l.plan_id = p.id AND l.location = p.bound_location) AS bound_stop
FROM plans p WHERE p.status = 'done';

CREATE VIEW reporting.routes AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_name AS depot, p.fleet_id, p.fleet_name AS fleet, p.published,
    s.salesman_id, s.name AS salesman,
    (SELECT count(*) FROM route_stops v WHERE v.plan_id = r.plan_id AND v.salesman = r.salesman) AS stops,
    p.unit, r.length, p.travel_unit, r.travel, r.return_leg, r.service_seconds
FROM plans p
JOIN routes r ON r.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = r.plan_id AND s.salesman = r.salesman
WHERE p.status = 'done';

CREATE VIEW reporting.route_stops AS
SELECT p.id AS plan_id, p.date AS plan_date, p.fleet_id, p.fleet_name AS fleet, p.published, s.salesman_id, s.name AS salesman,
    v.position, l.id AS stop_id, l.name AS stop, p.travel_unit, v.leg, l.service_seconds
FROM plans p
JOIN route_stops v ON v.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = v.plan_id AND s.salesman = v.salesman
JOIN plan_locations l ON l.plan_id = v.plan_id AND l.location = v.location
WHERE p.status = 'done';

CREATE VIEW reporting.plan_history AS
SELECT h.plan_id, h.seconds, h.iteration, p.unit, h.max_length, h.total_length
FROM plan_history h JOIN plans p ON p.id = h.plan_id WHERE p.status = 'done';

-- Workloads take today's names, so that a change of name does not split a salesman in two.
CREATE VIEW reporting.workload_daily AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_id, d.name AS depot, p.fleet_id, coalesce(f.name, p.fleet_name) AS fleet,
    s.salesman_id, coalesce(m.name, s.name) AS salesman, p.unit,
    (SELECT count(*) FROM route_stops v WHERE v.plan_id = r.plan_id AND v.salesman = r.salesman) AS stops,
    r.length, p.total_length / p.salesmen AS even_share, r.return_leg IS NOT NULL AS worked,
    r.length > 0 AND r.length >= p.max_length AS longest
FROM plans p
JOIN depots d ON d.id = p.depot_id
JOIN routes r ON r.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = r.plan_id AND s.salesman = r.salesman
LEFT JOIN fleets f ON f.id = p.fleet_id
LEFT JOIN salesmen m ON m.id = s.salesman_id
WHERE p.published;

CREATE VIEW reporting.workload_weekly AS
SELECT date_trunc('week', plan_date::timestamp)::date AS week, depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked, sum(stops)::bigint AS stops, sum(length) AS length, sum(even_share) AS even_share
FROM reporting.workload_daily GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;

CREATE VIEW reporting.workload_monthly AS
SELECT date_trunc('month', plan_date::timestamp)::date AS month, depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked, sum(stops)::bigint AS stops, sum(length) AS length, sum(even_share) AS even_share
FROM reporting.workload_daily GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;

-- A salesman who has been removed is known by name alone.
CREATE VIEW reporting.stop_changes AS
SELECT later.plan_id, later.plan_date, later.fleet_id, later.fleet, later.stop_id, later.stop, later.salesman_id, later.salesman,
    earlier.plan_id AS previous_plan_id, earlier.plan_date AS previous_plan_date,
    earlier.salesman_id AS previous_salesman_id, earlier.salesman AS previous_salesman
FROM (
    SELECT id, lag(id) OVER (PARTITION BY fleet_id ORDER BY date) AS earlier_id FROM plans WHERE published AND fleet_id IS NOT NULL
) pair
JOIN reporting.route_stops later ON later.plan_id = pair.id
JOIN reporting.route_stops earlier ON earlier.plan_id = pair.earlier_id AND earlier.stop_id = later.stop_id
WHERE later.salesman_id IS DISTINCT FROM earlier.salesman_id OR (later.salesman_id IS NULL AND later.salesman <> earlier.salesman);

CREATE VIEW reporting.schedule_runs AS
SELECT r.id AS run_id, r.schedule_id, s.fleet_id, f.name AS fleet, r.local_date, r.plan_date, r.manual, r.created_at, r.outcome, r.reason, r.plan_id
FROM schedule_runs r JOIN schedules s ON s.id = r.schedule_id JOIN fleets f ON f.id = s.fleet_id;

CREATE VIEW reporting.report_filter AS
SELECT coalesce(nullif(current_setting('report.first_date', true), ''), '-infinity')::date AS first_date,
    coalesce(nullif(current_setting('report.last_date', true), ''), 'infinity')::date AS last_date,
    coalesce(nullif(current_setting('report.fleet_id', true), ''), '0')::bigint AS only_fleet_id;

COMMENT ON VIEW reporting.plan_balance IS 'Each finished plan, drafts included. An idle salesman counts as a route of length 0.';
COMMENT ON VIEW reporting.routes IS 'Each salesman of a finished plan, idle or not.';
COMMENT ON VIEW reporting.route_stops IS 'Each stop of a finished plan, with the leg that leads to it.';
COMMENT ON VIEW reporting.plan_history IS 'Each improvement of (max, total) during the search for a finished plan.';
COMMENT ON VIEW reporting.workload_daily IS 'Each salesman of a published plan.';
COMMENT ON VIEW reporting.workload_weekly IS 'Each salesman, week and unit, from published plans.';
COMMENT ON VIEW reporting.workload_monthly IS 'Each salesman, month and unit, from published plans.';
COMMENT ON VIEW reporting.stop_changes IS 'Each stop that has another salesman than in the published plan of the fleet before it.';
COMMENT ON VIEW reporting.schedule_runs IS 'Each run of a schedule.';
COMMENT ON VIEW reporting.report_filter IS 'One row: the dates and the fleet that the ready queries cover on this connection.';

-- A column's name means the same in every view, so each is explained once.
-- +goose StatementBegin
DO $$
DECLARE c record;
BEGIN
    FOR c IN SELECT table_name, column_name, meaning FROM information_schema.columns JOIN (VALUES
        ('bound_stop', 'The name of the stop bound_stop_id.'),
        ('bound_stop_id', 'The stop whose round trip gives lower_bound; null if none does.'),
        ('coefficient_of_variation', 'The population standard deviation of the route lengths, over their mean; 0 if all are equal.'),
        ('created_at', 'When the run was made.'),
        ('days_worked', 'The number of days with at least one stop.'),
        ('depot', 'The name of the depot: as it is now in workloads, and otherwise as it was when planned.'),
        ('depot_id', 'The id of the depot.'),
        ('even_share', 'What length would be if each total were shared equally among the salesmen of its plan, in unit.'),
        ('first_date', 'The setting report.first_date; without it, there is no limit.'),
        ('fleet', 'The name of the fleet: as it is now in workloads and runs, and otherwise as it was when planned.'),
        ('fleet_id', 'The id of the fleet; null once it is removed.'),
        ('gini', 'The Gini coefficient of the route lengths: 0 if all are equal, and 1 - 1/salesmen if one does everything.'),
        ('iteration', 'The iteration of the search that made the improvement.'),
        ('last_date', 'The setting report.last_date; without it, there is no limit.'),
        ('leg', 'The travel from the location before, in travel_unit.'),
        ('length', 'The length of the route, or the sum over the week or month, in unit.'),
        ('local_date', 'The date of the run, in the time zone of its schedule.'),
        ('longest', 'Whether no route of the plan is longer.'),
        ('lower_bound', 'No plan for this input has a smaller max_length, in unit.'),
        ('manual', 'Whether someone asked for the run with "run now".'),
        ('max_length', 'The length of the longest route, in unit.'),
        ('mean_length', 'total_length over salesmen, in unit.'),
        ('min_length', 'The length of the shortest route, in unit; 0 if a salesman is idle.'),
        ('month', 'The first day of the month.'),
        ('only_fleet_id', 'The setting report.fleet_id; without it 0, which means all fleets.'),
        ('outcome', 'planning, published, draft, nothing_to_plan, missed or failed.'),
        ('plan_date', 'The day that is planned.'),
        ('plan_id', 'The id of the plan, whose page is /plans/ID; null for a run without one.'),
        ('position', 'The place of the stop in its route, from 1.'),
        ('previous_plan_date', 'The latest earlier date on which the fleet has a published plan.'),
        ('previous_plan_id', 'The published plan of previous_plan_date.'),
        ('previous_salesman', 'Who had the stop in the previous plan.'),
        ('previous_salesman_id', 'The id of previous_salesman; null once removed.'),
        ('published', 'Whether this is now the published plan of its fleet and date.'),
        ('reason', 'Why the run had its outcome, in words; may be empty.'),
        ('return_leg', 'The travel from the last stop to the depot, in travel_unit; null if idle.'),
        ('revision', '1, and one more for each edit.'),
        ('run_id', 'The id of the run.'),
        ('salesman', 'The name of the salesman: as it is now in workloads, and otherwise as it was when planned.'),
        ('salesman_id', 'The id of the salesman; null once removed, and for one that a what-if made up.'),
        ('salesmen', 'The number of salesmen, idle ones included.'),
        ('schedule_id', 'The id of the schedule.'),
        ('seconds', 'The time since the search began.'),
        ('service_seconds', 'The time spent at the stop, or at all stops of the route.'),
        ('spread', 'max_length less min_length, in unit.'),
        ('stop', 'The name of the stop when planned.'),
        ('stop_id', 'Your own id of the stop, unique within its depot.'),
        ('stops', 'The number of stops visited, without the depot.'),
        ('total_length', 'The length of all routes together, in unit.'),
        ('travel', 'The sum of the legs, return_leg included, in travel_unit.'),
        ('travel_unit', 'The unit of legs: m, s or units (plain numbers).'),
        ('unit', 'The unit of lengths: m, s, stops or units (plain numbers). Group by it before adding lengths.'),
        ('week', 'The Monday of the week.'),
        ('what_if', 'Whether the plan belongs to a what-if.'),
        ('worked', 'Whether the salesman has at least one stop.')
    ) AS glossary (term, meaning) ON term = column_name WHERE table_schema = 'reporting'
    LOOP
        EXECUTE format('COMMENT ON COLUMN reporting.%I.%I IS %L', c.table_name, c.column_name, c.meaning);
    END LOOP;
END $$;
-- +goose StatementEnd
