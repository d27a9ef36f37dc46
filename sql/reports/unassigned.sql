-- Which stops keep being left out?
-- Stops that were on no route of a published plan, with the latest reason.
SELECT (array_agg(depot ORDER BY plan_date DESC, plan_id DESC))[1] AS depot, stop_id,
    (array_agg(stop ORDER BY plan_date DESC, plan_id DESC))[1] AS stop,
    (array_agg(reason ORDER BY plan_date DESC, plan_id DESC))[1] AS latest_reason,
    max(plan_date) AS latest,
    count(*) AS plans
FROM reporting.unassigned_stops, reporting.report_filter
WHERE published AND plan_date BETWEEN first_date AND last_date
    AND CASE only_fleet_id WHEN 0 THEN true ELSE fleet_id = only_fleet_id END
GROUP BY depot_id, stop_id
ORDER BY plans DESC, depot, stop_id;
