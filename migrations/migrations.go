// Package migrations holds the database's schema and brings a database up to it.
package migrations

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"
)

// FS holds the migrations that are written in SQL. Number 1, River's tables, is in Go.
//
//go:embed *.sql
var FS embed.FS

// riverVersion is pinned so that migration 1 never changes with the library.
// A newer River schema gets a migration of its own.
const riverVersion = 8

// A process tries the lock every lockPeriod seconds, lockTries times.
const (
	lockPeriod = 1
	lockTries  = 600
)

// Up applies the migrations that the database lacks. Several processes may call it at once.
// It returns [ErrNewer], and changes nothing, if the database has one that this program does not know.
func Up(ctx context.Context, pool *pgxpool.Pool) error { return UpTo(ctx, pool, Latest()) }

// UpTo is like [Up], but stops at a version. It never takes a migration back.
func UpTo(ctx context.Context, pool *pgxpool.Pool, version int64) (err error) {
	if _, err := knownVersion(ctx, pool); err != nil {
		return err
	}
	// The lock holds a connection throughout, so it must not come out of the pool.
	conn := stdlib.OpenDB(*pool.Config().ConnConfig)
	defer func() { err = errors.Join(err, conn.Close()) }()

	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(lockPeriod, lockTries))
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, FS,
		goose.WithSessionLocker(locker),
		goose.WithDisableGlobalRegistry(true),
		goose.WithGoMigrations(goose.NewGoMigration(1, migrateRiver(pool), nil)),
	)
	if err != nil {
		return err
	}
	if _, err := provider.UpTo(ctx, version); err != nil {
		return fmt.Errorf("migrate the database: %w", err)
	}
	// A newer release may have had the lock first.
	_, err = knownVersion(ctx, pool)
	return err
}

// migrateRiver runs outside a transaction, since River commits each of its own steps.
func migrateRiver(pool *pgxpool.Pool) *goose.GoFunc {
	return &goose.GoFunc{RunDB: func(ctx context.Context, _ *sql.DB) error {
		migrator, err := rivermigrate.New(riverpgxv5.New(pool), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
		if err != nil {
			return err
		}
		_, err = migrator.Migrate(ctx, rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{TargetVersion: riverVersion})
		return err
	}}
}
