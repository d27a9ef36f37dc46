package backup

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/reporting"
	"evenroute/migrations"
)

// Restore replaces all data of a migrated database with the backup's, in one transaction.
// Unless overwrite is set, a database that holds data gives [ErrHasData].
func Restore(ctx context.Context, pool *pgxpool.Pool, file File, overwrite bool) (Summary, error) {
	in, err := file.decode()
	if err != nil {
		return Summary{}, err
	}
	tx, err := seize(ctx, pool, overwrite)
	if err != nil {
		return Summary{}, err
	}
	defer tx.Rollback(ctx)

	if err := dismissReader(ctx, tx); err != nil {
		return Summary{}, err
	}
	bringBack := load
	if in.Schema < migrations.Latest() {
		bringBack = upgradeAndLoad
	}
	summary, err := bringBack(ctx, tx, in)
	if err != nil {
		return Summary{}, err
	}
	// An interruption from here on would leave the outcome in doubt.
	ctx = context.WithoutCancel(ctx)
	if err := tx.Commit(ctx); err != nil {
		return Summary{}, err
	}
	if err := admitReader(ctx, pool); err != nil {
		summary.Warnings = append(summary.Warnings, fmt.Sprintf("the login for reports is not back, until 'evenroute db url' succeeds: %v", err))
	}
	return summary, nil
}

// load replaces the rows of the backup's tables, which tx sees with the backup's schema.
func load(ctx context.Context, tx pgx.Tx, in *decoder) (Summary, error) {
	present, err := listTables(ctx, tx)
	if err != nil {
		return Summary{}, err
	}
	// With equal schemas, a table on one side only is one that a user added.
	tables := slices.DeleteFunc(present, func(t table) bool { return !hasTable(in.Tables, t.Name) })
	lift, putBack, err := suspension(ctx, tx)
	if err != nil {
		return Summary{}, err
	}
	if _, err := tx.Exec(ctx, lift+"; TRUNCATE "+tableList(tables)); err != nil {
		return Summary{}, fmt.Errorf("empty the tables: %w", err)
	}

	summary := Summary{Taken: in.Taken, Tables: len(tables)}
	for _, t := range in.Tables {
		if !hasTable(tables, t.Name) {
			summary.Warnings = append(summary.Warnings, fmt.Sprintf("the table %q is left out: it is not Evenroute's, and this database lacks it", t.Name))
			if _, err := io.Copy(io.Discard, in.nextTable()); err != nil {
				return Summary{}, err
			}
			continue
		}
		tag, err := tx.Conn().PgConn().CopyFrom(ctx, in.nextTable(), "COPY "+t.withColumns()+" FROM STDIN")
		if err != nil {
			return Summary{}, fmt.Errorf("restore %s: %w", t.Name, err)
		}
		summary.Rows += tag.RowsAffected()
	}
	if err := in.finish(); err != nil {
		return Summary{}, err
	}
	if _, err := tx.Exec(ctx, "ANALYZE "+tableList(tables)+"; "+putBack); err != nil {
		return Summary{}, fmt.Errorf("check the references: %w", err)
	}
	return summary, advanceSequences(ctx, tx, in.Sequences)
}

func hasTable(tables []table, name string) bool {
	return slices.ContainsFunc(tables, func(t table) bool { return t.Name == name })
}

// advanceSequences never turns one back, so an id that was given out after the backup
// does not come to mean something else.
func advanceSequences(ctx context.Context, tx pgx.Tx, wanted map[string]int64) error {
	current, err := readSequences(ctx, tx)
	if err != nil {
		return err
	}
	for name, next := range current {
		if wanted[name] > next {
			// Unlike setval, this is undone with the transaction.
			if _, err := tx.Exec(ctx, fmt.Sprintf("ALTER SEQUENCE %s RESTART WITH %d", quote(name), wanted[name])); err != nil {
				return err
			}
		}
	}
	return nil
}

// dismissReader shuts out the login for reports that the replaced data names. Roles live outside the database.
func dismissReader(ctx context.Context, tx pgx.Tx) error {
	var revoke string
	err := tx.QueryRow(ctx, `SELECT coalesce(string_agg(format('REVOKE USAGE ON SCHEMA reporting FROM %I', name), ';'), '')
		FROM report_reader JOIN pg_roles ON rolname = name`).Scan(&revoke)
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, revoke)
	return err
}

// admitReader makes the role that the restored data names, with its old password.
func admitReader(ctx context.Context, pool *pgxpool.Pool) error {
	var named bool
	if err := pool.QueryRow(ctx, "SELECT EXISTS (SELECT FROM report_reader)").Scan(&named); err != nil || !named {
		return err
	}
	_, err := reporting.ReaderURL(ctx, pool)
	return err
}
