package reporting

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

const insufficientPrivilege = "42501"

// grants takes the role and the database. By default, every role may make temporary tables and large objects.
const grants = `
GRANT CONNECT ON DATABASE %[2]s TO %[1]s;
GRANT USAGE ON SCHEMA reporting TO %[1]s;
GRANT SELECT ON ALL TABLES IN SCHEMA reporting TO %[1]s;
ALTER DEFAULT PRIVILEGES IN SCHEMA reporting GRANT SELECT ON TABLES TO %[1]s;
REVOKE TEMPORARY ON DATABASE %[2]s FROM PUBLIC;
REVOKE CREATE ON SCHEMA public FROM PUBLIC;
REVOKE EXECUTE ON FUNCTION lo_creat, lo_create, lo_from_bytea FROM PUBLIC`

// ReaderURL returns the connection string of a role that may only read the schema reporting, and
// makes the role if need be. Roles span a cluster, so each database gives its own a random name.
func ReaderURL(ctx context.Context, pool *pgxpool.Pool) (string, error) {
	var name, password string
	err := pgx.BeginFunc(ctx, pool, func(tx pgx.Tx) error {
		// The update changes nothing, but makes callers take turns.
		var exists bool
		var database, literal string
		err := tx.QueryRow(ctx, `INSERT INTO report_reader (name, password) VALUES ($1, $2)
			ON CONFLICT (only_row) DO UPDATE SET only_row = true
			RETURNING name, password, quote_literal(password), quote_ident(current_database()), to_regrole(quote_ident(name)) IS NOT NULL`,
			"evenroute_reports_"+strings.ToLower(rand.Text()[:8]), rand.Text()).Scan(&name, &password, &literal, &database, &exists)
		if err != nil {
			return err
		}
		role := pgx.Identifier{name}.Sanitize()
		if !exists {
			if _, err := tx.Exec(ctx, fmt.Sprintf(`CREATE ROLE %[1]s LOGIN PASSWORD %[2]s;
				ALTER ROLE %[1]s SET search_path = reporting`, role, literal)); err != nil {
				return err
			}
		}
		_, err = tx.Exec(ctx, fmt.Sprintf(grants, role, database))
		return err
	})
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == insufficientPrivilege {
		return "", fmt.Errorf("make a role for reports: %w; docs/reporting.md has the grant for an administrator to run", err)
	}
	if err != nil {
		return "", err
	}
	return connectionString(pool.Config().ConnConfig, url.UserPassword(name, password)), nil
}

// connectionString keeps the owner's server and way of checking it, but none of the owner's secrets.
func connectionString(owner *pgx.ConnConfig, user *url.Userinfo) string {
	address := url.URL{Scheme: "postgres", User: user, Path: "/" + owner.Database}
	query, port := url.Values{}, strconv.Itoa(int(owner.Port))
	if given, err := url.Parse(owner.ConnString()); err == nil {
		for _, key := range []string{"sslmode", "sslrootcert"} {
			if value := given.Query().Get(key); value != "" {
				query.Set(key, value)
			}
		}
	}
	if filepath.IsAbs(owner.Host) {
		password, _ := user.Password()
		address.User = nil
		query = url.Values{"host": {owner.Host}, "port": {port}, "user": {user.Username()}, "password": {password}, "sslmode": {"disable"}}
	} else {
		address.Host = net.JoinHostPort(owner.Host, port)
	}
	// libpq does not read "+" as a space.
	address.RawQuery = strings.ReplaceAll(query.Encode(), "+", "%20")
	return address.String()
}
