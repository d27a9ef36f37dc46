-- +goose Up
-- Times of day are seconds after the midnight that begins the plan's date.

ALTER TABLE plans
    DROP CONSTRAINT plans_measure_check,
    ADD CONSTRAINT plans_measure_check CHECK (measure IN ('distance', 'time', 'share', 'stops')),
    ADD rules      text[] NOT NULL DEFAULT '{}', -- the kinds of rule that bind it, in words
    ADD unassigned integer NOT NULL DEFAULT 0, -- its rows in unassigned_stops
    ADD breaches   integer NOT NULL DEFAULT 0; -- and in route_breaches

ALTER TABLE plan_locations
    ADD windows  double precision[] NOT NULL DEFAULT '{}', -- from, to, from, to and so on
    ADD demand   double precision NOT NULL DEFAULT 0,
    ADD skills   text[] NOT NULL DEFAULT '{}',
    ADD priority integer NOT NULL DEFAULT 0;

-- A start or an end with an empty id is the depot, unless it is none.
ALTER TABLE plan_salesmen
    ADD start_none    boolean NOT NULL DEFAULT false,
    ADD start_id      text NOT NULL DEFAULT '',
    ADD start_name    text NOT NULL DEFAULT '',
    ADD start_x       double precision,
    ADD start_y       double precision,
    ADD end_none      boolean NOT NULL DEFAULT false,
    ADD end_id        text NOT NULL DEFAULT '',
    ADD end_name      text NOT NULL DEFAULT '',
    ADD end_x         double precision,
    ADD end_y         double precision,
    ADD shift_from    double precision,
    ADD shift_to      double precision,
    ADD break_seconds double precision NOT NULL DEFAULT 0,
    ADD break_from    double precision NOT NULL DEFAULT 0,
    ADD break_to      double precision NOT NULL DEFAULT 0,
    ADD capacity      double precision,
    ADD max_stops     integer NOT NULL DEFAULT 0, -- 0 is no limit
    ADD speed_factor  double precision NOT NULL DEFAULT 0, -- 0 means 1
    ADD skills        text[] NOT NULL DEFAULT '{}',
    ADD CHECK ((shift_from IS NULL) = (shift_to IS NULL));

-- The times are null for an idle salesman, and in a plan without times of day.
ALTER TABLE routes
    ADD load            double precision NOT NULL DEFAULT 0,
    ADD leaves_at       double precision,
    ADD returns_at      double precision,
    ADD waiting_seconds double precision NOT NULL DEFAULT 0,
    ADD break_begins_at double precision,
    ADD break_leg       integer NOT NULL DEFAULT 0; -- the number of stops before the break

ALTER TABLE route_stops
    ADD arrives_at double precision,
    ADD begins_at  double precision;

CREATE TABLE route_breaches (
    plan_id  bigint NOT NULL,
    salesman integer NOT NULL,
    number   integer NOT NULL, -- from 1, within the route
    position integer, -- of the stop that it concerns, or null for the whole route
    breach   text NOT NULL CHECK (breach <> ''),
    PRIMARY KEY (plan_id, salesman, number),
    FOREIGN KEY (plan_id, salesman) REFERENCES routes ON DELETE CASCADE
);

CREATE TABLE unassigned_stops (
    plan_id  bigint NOT NULL,
    location integer NOT NULL CHECK (location >= 1),
    reason   text NOT NULL CHECK (reason <> ''),
    PRIMARY KEY (plan_id, location),
    FOREIGN KEY (plan_id, location) REFERENCES plan_locations ON DELETE CASCADE
);

ALTER TABLE schedule_runs ADD unassigned integer NOT NULL DEFAULT 0;

-- +goose StatementBegin
CREATE OR REPLACE FUNCTION queue_webhook_delivery() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO webhook_deliveries (event, plan_id, body)
    SELECT TG_ARGV[0], NEW.id, json_strip_nulls(json_build_object(
        'id', gen_random_uuid(), 'event', TG_ARGV[0], 'occurred_at', now(),
        'plan', json_build_object(
            'id', NEW.id, 'date', NEW.date, 'depot_id', NEW.depot_id, 'depot_name', NEW.depot_name,
            'fleet_id', NEW.fleet_id, 'fleet_name', NEW.fleet_name,
            'unit', NEW.unit, 'max', NEW.max_length, 'total', NEW.total_length,
            'unassigned_count', CASE NEW.status WHEN 'done' THEN NEW.unassigned END,
            'breach_count', CASE NEW.status WHEN 'done' THEN NEW.breaches END,
            'published_by', nullif(NEW.published_by, ''), 'failure', nullif(NEW.failure, ''))))::text
    FROM webhook WHERE NOT EXISTS (SELECT FROM depots WHERE depots.id = NEW.depot_id AND demo)
    FOR KEY SHARE;
    RETURN NULL;
