-- name: GetWebhookURL :one
SELECT url FROM webhook;

-- name: SetWebhook :exec
INSERT INTO webhook (url, secret) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET url = excluded.url, secret = excluded.secret;

-- name: DeleteWebhook :execrows
DELETE FROM webhook;

-- name: ListDeliveries :many
SELECT * FROM webhook_deliveries ORDER BY id DESC LIMIT @row_limit;

-- name: ClaimDelivery :one
-- Putting the delivery off keeps other workers from it, and brings it back if this one dies.
UPDATE webhook_deliveries d
SET attempts = d.attempts + 1, due_at = now() + make_interval(secs => sqlc.arg(first_wait_seconds)::float8 * power(2, d.attempts))
FROM webhook w
WHERE d.id = (
    SELECT due.id FROM webhook_deliveries due WHERE due.status = 'pending' AND due.due_at <= now()
    ORDER BY due.due_at, due.id LIMIT 1 FOR UPDATE SKIP LOCKED
)
RETURNING d.id, d.attempts, d.body, w.url, w.secret;

-- name: SettleDelivery :exec
UPDATE webhook_deliveries SET status = $2, result = $3 WHERE id = $1 AND status = 'pending';

-- name: PruneDeliveries :exec
DELETE FROM webhook_deliveries old WHERE old.status <> 'pending'
    AND old.id NOT IN (SELECT kept.id FROM webhook_deliveries kept ORDER BY kept.id DESC LIMIT @row_limit);
