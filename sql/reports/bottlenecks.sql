-- Which stop keeps fixing the longest route?
-- Stops whose round trip alone was at least 95% of the longest route of a published plan, so that more salesmen would hardly help.
WITH fixed AS MATERIALIZED (
    SELECT depot_id, depot, bound_stop_id AS stop_id, bound_stop AS stop, plan_date, unit, lower_bound
    FROM reporting.plan_balance, reporting.report_filter
    WHERE published AND plan_date BETWEEN first_date AND last_date
        AND CASE only_fleet_id WHEN 0 THEN true ELSE fleet_id = only_fleet_id END
        AND lower_bound >= 0.95 * max_length
)
SELECT (array_agg(depot ORDER BY plan_date DESC))[1] AS depot, stop_id,
    (array_agg(stop ORDER BY plan_date DESC))[1] AS stop, unit,
    round(avg(lower_bound)::numeric, 2)::float8 AS round_trip,
    max(plan_date) AS latest,
    count(*) AS plans
FROM fixed
WHERE stop_id IS NOT NULL
GROUP BY depot_id, stop_id, unit
ORDER BY plans DESC, depot, stop_id, unit;