END
$$;
-- +goose StatementEnd

-- The views are replaced and not dropped, so that they keep their grants, and users' own views on them.
CREATE OR REPLACE VIEW reporting.plan_balance AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_id, p.depot_name AS depot, p.fleet_id, p.fleet_name AS fleet,
    p.published, p.revision, p.what_if_id IS NOT NULL AS what_if, p.unit, p.salesmen, p.stops - p.unassigned AS stops, p.max_length,
    (SELECT min(r.length) FROM routes r WHERE r.plan_id = p.id) AS min_length,
    p.total_length / p.salesmen AS mean_length, p.total_length, p.lower_bound,
    (SELECT max(r.length) - min(r.length) FROM routes r WHERE r.plan_id = p.id) AS spread,
    (SELECT coalesce(stddev_pop(r.length) / nullif(avg(r.length), 0), 0) FROM routes r WHERE r.plan_id = p.id) AS coefficient_of_variation,
    (SELECT coalesce(greatest(2 * sum(r.place * r.length) / nullif(count(*) * sum(r.length), 0) - 1 - 1.0 / count(*), 0), 0)
        FROM (SELECT length, row_number() OVER (ORDER BY length) AS place FROM routes WHERE routes.plan_id = p.id) r) AS gini,
    (SELECT l.id FROM plan_locations l WHERE l.plan_id = p.id AND l.location = p.bound_location) AS bound_stop_id,
    (SELECT l.name FROM plan_locations l WHERE l.plan_id = p.id AND l.location = p.bound_location) AS bound_stop,
    p.unassigned, p.breaches,
    (SELECT sum(r.waiting_seconds) FROM routes r WHERE r.plan_id = p.id) AS waiting_seconds
FROM plans p WHERE p.status = 'done';

CREATE OR REPLACE VIEW reporting.routes AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_name AS depot, p.fleet_id, p.fleet_name AS fleet, p.published,
    s.salesman_id, s.name AS salesman,
    (SELECT count(*) FROM route_stops v WHERE v.plan_id = r.plan_id AND v.salesman = r.salesman) AS stops,
    p.unit, r.length, p.travel_unit, r.travel, r.return_leg, r.service_seconds,
    r.leaves_at, r.returns_at, r.waiting_seconds, r.break_begins_at,
    CASE WHEN r.break_begins_at IS NULL THEN 0 ELSE s.break_seconds END AS break_seconds, r.load, s.capacity,
    (SELECT count(*) FROM route_breaches b WHERE b.plan_id = r.plan_id AND b.salesman = r.salesman) AS breaches
FROM plans p
JOIN routes r ON r.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = r.plan_id AND s.salesman = r.salesman
WHERE p.status = 'done';

CREATE OR REPLACE VIEW reporting.route_stops AS
SELECT p.id AS plan_id, p.date AS plan_date, p.fleet_id, p.fleet_name AS fleet, p.published, s.salesman_id, s.name AS salesman,
    v.position, l.id AS stop_id, l.name AS stop, p.travel_unit, v.leg, l.service_seconds,
    v.arrives_at, v.begins_at, coalesce(v.begins_at - v.arrives_at, 0) AS waiting_seconds, l.demand, l.priority,
    (SELECT count(*) FROM route_breaches b WHERE b.plan_id = v.plan_id AND b.salesman = v.salesman AND b.position = v.position) AS breaches
FROM plans p
JOIN route_stops v ON v.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = v.plan_id AND s.salesman = v.salesman
JOIN plan_locations l ON l.plan_id = v.plan_id AND l.location = v.location
WHERE p.status = 'done';

CREATE VIEW reporting.unassigned_stops AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_id, p.depot_name AS depot, p.fleet_id, p.fleet_name AS fleet, p.published,
    l.id AS stop_id, l.name AS stop, l.demand, l.priority, u.reason
FROM plans p
JOIN unassigned_stops u ON u.plan_id = p.id
JOIN plan_locations l ON l.plan_id = u.plan_id AND l.location = u.location
WHERE p.status = 'done';

CREATE VIEW reporting.breaches AS
SELECT p.id AS plan_id, p.date AS plan_date, p.fleet_id, p.fleet_name AS fleet, p.published, s.salesman_id, s.name AS salesman,
    l.id AS stop_id, l.name AS stop, b.breach
FROM plans p
JOIN route_breaches b ON b.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = b.plan_id AND s.salesman = b.salesman
LEFT JOIN route_stops v ON v.plan_id = b.plan_id AND v.salesman = b.salesman AND v.position = b.position
LEFT JOIN plan_locations l ON l.plan_id = v.plan_id AND l.location = v.location
WHERE p.status = 'done';

