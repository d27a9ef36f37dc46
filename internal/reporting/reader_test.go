package reporting_test

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/pgtest"
	"evenroute/internal/reporting"
	"evenroute/migrations"
	"evenroute/sql/reports"
)

func TestReaderOnlyReadsReports(t *testing.T) {
	t.Parallel()
	owner := newDatabase(t, fivePlans+plansUnderRules)
	address, err := reporting.ReaderURL(t.Context(), owner)
	check(t, err)
	if again, err := reporting.ReaderURL(t.Context(), owner); err != nil || again != address {
		t.Errorf("a second call gave %q, %v; want %q", again, err, address)
	}
	if other, err := reporting.ReaderURL(t.Context(), pgtest.New(t)); err != nil || other == address {
		t.Errorf("another database gave %q, %v", other, err)
	}
	reader, err := pgxpool.New(t.Context(), address)
	check(t, err)
	defer reader.Close()

	wantRows(t, reader, `SELECT count(*) FROM plan_balance`, "(8)")
	wantRows(t, reader, `SELECT nspname, count(*), bool_or(has_table_privilege(c.oid, 'INSERT, UPDATE, DELETE, TRUNCATE'))
		FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
		WHERE nspname NOT IN ('pg_catalog', 'information_schema') AND has_table_privilege(c.oid, 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE')
		GROUP BY 1`, "(reporting,12,f)")
	for _, statement := range []string{
		"TABLE public.users", "TABLE public.report_reader", "DELETE FROM public.plans", "DELETE FROM reporting.plan_balance",
		"CREATE TABLE public.t ()", "CREATE TABLE reporting.t ()", "CREATE TEMP TABLE t ()", "CREATE SCHEMA s", "SELECT lo_create(0)",
	} {
		_, err := reader.Exec(t.Context(), statement)
		if refusal, ok := errors.AsType[*pgconn.PgError](err); !ok || refusal.Code != "42501" {
			t.Errorf("%s: got %v, want it denied", statement, err)
		}
	}

	// Each file is a report, and runs as it stands.
	files, err := fs.Glob(reports.FS, "*.sql")
	check(t, err)
	for _, file := range files {
		_, err := reporting.Named(strings.TrimSuffix(file, ".sql"))
		check(t, err)
		query, err := reports.FS.ReadFile(file)
		check(t, err)
		if result, err := reader.Exec(t.Context(), string(query)); err != nil || result.RowsAffected() == 0 {
			t.Errorf("%s: got %v, %v; want rows", file, result, err)
		}
	}
}

func TestOwnerWhoIsNoSuperuser(t *testing.T) {
	t.Parallel()
	admin, name := pgtest.Empty(t), "owner_"+strings.ToLower(rand.Text())
	config := admin.Config()
	execute(t, admin, fmt.Sprintf("CREATE ROLE %s LOGIN; ALTER DATABASE %s OWNER TO %[1]s", name, config.ConnConfig.Database))
	config.ConnConfig.User = name
	owner, err := pgxpool.NewWithConfig(t.Context(), config)
	check(t, err)
	defer owner.Close()

	check(t, migrations.Up(t.Context(), owner))
	if _, err := reporting.ReaderURL(t.Context(), owner); err == nil || !strings.Contains(err.Error(), "docs/reporting.md") {
		t.Errorf("got %v, want the way to the grant", err)
	}
	execute(t, admin, "ALTER ROLE "+name+" CREATEROLE")
	_, err = reporting.ReaderURL(t.Context(), owner)
	check(t, err)
}
