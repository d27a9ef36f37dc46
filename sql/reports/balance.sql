-- Is balance improving?
-- How far the longest route lay above the mean route, on average over each week's published plans. Lower is better.
SELECT date_trunc('week', plan_date::timestamp)::date AS week,
    count(*) AS plans,
    round(100 * avg(coefficient_of_variation)::numeric, 1)::float8 AS percent_variation,
    round(100 * avg(coalesce(max_length / nullif(mean_length, 0) - 1, 0))::numeric, 1)::float8 AS percent_longest_over_mean
FROM reporting.plan_balance, reporting.report_filter
WHERE published AND stops > 0 -- A plan that serves nothing is not well balanced.
    AND plan_date BETWEEN first_date AND last_date
    AND CASE only_fleet_id WHEN 0 THEN true ELSE fleet_id = only_fleet_id END
GROUP BY week
ORDER BY week;
