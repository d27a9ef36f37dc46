package backup

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"
)

// ours selects the tables and sequences c that a backup holds: those on the search path with the
// owner of the migrations. The records of migrations describe a schema, so each database keeps its own.
const ours = `pg_table_is_visible(c.oid)
	AND c.relnamespace <> 'pg_catalog'::regnamespace
	AND c.relowner = (SELECT relowner FROM pg_class WHERE oid = to_regclass('goose_db_version'))
	AND c.relname !~ '^(goose_db_version|river_migration)'
	AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`

type querier interface {
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
}

type table struct {
	Name string `json:"name"`
	// Columns leaves out the generated ones, which Postgres computes again.
	Columns []string `json:"columns"`
}

func (t table) withColumns() string { return quote(t.Name) + " (" + quote(t.Columns...) + ")" }

func listTables(ctx context.Context, q querier) ([]table, error) {
	rows, _ := q.Query(ctx, `SELECT c.relname, array_agg(a.attname::text ORDER BY a.attnum)
		FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
		WHERE c.relkind = 'r' AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = '' AND `+ours+`
		GROUP BY c.relname ORDER BY c.relname`)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[table])
}

// readSequences returns the next value of each sequence, by name.
func readSequences(ctx context.Context, tx pgx.Tx) (map[string]int64, error) {
	rows, _ := tx.Query(ctx, `SELECT c.relname FROM pg_class c WHERE c.relkind = 'S' AND `+ours)
	names, err := pgx.CollectRows(rows, pgx.RowTo[string])
	if err != nil {
		return nil, err
	}
	sequences := make(map[string]int64, len(names))
	for _, name := range names {
		var next int64
		if err := tx.QueryRow(ctx, "SELECT last_value + is_called::int FROM "+quote(name)).Scan(&next); err != nil {
			return nil, err
		}
		sequences[name] = next
	}
	return sequences, nil
}

// suspension returns the statements that lift all foreign keys and triggers, and those that put them back.
// An owner may run them, unlike session_replication_role. Without foreign keys, tables load in any
// order, cycles included; adding a key back checks all its rows at once. Keys return in their old
// order, which is the one in which they cascade.
func suspension(ctx context.Context, tx pgx.Tx) (lift, putBack string, err error) {
	err = tx.QueryRow(ctx, `SELECT coalesce(string_agg(lift, ';'), ''), coalesce(string_agg(put_back, ';' ORDER BY oid), '') FROM (
		SELECT k.oid, format('ALTER TABLE %I DROP CONSTRAINT %I', c.relname, k.conname),
			format('ALTER TABLE %I ADD CONSTRAINT %I %s', c.relname, k.conname, pg_get_constraintdef(k.oid))
		FROM pg_constraint k JOIN pg_class c ON c.oid = k.conrelid WHERE k.contype = 'f' AND `+ours+`
		UNION ALL
		SELECT t.oid, format('ALTER TABLE %I DISABLE TRIGGER %I', c.relname, t.tgname),
			format('ALTER TABLE %I ENABLE %s TRIGGER %I', c.relname, CASE t.tgenabled WHEN 'A' THEN 'ALWAYS' END, t.tgname)
		FROM pg_trigger t JOIN pg_class c ON c.oid = t.tgrelid WHERE NOT t.tgisinternal AND t.tgenabled IN ('O', 'A') AND `+ours+`
	) AS statements (oid, lift, put_back)`).Scan(&lift, &putBack)
	return lift, putBack, err
}

// quote returns names as a list of SQL identifiers.
func quote(names ...string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = pgx.Identifier{name}.Sanitize()
	}
	return strings.Join(quoted, ", ")
}

func tableList(tables []table) string {
	names := make([]string, len(tables))
	for i, t := range tables {
		names[i] = t.Name
	}
	return quote(names...)
}
