-- Administrators manage users and tokens, tokens expire, and failed sign-ins are counted.

-- +goose Up

-- A user who is invited, or whose password was reset, has no password until they follow their link.
ALTER TABLE users
    ALTER COLUMN password_hash DROP NOT NULL,
    ADD COLUMN signed_in_at   timestamptz,
    ADD COLUMN signed_in_from text;

ALTER TABLE sessions
    ADD COLUMN id         bigint NOT NULL GENERATED ALWAYS AS IDENTITY UNIQUE,
    ADD COLUMN created_at timestamptz NOT NULL DEFAULT now(),
    ADD COLUMN address    text NOT NULL DEFAULT '';
UPDATE sessions SET created_at = expires_at - interval '720 hours';
UPDATE users SET signed_in_at = (SELECT max(created_at) FROM sessions WHERE user_id = users.id);

-- A token without an expiry lasts until it is revoked, as do all that exist already.
ALTER TABLE api_tokens
    ADD COLUMN expires_at timestamptz,
    ADD COLUMN used_at    timestamptz;

ALTER TABLE one_time_links
    ADD COLUMN user_id bigint UNIQUE REFERENCES users ON DELETE CASCADE,
    DROP CONSTRAINT one_time_links_purpose_check,
    ADD CONSTRAINT one_time_links_purpose_check CHECK (purpose IN ('setup', 'demo', 'password')),
    ADD CONSTRAINT one_time_links_user_check CHECK ((purpose = 'password') = (user_id IS NOT NULL));

-- Tries at a password that have not succeeded. The username is hashed, since people mistake its field for the password's.
CREATE TABLE sign_in_attempts (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    username_hash bytea NOT NULL,
    network       text NOT NULL,
    expires_at    timestamptz NOT NULL
);
CREATE INDEX ON sign_in_attempts (username_hash);
CREATE INDEX ON sign_in_attempts (network);

-- +goose Down
DROP TABLE sign_in_attempts;
DELETE FROM one_time_links WHERE purpose = 'password';
ALTER TABLE one_time_links
    DROP COLUMN user_id,
    DROP CONSTRAINT one_time_links_purpose_check,
    ADD CONSTRAINT one_time_links_purpose_check CHECK (purpose IN ('setup', 'demo'));
DELETE FROM api_tokens WHERE expires_at <= now();
ALTER TABLE api_tokens DROP COLUMN expires_at, DROP COLUMN used_at;
ALTER TABLE sessions DROP COLUMN id, DROP COLUMN created_at, DROP COLUMN address;
DELETE FROM users WHERE password_hash IS NULL;
ALTER TABLE users
    ALTER COLUMN password_hash SET NOT NULL,
    DROP COLUMN signed_in_at,
    DROP COLUMN signed_in_from;
