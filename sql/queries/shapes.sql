-- name: ListPlanShapes :many
SELECT s.from_x, s.from_y, s.to_x, s.to_y, s.path
FROM plan_shapes p JOIN shapes s ON s.id = p.shape_id WHERE p.plan_id = $1 ORDER BY s.id;

-- name: TakeKnownShapes :exec
-- Gives a plan the shapes of some legs that the router gave before, or that its source has. The lock keeps PruneShapes off them.
WITH known AS (
    SELECT s.id, s.from_x, s.from_y, s.to_x, s.to_y FROM shapes s JOIN (
        SELECT unnest(@from_x::float8[]) AS from_x, unnest(@from_y::float8[]) AS from_y, unnest(@to_x::float8[]) AS to_x, unnest(@to_y::float8[]) AS to_y
    ) leg USING (from_x, from_y, to_x, to_y)
    WHERE s.depot_id = @depot_id
        AND (s.router = @router::text OR s.id IN (SELECT shape_id FROM plan_shapes WHERE plan_id = @source_id::bigint))
    FOR KEY SHARE OF s
)
INSERT INTO plan_shapes (plan_id, shape_id)
SELECT @plan_id::bigint, min(id) FROM known GROUP BY from_x, from_y, to_x, to_y
ON CONFLICT DO NOTHING;

-- name: AddShape :exec
WITH shape AS (
    INSERT INTO shapes (depot_id, from_x, from_y, to_x, to_y, router, path)
    VALUES (@depot_id, @from_x, @from_y, @to_x, @to_y, @router::text, @path)
    ON CONFLICT (depot_id, from_x, from_y, to_x, to_y, router) DO UPDATE SET path = shapes.path
    RETURNING id
)
INSERT INTO plan_shapes (plan_id, shape_id) SELECT @plan_id::bigint, id FROM shape
ON CONFLICT DO NOTHING;

-- name: PruneShapes :exec
DELETE FROM shapes WHERE id IN (
    SELECT s.id FROM shapes s
    WHERE s.depot_id = $1 AND NOT EXISTS (SELECT 1 FROM plan_shapes p WHERE p.shape_id = s.id)
    FOR UPDATE SKIP LOCKED
);

-- name: ForgetShapes :exec
UPDATE shapes SET router = NULL WHERE router IS NOT NULL;

-- name: GetMissingShapes :one
SELECT failure FROM missing_shapes WHERE plan_id = $1;

-- name: AwaitShapes :execrows
-- It changes no row if the plan awaits them already.
INSERT INTO missing_shapes (plan_id) VALUES ($1)
ON CONFLICT (plan_id) DO UPDATE SET failure = '' WHERE missing_shapes.failure <> '';

-- name: FailShapes :exec
UPDATE missing_shapes SET failure = $2 WHERE plan_id = $1;

-- name: FinishShapes :exec
DELETE FROM missing_shapes WHERE plan_id = $1;
