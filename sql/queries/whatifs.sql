-- name: CreateWhatIf :one
INSERT INTO what_ifs (fleet_id) VALUES ($1) RETURNING id;

-- name: JoinWhatIf :exec
UPDATE plans SET what_if_id = @what_if_id::bigint WHERE id = @id;

-- name: ListWhatIfPlans :many
SELECT * FROM plans WHERE what_if_id = @what_if_id::bigint ORDER BY salesmen;

-- name: ListPlansOfWhatIfs :many
SELECT plans.* FROM plans
WHERE what_if_id IN (SELECT w.id FROM what_ifs w WHERE w.fleet_id = @fleet_id AND w.id < @before ORDER BY w.id DESC LIMIT @row_limit)
ORDER BY what_if_id DESC, salesmen;

-- name: DeleteWhatIf :exec
DELETE FROM what_ifs WHERE id = $1;
