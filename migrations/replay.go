package migrations

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"
)

// Replay runs the SQL migrations with numbers above from, up to and including to, and records
// none of them. Unlike [Up] it stays within tx, which lets an old backup be restored whole or not at all.
func Replay(ctx context.Context, tx pgx.Tx, from, to int64) error {
	files, err := FS.ReadDir(".")
	if err != nil {
		return err
	}
	for _, file := range files {
		number, err := goose.NumericComponent(file.Name())
		if err != nil {
			return err
		}
		if number <= from || number > to {
			continue
		}
		text, err := FS.ReadFile(file.Name())
		if err != nil {
			return err
		}
		// To Postgres, goose's other marks are comments.
		up, _, _ := strings.Cut(string(text), "-- +goose Down")
		if _, err := tx.Exec(ctx, up); err != nil {
			return fmt.Errorf("migration %s: %w", file.Name(), err)
		}
	}
	return nil
}
