-- name: CreateMatrix :one
INSERT INTO matrices (depot_id, name, version_id) VALUES ($1, $2, $3) RETURNING id;

-- name: ListMatrices :many
-- A filter or limit of 0 matches all.
SELECT sqlc.embed(matrices), v.unit, cardinality(v.location_ids) AS locations, v.created_at
FROM matrices JOIN matrix_versions v ON v.id = matrices.version_id
WHERE (@id::bigint = 0 OR matrices.id = @id) AND (@depot_id::bigint = 0 OR matrices.depot_id = @depot_id)
    AND (lower(matrices.name), matrices.id) > (lower(@after_name::text), @after::bigint)
ORDER BY lower(matrices.name), matrices.id LIMIT nullif(@row_limit::integer, 0);

-- name: RenameMatrix :exec
UPDATE matrices SET name = $2 WHERE id = $1;

-- name: SetMatrixVersion :exec
UPDATE matrices SET version_id = $2 WHERE id = $1;

-- name: DeleteMatrix :exec
DELETE FROM matrices WHERE id = $1;

-- name: CreateMatrixVersion :one
INSERT INTO matrix_versions (depot_id, unit, location_ids, digest) VALUES ($1, $2, $3, $4) RETURNING id;

-- name: FindMatrixVersion :one
SELECT id FROM matrix_versions WHERE depot_id = $1 AND digest = $2 LIMIT 1;

-- name: CopyMatrixRows :copyfrom
INSERT INTO matrix_rows (version_id, origin, cells) VALUES ($1, $2, $3);

-- name: GetMatrixVersion :one
SELECT unit, location_ids FROM matrix_versions WHERE id = $1;

-- name: ListMatrixRows :many
SELECT cells FROM matrix_rows WHERE version_id = $1 ORDER BY origin;

-- name: PruneMatrixVersions :exec
DELETE FROM matrix_versions v
WHERE v.depot_id = $1
    AND NOT EXISTS (SELECT FROM matrices WHERE version_id = v.id)
    AND NOT EXISTS (SELECT FROM plans WHERE matrix_version_id = v.id)
    AND NOT EXISTS (SELECT FROM plans WHERE durations_version_id = v.id);
