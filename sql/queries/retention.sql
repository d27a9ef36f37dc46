-- name: ListOldDrafts :many
-- A draft is old if it ended, and its date passed, before the cutoff. Withdrawing a plan leaves its published_at.
SELECT id, depot_id FROM plans
WHERE published_at IS NULL AND status NOT IN ('queued', 'running') AND what_if_id IS NULL
    AND coalesce(finished_at, created_at) < @cutoff::timestamptz AND date + 1 <= @cutoff::timestamptz
    AND (sqlc.narg(id)::bigint IS NULL OR id = sqlc.narg(id))
    -- A plan that is waiting or running may still need the one that it starts from.
    AND NOT EXISTS (SELECT 1 FROM plans next WHERE next.source_id = plans.id AND next.status IN ('queued', 'running'))
ORDER BY id;

-- name: DeleteDraft :exec
DELETE FROM plans WHERE id = $1;
