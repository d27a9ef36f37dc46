// Package backup copies a whole database to a file and back, without pg_dump. It finds the
// tables in the catalogue, so a new one needs no change here. docs/backup.md describes the file.
package backup

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/problem"
	"evenroute/migrations"
)

// copySettings make COPY's text exact and the same on every server, and let it take its time.
// With row_security off, a policy causes an error in place of missing rows.
const copySettings = `
SET LOCAL client_encoding = 'UTF8';
SET LOCAL DateStyle = 'ISO, YMD';
SET LOCAL IntervalStyle = postgres;
SET LOCAL extra_float_digits = 3;
SET LOCAL row_security = off;
SET LOCAL statement_timeout = 0;
SET LOCAL idle_in_transaction_session_timeout = 0`

// Summary says what was backed up or restored.
type Summary struct {
	// Taken is the moment that the backup shows.
	Taken  time.Time
	Tables int
	Rows   int64
	// Warnings name what a restore could not bring back.
	Warnings []string
}

// Write streams the database to w as it is at one moment, while others go on using it.
// The schema may be older than this program's.
func Write(ctx context.Context, pool *pgxpool.Pool, w io.Writer) (summary Summary, err error) {
	tables, err := listTables(ctx, pool)
	if err != nil {
		return Summary{}, err
	}
	if len(tables) == 0 {
		return Summary{}, problem.Invalidf("there is nothing to back up: Evenroute has never used this database; check --data-dir or DATABASE_URL")
	}
	err = pgx.BeginTxFunc(ctx, pool, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
		// The first query takes the snapshot, and LOCK is none. If it came later, a restore
		// or a migration in between could make tables look empty.
		if _, err := tx.Exec(ctx, copySettings+"; LOCK "+tableList(tables)+" IN ACCESS SHARE MODE"); err != nil {
			return err
		}
		schema, err := migrations.Version(ctx, tx)
		if err != nil {
			return err
		}
		if schema > migrations.Latest() {
			return migrations.ErrNewer
		}
		summary, err = dump(ctx, tx, schema, w)
		return err
	})
	return summary, err
}

// dump writes what tx sees.
func dump(ctx context.Context, tx pgx.Tx, schema int64, w io.Writer) (_ Summary, err error) {
	m := manifest{Schema: schema, Taken: time.Now().UTC().Truncate(time.Second)}
	if m.Tables, err = listTables(ctx, tx); err != nil {
		return Summary{}, err
	}
	if m.Sequences, err = readSequences(ctx, tx); err != nil {
		return Summary{}, err
	}
	out, err := newEncoder(w, m)
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{Taken: m.Taken, Tables: len(m.Tables)}
	for _, t := range m.Tables {
		tag, err := tx.Conn().PgConn().CopyTo(ctx, out, "COPY "+t.withColumns()+" TO STDOUT")
		if err != nil {
			return Summary{}, fmt.Errorf("back up %s: %w", t.Name, err)
		}
		if err := out.endTable(); err != nil {
			return Summary{}, err
		}
		summary.Rows += tag.RowsAffected()
	}
	return summary, out.Close()
}
