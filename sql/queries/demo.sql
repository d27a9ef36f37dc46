-- name: ListDemoDays :many
SELECT date FROM demo_days WHERE depot_id = $1;

-- name: AddDemoDay :execrows
INSERT INTO demo_days (depot_id, date) VALUES ($1, $2) ON CONFLICT DO NOTHING;

-- name: AnyPlanPending :one
SELECT EXISTS (SELECT FROM plans WHERE status IN ('queued', 'running'));