-- Shares of a shift do not add up over days, so they are averaged.
CREATE OR REPLACE VIEW reporting.workload_weekly AS
SELECT date_trunc('week', plan_date::timestamp)::date AS week, depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked, sum(stops)::bigint AS stops,
    CASE unit WHEN '%' THEN avg(length) ELSE sum(length) END AS length,
    CASE unit WHEN '%' THEN avg(even_share) ELSE sum(even_share) END AS even_share
FROM reporting.workload_daily GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;

CREATE OR REPLACE VIEW reporting.workload_monthly AS
SELECT date_trunc('month', plan_date::timestamp)::date AS month, depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked, sum(stops)::bigint AS stops,
    CASE unit WHEN '%' THEN avg(length) ELSE sum(length) END AS length,
    CASE unit WHEN '%' THEN avg(even_share) ELSE sum(even_share) END AS even_share
FROM reporting.workload_daily GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;

CREATE OR REPLACE VIEW reporting.schedule_runs AS
SELECT r.id AS run_id, r.schedule_id, s.fleet_id, f.name AS fleet, r.local_date, r.plan_date, r.manual, r.created_at, r.outcome, r.reason,
    r.plan_id, r.unassigned
FROM schedule_runs r JOIN schedules s ON s.id = r.schedule_id JOIN fleets f ON f.id = s.fleet_id;

COMMENT ON VIEW reporting.unassigned_stops IS 'Each stop of a finished plan that is on no route.';
COMMENT ON VIEW reporting.breaches IS 'Each rule that a route of a finished plan breaks. The stop is null if it concerns the whole route.';

-- A column's name means the same in every view, so one that is not explained here takes the comment of its namesake.
-- +goose StatementBegin
DO $$
DECLARE c record;
BEGIN
    FOR c IN SELECT table_name, column_name,
        coalesce(meaning, max(col_description(format('reporting.%I', table_name)::regclass, ordinal_position)) OVER (PARTITION BY column_name)) AS meaning
    FROM information_schema.columns LEFT JOIN (VALUES
        ('arrives_at', 'When the salesman reaches the stop, in seconds after the midnight that begins plan_date; null without times of day.'),
        ('begins_at', 'When the service begins, in seconds after the midnight that begins plan_date; null without times of day.'),
        ('breach', 'The broken rule, in words that read on from the name of the stop, or else of the salesman.'),
        ('breaches', 'The number of rules that the plan, the route or the visit breaks.'),
        ('break_begins_at', 'When the break begins, in seconds after the midnight that begins plan_date; null without one.'),
        ('break_seconds', 'The length of the break that is taken, or 0.'),
        ('capacity', 'The largest load that the salesman may carry; null for no limit.'),
        ('demand', 'What the stop adds to the load.'),
        ('leaves_at', 'When the route starts, in seconds after the midnight that begins plan_date; null if idle, or without times of day.'),
        ('length', 'The length of the route, or the sum over the week or month (for %, the mean), in unit.'),
        ('load', 'The sum of the demands of the route.'),
        ('lower_bound', 'No plan for this input has a smaller max_length, in unit; 0 where rules leave no bound.'),
        ('priority', 'The priority of the stop, from 0 to 100.'),
        ('reason', 'Why the stop is unassigned, or the run had its outcome, in words; may be empty for a run.'),
        ('return_leg', 'The travel from the last stop to where the salesman ends, in travel_unit; null if idle.'),
        ('returns_at', 'When the route ends, in seconds after the midnight that begins plan_date; null if idle, or without times of day.'),
        ('unassigned', 'The number of stops of the plan that are on no route.'),
        ('unit', 'The unit of lengths: m, s, % (of a shift), stops or units (plain numbers). Group by it before adding lengths.'),
        ('waiting_seconds', 'The time spent waiting for a window to open: at the stop, on the route, or on all routes.')
    ) AS glossary (term, meaning) ON term = column_name
    WHERE table_schema = 'reporting' AND table_name IN (
        'plan_balance', 'routes', 'route_stops', 'plan_history', 'workload_daily', 'workload_weekly', 'workload_monthly',
        'schedule_runs', 'unassigned_stops', 'breaches')
    LOOP
        EXECUTE format('COMMENT ON COLUMN reporting.%I.%I IS %L', c.table_name, c.column_name, c.meaning);
    END LOOP;

    -- Whoever may read the stops on routes may read the new views, with or without default privileges.
    FOR c IN SELECT DISTINCT grantee::regrole AS reader FROM pg_class, aclexplode(relacl)
        WHERE oid = 'reporting.route_stops'::regclass AND privilege_type = 'SELECT' AND grantee <> 0
    LOOP
        EXECUTE format('GRANT SELECT ON reporting.unassigned_stops, reporting.breaches TO %s', c.reader);
    END LOOP;
END $$;
-- +goose StatementEnd
