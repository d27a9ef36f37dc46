package backup

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/problem"
)

// ErrHasData is why [Restore] does not overwrite a database unasked.
var ErrHasData = problem.Invalidf("the database already holds data")

// errWorking keeps a worker from writing the result of a job into data that it did not come from.
var errWorking = errors.New("a worker is in the middle of a job: try again when it has ended, or stop the servers and workers")

const restoreSettings = `
-- This bounds how long pages queue behind a restore that is itself waiting. Autovacuum gives way after 1 s.
SET LOCAL lock_timeout = '3s';
-- Under its usual name, workers might end this long transaction as a stalled one.
SET LOCAL application_name = 'restore by evenroute';
-- Deferred checks would keep their tables from being altered.
SET CONSTRAINTS ALL IMMEDIATE`

const (
	seizeTries = 8
	seizePause = 250 * time.Millisecond

	deadlockDetected = "40P01"
	lockNotAvailable = "55P03"
)

// isWorking tells a job that runs from one that a dead worker left marked as running. The latter
// has been cancelled, or its plan has gone on without it, or nobody is connected but the backends in $1.
const isWorking = `SELECT EXISTS (
	SELECT FROM river_job WHERE state = 'running' AND NOT metadata ? 'cancel_attempted_at' AND (kind <> 'plan' OR EXISTS (
		SELECT FROM plans WHERE id = (args->>'plan_id')::bigint AND generation = (args->>'generation')::int AND finished_at IS NULL))
) AND EXISTS (
	SELECT FROM pg_stat_activity WHERE datname = current_database() AND usename = session_user
		AND backend_type = 'client backend' AND pid <> pg_backend_pid() AND pid <> ALL ($1))`

// housekeeping are the tables, beside River's, that may fill before anyone has an account. Any other counts as data.
var housekeeping = []string{"one_time_links", "sign_in_attempts"}

// seize begins a transaction that has all tables to itself, at a moment when they may be replaced.
// Servers and idle workers wait for it, and then go on with the new data.
func seize(ctx context.Context, pool *pgxpool.Pool, overwrite bool) (pgx.Tx, error) {
	for try := 1; ; try++ {
		tx, err := pool.BeginTx(ctx, pgx.TxOptions{IsoLevel: pgx.ReadCommitted})
		if err != nil {
			return nil, err
		}
		if err = lockAndCheck(ctx, tx, idleBackends(ctx, pool), overwrite); err == nil {
			return tx, nil
		}
		tx.Rollback(ctx)
		if try == seizeTries || !mayPass(err) {
			return nil, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(seizePause):
		}
	}
}

func mayPass(err error) bool {
	pgErr, ok := errors.AsType[*pgconn.PgError](err)
	return errors.Is(err, errWorking) || ok && (pgErr.Code == deadlockDetected || pgErr.Code == lockNotAvailable)
}

func lockAndCheck(ctx context.Context, tx pgx.Tx, ownBackends []uint32, overwrite bool) error {
	tables, err := listTables(ctx, tx)
	if err != nil {
		return err
	}
	if len(tables) == 0 {
		return errors.New("the database has not been migrated")
	}
	// A refusal need not hold anyone up. Only the second look, under the lock, is certain.
	if err := check(ctx, tx, tables, ownBackends, overwrite); err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, copySettings+";"+restoreSettings+"; LOCK "+tableList(tables)+"; SELECT pg_stat_clear_snapshot()"); err != nil {
		return fmt.Errorf("the tables are in use, perhaps by a backup or a long report: %w", err)
	}
	return check(ctx, tx, tables, ownBackends, overwrite)
}

func check(ctx context.Context, tx pgx.Tx, tables []table, ownBackends []uint32, overwrite bool) error {
	if !overwrite {
		if err := checkEmpty(ctx, tx, tables); err != nil {
			return err
		}
	}
	var working bool
	err := tx.QueryRow(ctx, isWorking, ownBackends).Scan(&working)
	if err == nil && working {
		return errWorking
	}
	return err
}

func checkEmpty(ctx context.Context, tx pgx.Tx, tables []table) error {
	for _, t := range tables {
		if strings.HasPrefix(t.Name, "river_") || slices.Contains(housekeeping, t.Name) {
			continue
		}
		var filled bool
		if err := tx.QueryRow(ctx, "SELECT EXISTS (SELECT FROM "+quote(t.Name)+")").Scan(&filled); err != nil {
			return err
		}
		if filled {
			return ErrHasData
		}
	}
	return nil
}

// idleBackends returns the process ids of pool's connections that are not in use. It is never nil, which is NULL to SQL.
func idleBackends(ctx context.Context, pool *pgxpool.Pool) []uint32 {
	pids := []uint32{}
	for _, conn := range pool.AcquireAllIdle(ctx) {
		pids = append(pids, conn.Conn().PgConn().PID())
		conn.Release()
	}
	return pids
}
