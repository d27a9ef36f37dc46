package migrations

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"
)

// ErrNewer means that a later release has migrated the database, so that this one must leave it alone.
var ErrNewer = errors.New("the database was upgraded by a newer Evenroute")

// Querier is a pool, a connection or a transaction.
type Querier interface {
	QueryRow(ctx context.Context, sql string, args ...any) pgx.Row
}

// Latest returns the version of the newest migration that this program has.
func Latest() int64 { return latest() }

var latest = sync.OnceValue(func() (version int64) {
	names, _ := fs.Glob(FS, "*.sql") // only a bad pattern fails
	for _, name := range names {
		if number, err := goose.NumericComponent(name); err == nil {
			version = max(version, number)
		}
	}
	return version
})

// Version returns the newest migration that the database has had, or 0 if it has had none. It writes nothing.
func Version(ctx context.Context, db Querier) (version int64, err error) {
	var begun bool
	if err = db.QueryRow(ctx, "SELECT to_regclass('goose_db_version') IS NOT NULL").Scan(&begun); err == nil && begun {
		err = db.QueryRow(ctx, "SELECT coalesce(max(version_id), 0) FROM goose_db_version").Scan(&version)
	}
	if err != nil {
		return 0, fmt.Errorf("read the schema's version: %w", err)
	}
	return version, nil
}

// Check returns an error unless the database answers, and has this program's schema. It is cheap enough for a probe.
func Check(ctx context.Context, db Querier) error {
	version, err := knownVersion(ctx, db)
	if err == nil && version < Latest() {
		return fmt.Errorf("the database's schema is at version %d, and this program needs %d", version, Latest())
	}
	return err
}

// knownVersion is like [Version], but refuses one beyond [Latest].
func knownVersion(ctx context.Context, db Querier) (int64, error) {
	version, err := Version(ctx, db)
	if version > Latest() {
		err = fmt.Errorf("%w: its schema is at version %d, and this program knows only up to %d. "+
			"Run the newer release, or restore a backup from before the upgrade", ErrNewer, version, Latest())
	}
	return version, err
}
