-- name: CreateUser :one
INSERT INTO users (username, password_hash, role) VALUES ($1, $2, $3) RETURNING id;

-- name: GetUserPassword :one
SELECT id, password_hash FROM users WHERE lower(username) = lower(@username);

-- name: AdministratorExists :one
SELECT EXISTS (SELECT FROM users WHERE role = 'admin');

-- name: CreateSession :exec
WITH expired AS (DELETE FROM sessions WHERE expires_at <= now())
INSERT INTO sessions (secret_hash, user_id, expires_at) VALUES ($1, $2, $3);

-- name: GetSessionUser :one
SELECT u.username, u.role
FROM sessions s LEFT JOIN users u ON u.id = s.user_id
WHERE s.secret_hash = $1 AND s.expires_at > now();

-- name: DeleteSession :exec
DELETE FROM sessions WHERE secret_hash = $1;

-- name: DeleteDemoAccess :exec
WITH links AS (DELETE FROM one_time_links WHERE purpose = 'demo')
DELETE FROM sessions WHERE user_id IS NULL;

-- name: CreateToken :exec
INSERT INTO api_tokens (secret_hash, name, role) VALUES ($1, $2, $3);

-- name: GetToken :one
SELECT name, role FROM api_tokens WHERE secret_hash = $1;

-- name: CreateLink :exec
WITH expired AS (DELETE FROM one_time_links WHERE expires_at <= now())
INSERT INTO one_time_links (secret_hash, purpose, path, expires_at) VALUES ($1, $2, $3, $4);

-- name: LinkExists :one
SELECT EXISTS (SELECT FROM one_time_links WHERE secret_hash = $1 AND purpose = $2 AND expires_at > now());

-- name: UseLink :one
DELETE FROM one_time_links WHERE secret_hash = $1 AND purpose = $2 AND expires_at > now() RETURNING path;

-- name: LockUsers :exec
LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE;
