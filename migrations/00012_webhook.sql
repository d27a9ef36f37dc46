-- +goose Up

-- At most one row. The secret is kept as it is, since signing needs it.
CREATE TABLE webhook (
    id     boolean PRIMARY KEY DEFAULT true CHECK (id),
    url    text NOT NULL,
    secret text NOT NULL
);

CREATE TABLE webhook_deliveries (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    webhook_id boolean NOT NULL DEFAULT true REFERENCES webhook ON DELETE CASCADE,
    event      text NOT NULL,
    plan_id    bigint NOT NULL, -- may since have been removed
    body       text NOT NULL,
    status     text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'delivered', 'failed')),
    attempts   integer NOT NULL DEFAULT 0,
    result     text NOT NULL DEFAULT '', -- of the last attempt
    created_at timestamptz NOT NULL DEFAULT now(),
    due_at     timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON webhook_deliveries (due_at) WHERE status = 'pending';

-- A trigger queues the delivery, so that it commits with its event, whichever code caused that.
-- The lock on the webhook's row keeps its removal from failing the plan's transaction.
-- +goose StatementBegin
CREATE FUNCTION queue_webhook_delivery() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO webhook_deliveries (event, plan_id, body)
    SELECT TG_ARGV[0], NEW.id, json_strip_nulls(json_build_object(
        'id', gen_random_uuid(), 'event', TG_ARGV[0], 'occurred_at', now(),
        'plan', json_build_object(
            'id', NEW.id, 'date', NEW.date, 'depot_id', NEW.depot_id, 'depot_name', NEW.depot_name,
            'fleet_id', NEW.fleet_id, 'fleet_name', NEW.fleet_name,
            'unit', NEW.unit, 'max', NEW.max_length, 'total', NEW.total_length,
            'published_by', nullif(NEW.published_by, ''), 'failure', nullif(NEW.failure, ''))))::text
    FROM webhook WHERE NOT EXISTS (SELECT FROM depots WHERE depots.id = NEW.depot_id AND demo)
    FOR KEY SHARE;
    RETURN NULL;
END
$$;
-- +goose StatementEnd

CREATE TRIGGER plan_published AFTER UPDATE OF published ON plans FOR EACH ROW
WHEN (NEW.published AND NOT OLD.published) EXECUTE FUNCTION queue_webhook_delivery('plan.published');

CREATE TRIGGER plan_failed AFTER UPDATE OF status ON plans FOR EACH ROW
WHEN (NEW.status = 'failed' AND OLD.status <> 'failed') EXECUTE FUNCTION queue_webhook_delivery('plan.failed');

-- The past days that the demo has had planned, so that none is planned twice.
CREATE TABLE demo_days (
    depot_id bigint NOT NULL REFERENCES depots ON DELETE CASCADE,
    date     date NOT NULL,
    PRIMARY KEY (depot_id, date)
);

-- +goose Down
DROP FUNCTION queue_webhook_delivery CASCADE;
DROP TABLE demo_days, webhook_deliveries, webhook;
