-- name: GetPublishedPlan :one
SELECT * FROM plans WHERE fleet_id = @fleet_id::bigint AND date = @date AND published;

-- name: MarkPublished :one
UPDATE plans SET published = true, published_at = now(), published_by = @published_by WHERE id = @id RETURNING *;

-- name: MarkUnpublished :one
UPDATE plans SET published = false WHERE id = $1 RETURNING *;

-- name: ListRivalPlans :many
-- The depot's other finished plans, those of the same fleet and date first.
SELECT other.* FROM plans other JOIN plans this ON this.depot_id = other.depot_id
WHERE this.id = @id AND other.id <> this.id AND other.status = 'done' AND other.what_if_id IS NULL
ORDER BY (other.fleet_id = this.fleet_id AND other.date = this.date) IS TRUE DESC, other.published DESC, other.id DESC
LIMIT @row_limit;

-- name: ListRouteOwners :many
SELECT * FROM plan_salesmen WHERE plan_id = $1 ORDER BY salesman;
