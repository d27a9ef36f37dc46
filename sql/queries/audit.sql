-- name: CreateAuditEntry :exec
INSERT INTO audit_entries (actor_kind, actor_id, actor_name, action, thing_kind, thing_id, thing_name, summary)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8);

-- name: ListAuditEntries :many
SELECT * FROM audit_entries
WHERE id < @before
  AND (@actor::text = '' OR lower(actor_name) = lower(@actor) OR actor_kind = @actor)
  AND (@action::text = '' OR action = @action)
  AND (@thing_kind::text = '' OR thing_kind = @thing_kind)
  AND (@thing_id::bigint = 0 OR thing_id = @thing_id)
  AND (@words::text = '' OR strpos(lower(thing_name || ' ' || summary), lower(@words)) > 0)
  AND (sqlc.narg(since)::timestamptz IS NULL OR occurred_at >= sqlc.narg(since))
  AND (sqlc.narg(until)::timestamptz IS NULL OR occurred_at < sqlc.narg(until))
ORDER BY id DESC
LIMIT @row_limit;
