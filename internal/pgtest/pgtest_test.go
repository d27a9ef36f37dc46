package pgtest_test

import (
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/pgtest"
)

func TestDatabasesAreMigratedAndApart(t *testing.T) {
	t.Parallel()
	has := func(pool *pgxpool.Pool, table string) (found bool) {
		if err := pool.QueryRow(t.Context(), "SELECT to_regclass($1) IS NOT NULL", table).Scan(&found); err != nil {
			t.Fatal(err)
		}
		return found
	}
	first := pgtest.New(t)
	if _, err := first.Exec(t.Context(), "CREATE TABLE mark ()"); err != nil {
		t.Fatal(err)
	}
	second := pgtest.New(t)
	if has(second, "mark") {
		t.Error("one database shows another's table")
	}
	if !has(second, "river_job") {
		t.Error("New is not migrated")
	}
	if has(pgtest.Empty(t), "river_job") {
		t.Error("Empty is migrated")
	}
}
