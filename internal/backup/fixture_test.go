package backup

import (
	"bytes"
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/migrations"
)

// database is the source or the target of a backup.
type database struct {
	t    *testing.T
	pool *pgxpool.Pool
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func newDatabase(t *testing.T) database { return database{t, pgtest.New(t)} }

// newOwned returns a migrated database whose owner is no superuser, and has only the given attributes.
func newOwned(t *testing.T, attributes string) database {
	t.Helper()
	admin, owner := database{t, pgtest.Empty(t)}, "owner_"+strings.ToLower(rand.Text())
	admin.exec(fmt.Sprintf("CREATE ROLE %[1]s LOGIN %[2]s; ALTER DATABASE %[3]s OWNER TO %[1]s",
		owner, attributes, admin.pool.Config().ConnConfig.Database))
	d := admin.connectAs(owner)
	d.check(migrations.Up(t.Context(), d.pool))
	return d
}

// connectAs opens another pool, as another process would. An empty user keeps d's.
func (d database) connectAs(user string) database {
	config := d.pool.Config()
	if user != "" {
		config.ConnConfig.User = user
	}
	pool := must(pgxpool.NewWithConfig(context.Background(), config))(d.t)
	d.t.Cleanup(pool.Close)
	return database{d.t, pool}
}

func (d database) check(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d database) exec(statements string) {
	d.t.Helper()
	must(d.pool.Exec(d.t.Context(), statements))(d.t)
}

func (d database) text(query string) (value string) {
	d.t.Helper()
	d.check(d.pool.QueryRow(d.t.Context(), "SELECT coalesce(("+query+")::text, '')").Scan(&value))
	return value
}

// await waits until the query has a row.
func (d database) await(from string) {
	d.t.Helper()
	for deadline := time.Now().Add(time.Minute); d.text("EXISTS (SELECT FROM "+from+")") != "true"; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("no row came in %s", from)
		}
	}
}

func (d database) service() *planning.Service {
	return planning.New(store.New(d.pool), must(jobs.NewQueue(d.pool))(d.t))
}

// addFleet adds a depot with three stops and two salesmen. The best longest route is 20.
func (d database) addFleet(depotName string) (fleetID int64) {
	d.t.Helper()
	t, ctx, service := d.t, d.t.Context(), d.service()
	depot := must(service.CreateDepot(ctx, planning.DepotInput{Name: depotName, Metric: problem.Planar, Point: &problem.Point{}}))(t)
	must(service.ImportStops(ctx, depot.ID, "stops.csv", []byte("id,x,y\na,3,4\nb,3,0\nc,0,-10\n"), planning.ImportOptions{}))(t)
	return must(service.CreateFleet(ctx, depot.ID, planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{Name: "Ann"}, {Name: "Bo"}}}))(t).ID
}

func (d database) queue(fleetID int64, limit time.Duration) (planID int64) {
	d.t.Helper()
	return must(d.service().CreatePlan(d.t.Context(), fleetID, planning.Settings{TimeLimit: limit}))(d.t).ID
}

// work runs a worker, on connections of its own, until stop is called or the test ends.
func (d database) work() (stop func()) {
	d.t.Helper()
	own := d.connectAs("")
	worker := must(jobs.NewWorker(own.pool, own.service(), jobs.Config{Logger: slog.New(slog.DiscardHandler)}))(d.t)
	ctx, cancel := context.WithCancel(d.t.Context())
	var running sync.WaitGroup
	running.Go(func() {
		if err := worker.Run(ctx); err != nil {
			d.t.Error(err)
		}
	})
	d.t.Cleanup(running.Wait)
	return func() { cancel(); running.Wait() }
}

func (d database) backUp() []byte {
	d.t.Helper()
	var data bytes.Buffer
	must(Write(d.t.Context(), d.pool, &data))(d.t)
	return data.Bytes()
}

func (d database) restore(data []byte, overwrite bool) (Summary, error) {
	file, err := Open(bytes.NewReader(data))
	if err != nil {
		return Summary{}, err
	}
	defer file.Close()
	return Restore(d.t.Context(), d.pool, file, overwrite)
}

// contents returns the rows of every table and view, the next value of every sequence, and the
// constraints and triggers. It shares no query with the code under test.
func (d database) contents() map[string]string {
	d.t.Helper()
	rows, _ := d.pool.Query(d.t.Context(), `
		SELECT name, format('SELECT string_agg(r::text, chr(10) ORDER BY r::text) FROM %s r', name)
		FROM (SELECT format('%I.%I', table_schema, table_name) FROM information_schema.tables
			WHERE table_schema NOT IN ('pg_catalog', 'information_schema')
				AND table_name NOT IN ('goose_db_version', 'river_migration')) AS tables (name)
		UNION ALL
		SELECT sequencename, format('SELECT last_value + is_called::int FROM %I.%I', schemaname, sequencename) FROM pg_sequences
		WHERE sequencename <> 'goose_db_version_id_seq'`)
	contents := map[string]string{
		"constraints": d.text(`SELECT string_agg(conname || pg_get_constraintdef(oid), chr(10) ORDER BY conname, conrelid::regclass::text) FROM pg_constraint`),
		"triggers":    d.text(`SELECT string_agg(tgname || tgenabled::text, chr(10) ORDER BY tgname) FROM pg_trigger WHERE NOT tgisinternal`),
	}
	for _, c := range must(pgx.CollectRows(rows, pgx.RowToStructByPos[struct{ Name, Query string }]))(d.t) {
		contents[c.Name] = d.text(c.Query)
	}
	return contents
}

func (d database) wantContents(want map[string]string) {
	d.t.Helper()
	got := d.contents()
	if len(got) != len(want) {
		d.t.Errorf("there are %d tables, views and sequences; want %d", len(got), len(want))
	}
	for name := range want {
		if got[name] != want[name] {
			d.t.Errorf("%s holds\n%.2000s\nwant\n%.2000s", name, got[name], want[name])
		}
	}
}
