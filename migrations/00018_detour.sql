-- +goose Up

-- A factor of 1 is how every earlier plan was made.
ALTER TABLE fleets ADD detour double precision NOT NULL DEFAULT 1 CHECK (detour >= 1);
ALTER TABLE plans ADD detour double precision NOT NULL DEFAULT 1 CHECK (detour >= 1);

-- +goose StatementBegin
CREATE OR REPLACE FUNCTION queue_webhook_delivery() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO webhook_deliveries (event, plan_id, body)
    SELECT TG_ARGV[0], NEW.id, json_strip_nulls(json_build_object(
        'id', gen_random_uuid(), 'event', TG_ARGV[0], 'occurred_at', now(),
        'plan', json_build_object(
            'id', NEW.id, 'date', NEW.date, 'depot_id', NEW.depot_id, 'depot_name', NEW.depot_name,
            'fleet_id', NEW.fleet_id, 'fleet_name', NEW.fleet_name,
            'travel_source', NEW.travel, 'unit', NEW.unit, 'max', NEW.max_length, 'total', NEW.total_length,
            'unassigned_count', CASE NEW.status WHEN 'done' THEN NEW.unassigned END,
            'breach_count', CASE NEW.status WHEN 'done' THEN NEW.breaches END,
            'published_by', nullif(NEW.published_by, ''), 'failure', nullif(NEW.failure, ''))))::text
    FROM webhook WHERE NOT EXISTS (SELECT FROM depots WHERE depots.id = NEW.depot_id AND (demo OR demo_id IS NOT NULL))
    FOR KEY SHARE;
    RETURN NULL;
END
$$;
-- +goose StatementEnd

-- New columns come last, so that the views keep their grants, and users' own views on them.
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
    (SELECT sum(r.waiting_seconds) FROM routes r WHERE r.plan_id = p.id) AS waiting_seconds,
    p.travel AS travel_source,
    CASE p.travel WHEN 'estimate' THEN p.detour END AS detour_factor
FROM plans p WHERE p.status = 'done';

CREATE OR REPLACE VIEW reporting.routes AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_name AS depot, p.fleet_id, p.fleet_name AS fleet, p.published,
    s.salesman_id, s.name AS salesman,
    (SELECT count(*) FROM route_stops v WHERE v.plan_id = r.plan_id AND v.salesman = r.salesman) AS stops,
    p.unit, r.length, p.travel_unit, r.travel, r.return_leg, r.service_seconds,
    r.leaves_at, r.returns_at, r.waiting_seconds, r.break_begins_at,
    CASE WHEN r.break_begins_at IS NULL THEN 0 ELSE s.break_seconds END AS break_seconds, r.load, s.capacity,
    (SELECT count(*) FROM route_breaches b WHERE b.plan_id = r.plan_id AND b.salesman = r.salesman) AS breaches,
    p.travel AS travel_source
FROM plans p
JOIN routes r ON r.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = r.plan_id AND s.salesman = r.salesman
WHERE p.status = 'done';

CREATE OR REPLACE VIEW reporting.route_stops AS
SELECT p.id AS plan_id, p.date AS plan_date, p.fleet_id, p.fleet_name AS fleet, p.published, s.salesman_id, s.name AS salesman,
    v.position, l.id AS stop_id, l.name AS stop, p.travel_unit, v.leg, l.service_seconds,
    v.arrives_at, v.begins_at, coalesce(v.begins_at - v.arrives_at, 0) AS waiting_seconds, l.demand, l.priority,
    (SELECT count(*) FROM route_breaches b WHERE b.plan_id = v.plan_id AND b.salesman = v.salesman AND b.position = v.position) AS breaches,
    p.travel AS travel_source
FROM plans p
JOIN route_stops v ON v.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = v.plan_id AND s.salesman = v.salesman
JOIN plan_locations l ON l.plan_id = v.plan_id AND l.location = v.location
WHERE p.status = 'done';

CREATE OR REPLACE VIEW reporting.workload_daily AS
SELECT p.id AS plan_id, p.date AS plan_date, p.depot_id, d.name AS depot, p.fleet_id, coalesce(f.name, p.fleet_name) AS fleet,
    s.salesman_id, coalesce(m.name, s.name) AS salesman, p.unit,
    (SELECT count(*) FROM route_stops v WHERE v.plan_id = r.plan_id AND v.salesman = r.salesman) AS stops,
    r.length, p.total_length / p.salesmen AS even_share, r.return_leg IS NOT NULL AS worked,
    r.length > 0 AND r.length >= p.max_length AS longest,
    p.travel AS travel_source
FROM plans p
JOIN depots d ON d.id = p.depot_id
JOIN routes r ON r.plan_id = p.id
JOIN plan_salesmen s ON s.plan_id = r.plan_id AND s.salesman = r.salesman
LEFT JOIN fleets f ON f.id = p.fleet_id
LEFT JOIN salesmen m ON m.id = s.salesman_id
WHERE p.published;

CREATE OR REPLACE VIEW reporting.workload_weekly AS
SELECT date_trunc('week', plan_date::timestamp)::date AS week, depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked, sum(stops)::bigint AS stops,
    CASE unit WHEN '%' THEN avg(length) ELSE sum(length) END AS length,
    CASE unit WHEN '%' THEN avg(even_share) ELSE sum(even_share) END AS even_share,
    count(*) FILTER (WHERE worked AND travel_source = 'estimate') AS days_estimated
FROM reporting.workload_daily GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;

CREATE OR REPLACE VIEW reporting.workload_monthly AS
SELECT date_trunc('month', plan_date::timestamp)::date AS month, depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked, sum(stops)::bigint AS stops,
    CASE unit WHEN '%' THEN avg(length) ELSE sum(length) END AS length,
    CASE unit WHEN '%' THEN avg(even_share) ELSE sum(even_share) END AS even_share,
    count(*) FILTER (WHERE worked AND travel_source = 'estimate') AS days_estimated
FROM reporting.workload_daily GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;

-- +goose StatementBegin
DO $$
DECLARE c record;
BEGIN
    FOR c IN SELECT table_name, column_name, meaning FROM information_schema.columns JOIN (VALUES
        ('days_estimated', 'How many of days_worked were planned on an estimate of the travel.'),
        ('detour_factor', 'What great circles were multiplied by; null unless travel_source is estimate.'),
        ('travel_source', 'Where the legs come from: roads, estimate (from great circles), matrix or plane.')
    ) AS glossary (term, meaning) ON term = column_name
    WHERE table_schema = 'reporting' AND table_name IN (
        'plan_balance', 'routes', 'route_stops', 'workload_daily', 'workload_weekly', 'workload_monthly')
    LOOP
        EXECUTE format('COMMENT ON COLUMN reporting.%I.%I IS %L', c.table_name, c.column_name, c.meaning);
    END LOOP;
END $$;
-- +goose StatementEnd
