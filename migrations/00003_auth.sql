-- Who may come in. Of each secret, only a hash is stored.

-- +goose Up
CREATE TABLE users (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    username      text NOT NULL CHECK (username <> ''),
    password_hash text NOT NULL,
    role          text NOT NULL CHECK (role IN ('viewer', 'planner', 'admin')),
    created_at    timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX users_username_key ON users (lower(username));

-- A session without a user belongs to a visitor who came by the demo link.
CREATE TABLE sessions (
    secret_hash bytea PRIMARY KEY,
    user_id     bigint REFERENCES users ON DELETE CASCADE,
    expires_at  timestamptz NOT NULL
);
CREATE INDEX ON sessions (user_id);

CREATE TABLE api_tokens (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    secret_hash bytea NOT NULL UNIQUE,
    name        text NOT NULL CHECK (name <> ''),
    role        text NOT NULL CHECK (role IN ('viewer', 'planner', 'admin')),
    created_at  timestamptz NOT NULL DEFAULT now()
);

-- Using a link deletes it. The path is the page that it opens.
CREATE TABLE one_time_links (
    secret_hash bytea PRIMARY KEY,
    purpose     text NOT NULL CHECK (purpose IN ('setup', 'demo')),
    path        text NOT NULL,
    expires_at  timestamptz NOT NULL
);

-- +goose Down
DROP TABLE one_time_links, api_tokens, sessions, users;
