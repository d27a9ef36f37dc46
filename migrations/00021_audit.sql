-- The audit log, paused schedules, the webhook's event for a run without a plan, and plans listed by date.

-- +goose Up

-- Who changed what. An entry has no foreign keys, and holds the names as they
-- were, so that it outlasts its actor and its thing.
CREATE TABLE audit_entries (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    occurred_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    actor_kind  text NOT NULL,
    actor_id    bigint NOT NULL, -- 0 for an actor without one
    actor_name  text NOT NULL,
    action      text NOT NULL,
    thing_kind  text NOT NULL,
    thing_id    bigint NOT NULL, -- 0 for a thing of which there is only one
    thing_name  text NOT NULL,
    summary     text NOT NULL
);
CREATE INDEX ON audit_entries (thing_kind, thing_id, id);
CREATE INDEX ON audit_entries (occurred_at);

-- A paused schedule has no runs but those that are asked for.
ALTER TABLE schedules ADD COLUMN paused boolean NOT NULL DEFAULT false;

-- A delivery is about a plan or, if a run has none, about its schedule. Either may since have been removed.
ALTER TABLE webhook_deliveries ALTER COLUMN plan_id DROP NOT NULL, ADD COLUMN schedule_id bigint;

-- +goose StatementBegin
CREATE FUNCTION queue_schedule_delivery() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO webhook_deliveries (event, schedule_id, body)
    SELECT TG_ARGV[0], s.id, json_build_object(
        'id', gen_random_uuid(), 'event', TG_ARGV[0], 'occurred_at', now(),
        'run', json_build_object(
            'id', NEW.id, 'schedule_id', s.id, 'local_date', NEW.local_date, 'plan_date', NEW.plan_date,
            'depot_id', d.id, 'depot_name', d.name, 'fleet_id', f.id, 'fleet_name', f.name,
            'manual', NEW.manual, 'outcome', NEW.outcome, 'reason', NEW.reason))::text
    FROM webhook, schedules s JOIN fleets f ON f.id = s.fleet_id JOIN depots d ON d.id = f.depot_id
    WHERE s.id = NEW.schedule_id AND NOT d.demo AND d.demo_id IS NULL
    FOR KEY SHARE OF webhook;
    RETURN NULL;
END
$$;
-- +goose StatementEnd

-- A run that fails later has a plan, whose own event reports it.
CREATE TRIGGER schedule_failed AFTER INSERT ON schedule_runs FOR EACH ROW
WHEN (NEW.outcome IN ('failed', 'missed')) EXECUTE FUNCTION queue_schedule_delivery('schedule.failed');

CREATE INDEX plans_by_date ON plans (date, id);

-- +goose Down
DROP INDEX plans_by_date;
DROP FUNCTION queue_schedule_delivery CASCADE;
DELETE FROM webhook_deliveries WHERE plan_id IS NULL;
ALTER TABLE webhook_deliveries ALTER COLUMN plan_id SET NOT NULL, DROP COLUMN schedule_id;
ALTER TABLE schedules DROP COLUMN paused;
DROP TABLE audit_entries;
