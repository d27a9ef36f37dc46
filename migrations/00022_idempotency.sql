-- What a request with an Idempotency-Key has created, so that a retry finds it.

-- +goose Up
CREATE TABLE idempotency_keys (
    key_hash     bytea PRIMARY KEY, -- of the key and the token that sent it
    request_hash bytea NOT NULL,
    -- The request says what kind of thing this is. There is no foreign key: a retry must not bring back what was removed.
    created_id   bigint NOT NULL DEFAULT 0,
    expires_at   timestamptz NOT NULL
);
CREATE INDEX ON idempotency_keys (expires_at);

-- +goose Down
DROP TABLE idempotency_keys;
