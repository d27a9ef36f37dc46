package crashtest

import (
	"context"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/exporter"
	"evenroute/internal/jobs"
	"evenroute/internal/localpg"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/store"
)

// companyStops are enough that a search takes its whole time limit, and keeps improving.
const companyStops = 300

// company is a database with one fleet, as a test sees it from beside the processes.
type company struct {
	t       *testing.T
	url     string
	pool    *pgxpool.Pool
	service *planning.Service
	fleet   planning.Fleet
}

func newCompany(t *testing.T) *company {
	t.Helper()
	return companyAt(t, pgtest.URL(t))
}

// companyAt needs a migrated database.
func companyAt(t *testing.T, url string) *company {
	t.Helper()
	c := connect(t, url)
	c.fleet = c.addFleet(companyStops)
	return c
}

func connect(t *testing.T, url string) *company {
	t.Helper()
	pool, err := pgxpool.New(t.Context(), url)
	check(t, err)
	t.Cleanup(pool.Close)
	queue, err := jobs.NewQueue(pool)
	check(t, err)
	return &company{t: t, url: url, pool: pool, service: planning.New(store.New(pool), queue)}
}

// openPostgres runs the Postgres of a folder, or attaches to it. The caller closes it.
func openPostgres(t *testing.T, dir string) *localpg.Instance {
	t.Helper()
	postgres, err := localpg.Open(context.WithoutCancel(t.Context()), localpg.Config{
		Dir: dir, BinDir: os.Getenv("EVENROUTE_POSTGRES_BIN"), Disposable: true, Logger: slog.New(slog.DiscardHandler),
	})
	check(t, err)
	return postgres
}

// stopsFile has stops whose ids begin with name and a hyphen.
func stopsFile(name string, stops int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var file strings.Builder
	file.WriteString("id,x,y\n")
	for i := range stops {
		fmt.Fprintf(&file, "%s-%d,%d,%d\n", name, i, random.IntN(2000)-1000, random.IntN(2000)-1000)
	}
	return file.String()
}

// addFleet adds a depot too.
func (c *company) addFleet(stops int) planning.Fleet {
	c.t.Helper()
	ctx := c.t.Context()
	depot, err := c.service.CreateDepot(ctx, planning.DepotInput{Name: fmt.Sprint("Yard of ", stops), Metric: problem.Planar, Point: &problem.Point{}})
	check(c.t, err)
	_, err = c.service.ImportStops(ctx, depot.ID, "stops.csv", []byte(stopsFile("stop", stops)), planning.ImportOptions{})
	check(c.t, err)
	fleet, err := c.service.CreateFleet(ctx, depot.ID, planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{Name: "Ann"}, {Name: "Bo"}, {Name: "Cy"}}})
	check(c.t, err)
	return fleet
}

func (c *company) start(args ...string) *process {
	c.t.Helper()
	return evenroute.start(c.t, "DATABASE_URL="+c.url, args...)
}

func (c *company) queue(limit time.Duration) int64 {
	c.t.Helper()
	ctx, cancel := context.WithTimeout(c.t.Context(), patience)
	defer cancel()
	plan, err := c.service.CreatePlan(ctx, c.fleet.ID, planning.Settings{TimeLimit: limit})
	check(c.t, err)
	return plan.ID
}

func (c *company) exec(statement string, args ...any) {
	c.t.Helper()
	_, err := c.pool.Exec(c.t.Context(), statement, args...)
	check(c.t, err)
}

// count waits for a database that is away.
func (c *company) count(from string, args ...any) (rows int) {
	c.t.Helper()
	await(c.t, "the database", func() bool {
		err := c.pool.QueryRow(c.t.Context(), "SELECT count(*) FROM "+from, args...).Scan(&rows)
		if store.IsOutage(err) {
			return false
		}
		check(c.t, err)
		return true
	})
	return rows
}

// await waits until a query has a row.
func (c *company) await(from string, args ...any) {
	c.t.Helper()
	await(c.t, from, func() bool { return c.count(from, args...) > 0 })
}

// awaitCheckpoint waits until a plan's search has improved on its first routes.
func (c *company) awaitCheckpoint(id int64) {
	c.t.Helper()
	c.await("plan_progress WHERE plan_id = $1 AND json_array_length(best->'History') > 2", id)
}

// awaitEnd returns a plan once it has ended, with its result if it has one.
func (c *company) awaitEnd(id int64) (planning.Plan, *exporter.Plan) {
	c.t.Helper()
	c.await("plans WHERE id = $1 AND finished_at IS NOT NULL", id)
	plan, result, err := c.service.Plan(c.t.Context(), id)
	check(c.t, err)
	return plan, result
}

func (c *company) awaitResult(id int64) *exporter.Plan {
	c.t.Helper()
	plan, result := c.awaitEnd(id)
	if result == nil {
		c.t.Fatalf("plan %d is %s: %s", id, plan.Status, plan.Failure)
	}
	c.wantWholePlans()
	return result
}

// wantNone fails the test if a query has rows.
func (c *company) wantNone(what, from string, args ...any) {
	c.t.Helper()
	if rows := c.count(from, args...); rows > 0 {
		c.t.Errorf("%s: %d", what, rows)
	}
}

// wantWholePlans checks that each plan has all of its snapshot, and one whole result if it is done, or else none.
func (c *company) wantWholePlans() {
	c.t.Helper()
	c.wantNone("plans that are half written", `plans p, LATERAL (SELECT (status = 'done')::int AS results) AS wanted
		WHERE (SELECT count(*) FROM plan_locations WHERE plan_id = p.id) <> p.stops + 1
		OR (SELECT count(*) FROM plan_salesmen WHERE plan_id = p.id) <> p.salesmen
		OR (SELECT count(*) FROM routes WHERE plan_id = p.id) <> results * p.salesmen
		OR (SELECT count(*) FROM route_stops WHERE plan_id = p.id) <> results * p.stops
		OR (EXISTS (SELECT FROM plan_history WHERE plan_id = p.id))::int <> results
		OR (SELECT max(length) FROM routes WHERE plan_id = p.id) IS DISTINCT FROM p.max_length
		OR finished_at IS NOT NULL AND EXISTS (SELECT FROM plan_progress WHERE plan_id = p.id)`)
}

// holdWrites makes the transactions that write to a table wait there, half done, until release.
func (c *company) holdWrites(table string) (release func()) {
	c.t.Helper()
	conn, err := pgx.Connect(c.t.Context(), c.url)
	check(c.t, err)
	release = func() { _ = conn.Close(context.Background()) } // Postgres may have closed it first
	c.t.Cleanup(release)
	_, err = conn.Exec(c.t.Context(), "BEGIN; LOCK TABLE "+table+" IN EXCLUSIVE MODE")
	check(c.t, err)
	return release
}

// awaitWriter waits until holdWrites has caught a transaction.
func (c *company) awaitWriter(table string) {
	c.t.Helper()
	c.await(`pg_locks JOIN pg_database ON database = pg_database.oid
		WHERE datname = current_database() AND relation = $1::regclass AND NOT granted`, table)
}
