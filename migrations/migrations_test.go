package migrations_test

import (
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
