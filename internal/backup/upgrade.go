package backup

import (
	"context"
	"fmt"
	"io"

	"github.com/jackc/pgx/v5"

	"evenroute/migrations"
)

// enterScratch gives migrations a blank slate. Their tables go into a new schema, and hide the real
// ones. River's are not made anew, and stay in view.
const enterScratch = `
CREATE SCHEMA evenroute_scratch;
ALTER SCHEMA reporting RENAME TO evenroute_scratch_reporting;
SELECT set_config('search_path', 'evenroute_scratch, ' || current_setting('search_path'), true)`

// upgradeAndLoad restores a backup of an older schema, by way of a temporary one of today's.
// The real schema is never rebuilt, so it keeps its grants and users' own views.
func upgradeAndLoad(ctx context.Context, tx pgx.Tx, old *decoder) (Summary, error) {
	temporary, err := newTemporary()
	if err != nil {
		return Summary{}, err
	}
	defer temporary.Close()
	summary, err := upgrade(ctx, tx, old, temporary.data)
	if err != nil {
		return Summary{}, fmt.Errorf("upgrade the backup from schema %d: %w", old.Schema, err)
	}
	upgraded, err := temporary.decode()
	if err != nil {
		return Summary{}, err
	}
	_, err = load(ctx, tx, upgraded)
	return summary, err
}

// upgrade builds old's schema, loads old, migrates it, and backs it up to w. It leaves tx as it was.
func upgrade(ctx context.Context, tx pgx.Tx, old *decoder, w io.Writer) (Summary, error) {
	scratch, err := tx.Begin(ctx)
	if err != nil {
		return Summary{}, err
	}
	defer scratch.Rollback(ctx)
	if _, err := scratch.Exec(ctx, enterScratch); err != nil {
		return Summary{}, err
	}
	if err := migrations.Replay(ctx, scratch, 0, old.Schema); err != nil {
		return Summary{}, err
	}
	summary, err := load(ctx, scratch, old)
	if err != nil {
		return Summary{}, err
	}
	if err := migrations.Replay(ctx, scratch, old.Schema, migrations.Latest()); err != nil {
		return Summary{}, err
	}
	if _, err := dump(ctx, scratch, migrations.Latest(), w); err != nil {
		return Summary{}, err
	}
	return summary, scratch.Rollback(ctx)
}
