-- name: CreateUpload :one
WITH expired AS (DELETE FROM uploads WHERE expires_at <= now())
INSERT INTO uploads (depot_id, name, data, fields, expires_at)
VALUES ($1, $2, $3, $4, now() + make_interval(secs => @life_seconds::float8)) RETURNING id;

-- name: GetUpload :one
SELECT * FROM uploads WHERE id = $1 AND expires_at > now();

-- name: SetUploadChoices :exec
UPDATE uploads SET fields = $2, deactivate_missing = $3 WHERE id = $1;

-- name: DeleteUpload :one
DELETE FROM uploads WHERE id = $1 RETURNING depot_id;

-- name: GetColumnChoices :one
SELECT coalesce((SELECT fields FROM column_choices WHERE depot_id = depots.id), '{}')::json FROM depots WHERE id = $1;

-- name: SetColumnChoices :exec
INSERT INTO column_choices (depot_id, fields) VALUES ($1, $2)
ON CONFLICT (depot_id) DO UPDATE SET fields = excluded.fields;
