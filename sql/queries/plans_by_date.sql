-- name: ListPlansByDate :many
-- The plans that ListPlans gives, the latest date first.
SELECT * FROM plans
WHERE (@fleet_id::bigint = 0 OR plans.fleet_id = @fleet_id)
    AND (plans.date, plans.id) < (@before_date::date, @before::bigint) AND plans.what_if_id IS NULL
    AND (plans.published OR NOT EXISTS (
        SELECT FROM plans AS later WHERE later.original_id = coalesce(plans.original_id, plans.id) AND later.revision > plans.revision
    ))
ORDER BY plans.date DESC, plans.id DESC LIMIT @row_limit;
