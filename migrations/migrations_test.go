package migrations_test

import (
	"errors"
	"sync"
	"testing"

	"evenroute/internal/pgtest"
	"evenroute/migrations"
)

func TestUpFromSeveralProcessesAndAgain(t *testing.T) {
	t.Parallel()
	pool := pgtest.Empty(t)
	up := func() {
		if err := migrations.Up(t.Context(), pool); err != nil {
			t.Error(err)
		}
	}
	var group sync.WaitGroup
	group.Go(up)
	group.Go(up)
	group.Wait()
	up()

	var repeats, river, plans int
	err := pool.QueryRow(t.Context(), `SELECT
		(SELECT count(*) - count(DISTINCT version_id) FROM goose_db_version),
		(SELECT max(version) FROM river_migration),
		(SELECT count(*) FROM plans)`).Scan(&repeats, &river, &plans)
	if err != nil || repeats != 0 || river != 8 {
		t.Errorf("%d migrations ran twice, River is at %d, error %v", repeats, river, err)
	}
}

func TestUpToStopsAtItsVersion(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.Empty(t)
	if version, err := migrations.Version(ctx, pool); version != 0 || err != nil {
		t.Errorf("an empty database is at %d, %v", version, err)
	}
	for _, step := range []struct{ target, want int64 }{{3, 3}, {2, 3}, {migrations.Latest(), migrations.Latest()}} {
		if err := migrations.UpTo(ctx, pool, step.target); err != nil {
			t.Fatal(err)
		}
		if version, err := migrations.Version(ctx, pool); version != step.want || err != nil {
			t.Errorf("after UpTo(%d), the database is at %d, %v; want %d", step.target, version, err, step.want)
		}
		if err := migrations.Check(ctx, pool); (err == nil) != (step.want == migrations.Latest()) {
			t.Errorf("at %d, Check gives %v", step.want, err)
		}
	}
}

func TestAnInterruptedFirstMigrationIsMadeAgain(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.Empty(t)
	if err := migrations.UpTo(ctx, pool, 1); err != nil {
		t.Fatal(err)
	}
	// River has committed its steps, and goose has yet to note that.
	if _, err := pool.Exec(ctx, "DELETE FROM goose_db_version WHERE version_id = 1"); err != nil {
		t.Fatal(err)
	}
	if err := migrations.UpTo(ctx, pool, 2); err != nil {
		t.Error(err)
	}
}

func TestANewerSchemaIsRefused(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.New(t)
	if _, err := pool.Exec(ctx, "INSERT INTO goose_db_version (version_id, is_applied) VALUES ($1, true)", migrations.Latest()+1); err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{migrations.Up(ctx, pool), migrations.Check(ctx, pool)} {
		if !errors.Is(err, migrations.ErrNewer) {
			t.Errorf("got %v, want %v", err, migrations.ErrNewer)
		}
	}
}
