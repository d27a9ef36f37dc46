-- name: LockUsers :exec
LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE;

-- name: AdministratorExists :one
SELECT EXISTS (SELECT FROM users WHERE role = 'admin');

-- name: CreateUser :one
INSERT INTO users (username, password_hash, role) VALUES ($1, $2, $3) RETURNING *;

-- name: GetUser :one
SELECT * FROM users WHERE id = $1;

-- name: GetUserByName :one
SELECT * FROM users WHERE lower(username) = lower(@username);

-- name: ListUsers :many
SELECT u.id, u.username, u.role, (u.password_hash IS NOT NULL)::boolean AS has_password, u.signed_in_at,
    l.expires_at AS link_expires_at,
    (SELECT count(*) FROM sessions s WHERE s.user_id = u.id AND s.expires_at > now()) AS sessions
FROM users u LEFT JOIN one_time_links l ON l.user_id = u.id AND l.expires_at > now()
WHERE sqlc.narg(id)::bigint IS NULL OR u.id = sqlc.narg(id)
ORDER BY lower(u.username);

-- One who has no password cannot take the place of one who has.
-- name: AnotherAdministratorExists :one
SELECT EXISTS (
    SELECT FROM users other JOIN users u ON u.id = $1 AND u.id <> other.id
    WHERE other.role = 'admin' AND (other.password_hash IS NOT NULL OR u.password_hash IS NULL)
);

-- name: SetUserRole :exec
UPDATE users SET role = $2 WHERE id = $1;

-- name: SetUserPassword :exec
UPDATE users SET password_hash = $2 WHERE id = $1;

-- name: NoteSignIn :exec
UPDATE users SET signed_in_at = now(), signed_in_from = @network::text WHERE id = @id;

-- name: DeleteUser :exec
DELETE FROM users WHERE id = $1;

-- name: CreateSession :exec
INSERT INTO sessions (secret_hash, user_id, address, expires_at) VALUES ($1, $2, $3, $4);

-- name: GetSessionUser :one
SELECT s.id, s.user_id, u.username, u.role
FROM sessions s LEFT JOIN users u ON u.id = s.user_id
WHERE s.secret_hash = $1 AND s.expires_at > now();

-- name: ListSessions :many
SELECT id, created_at, address FROM sessions WHERE user_id = @user_id::bigint AND expires_at > now() ORDER BY created_at DESC;

-- name: DeleteSession :exec
DELETE FROM sessions WHERE secret_hash = $1;

-- name: DeleteUserSessions :exec
DELETE FROM sessions WHERE user_id = @user_id::bigint AND id <> @but_id;

-- name: DeleteDemoAccess :exec
WITH links AS (DELETE FROM one_time_links WHERE purpose = 'demo')
DELETE FROM sessions WHERE user_id IS NULL;

-- name: CreateToken :one
INSERT INTO api_tokens (secret_hash, name, role, expires_at) VALUES ($1, $2, $3, $4) RETURNING *;

-- name: GetToken :one
SELECT * FROM api_tokens WHERE secret_hash = $1 AND coalesce(expires_at > now(), true);

-- name: GetTokenByID :one
SELECT * FROM api_tokens WHERE id = $1;

-- name: ListTokens :many
SELECT * FROM api_tokens ORDER BY id;

-- name: NoteTokenUse :exec
UPDATE api_tokens SET used_at = now() WHERE id = $1;

-- name: DeleteToken :one
DELETE FROM api_tokens WHERE id = $1 RETURNING name;

-- name: AccessIsValid :one
SELECT EXISTS (
    SELECT FROM sessions s WHERE s.id = @session_id AND s.expires_at > now()
    UNION ALL
    SELECT FROM api_tokens t WHERE t.id = @token_id AND coalesce(t.expires_at > now(), true)
);

-- name: CreateLink :exec
INSERT INTO one_time_links (secret_hash, purpose, path, user_id, expires_at) VALUES ($1, $2, $3, $4, $5);

-- name: LinkExists :one
SELECT EXISTS (SELECT FROM one_time_links WHERE secret_hash = $1 AND purpose = $2 AND expires_at > now());

-- name: GetLinkUser :one
SELECT u.* FROM one_time_links l JOIN users u ON u.id = l.user_id WHERE l.secret_hash = $1 AND l.expires_at > now();

-- name: UseLink :one
DELETE FROM one_time_links WHERE secret_hash = $1 AND purpose = $2 AND expires_at > now() RETURNING path;

-- name: DeleteUserLink :exec
DELETE FROM one_time_links WHERE user_id = @user_id::bigint;

-- name: LockSignInAttempts :exec
SELECT pg_advisory_xact_lock(hashtext('sign_in_attempts'));

-- name: ListSignInAttempts :many
SELECT (username_hash = sha256(convert_to(lower(@username), 'UTF8')))::boolean AS same_username,
    (network = @network)::boolean AS same_network,
    ceil(extract(epoch FROM expires_at - statement_timestamp()))::integer AS seconds_left
FROM sign_in_attempts
WHERE (username_hash = sha256(convert_to(lower(@username), 'UTF8')) OR network = @network) AND expires_at > statement_timestamp()
ORDER BY expires_at DESC;

-- name: CreateSignInAttempt :exec
INSERT INTO sign_in_attempts (username_hash, network, expires_at)
VALUES (sha256(convert_to(lower(@username), 'UTF8')), @network, now() + make_interval(secs => @seconds));

-- name: DeleteSignInAttempts :exec
DELETE FROM sign_in_attempts WHERE username_hash = sha256(convert_to(lower(@username), 'UTF8')) AND network = @network;

-- name: DeleteExpiredAccess :exec
WITH old_sessions AS (DELETE FROM sessions WHERE expires_at <= now()),
    old_links AS (DELETE FROM one_time_links WHERE expires_at <= now()),
    old_route_links AS (DELETE FROM route_links WHERE expires_at <= now()),
    old_attempts AS (DELETE FROM sign_in_attempts WHERE expires_at <= now())
DELETE FROM api_tokens WHERE api_tokens.expires_at <= @tokens_before::timestamptz;
