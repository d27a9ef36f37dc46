-- Who was overloaded?
-- Each salesman's length in published plans, against an even share of the same days' work. Shares of a shift are averaged over the days.
SELECT depot, fleet, salesman, unit,
    count(*) FILTER (WHERE worked) AS days_worked,
    count(*) FILTER (WHERE longest) AS days_longest,
    round((sum(length) / CASE unit WHEN '%' THEN count(*) ELSE 1 END)::numeric, 2)::float8 AS length,
    round((sum(even_share) / CASE unit WHEN '%' THEN count(*) ELSE 1 END)::numeric, 2)::float8 AS even_share,
    round(coalesce(100 * (sum(length) / nullif(sum(even_share), 0) - 1), 0)::numeric, 1)::float8 AS percent_over_share
FROM reporting.workload_daily, reporting.report_filter
WHERE plan_date BETWEEN first_date AND last_date
    AND CASE only_fleet_id WHEN 0 THEN true ELSE fleet_id = only_fleet_id END -- Postgres would expect too few rows of an OR
GROUP BY depot_id, depot, fleet_id, fleet, salesman_id, salesman, unit
ORDER BY percent_over_share DESC, depot, fleet, salesman, unit;
