-- name: GetPlanPriority :one
SELECT priority FROM plans WHERE id = $1;

-- name: CountPendingPlans :many
SELECT status, priority, count(*) AS plans, extract(epoch FROM now() - min(created_at))::float8 AS oldest_seconds
FROM plans WHERE status IN ('queued', 'running') GROUP BY status, priority;

-- name: CountPlansEndedLately :many
-- A later revision is an edit, and not a search.
SELECT status, count(*) AS plans FROM plans
WHERE revision = 1 AND finished_at > now() - make_interval(secs => @seconds::float8) GROUP BY status;
