package planning_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
)

const stopsCSV = `id,name,x,y,address,notes
a,Alpha,3,4,1 First St,Ring twice
b,Beta,3,0,2 Second St,
c,Gamma,0,-10,3 Third St,
`

// fixture is a planar depot at the origin with the stops of stopsCSV and a fleet of two. No worker runs.
type fixture struct {
	*planning.Service
	t     testing.TB
	ctx   context.Context
	pool  *pgxpool.Pool
	depot planning.Depot
	fleet planning.Fleet
}

func newFixture(t testing.TB) *fixture {
	t.Helper()
	pool := pgtest.New(t)
	f := &fixture{Service: planning.New(store.New(pool), must(jobs.NewQueue(pool))), t: t, ctx: t.Context(), pool: pool}
	f.depot = must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Yard", Metric: problem.Planar, Point: &problem.Point{}}))
	must(f.ImportStops(f.ctx, f.depot.ID, "stops.csv", []byte(stopsCSV), planning.ImportOptions{}))
	f.fleet = must(f.CreateFleet(f.ctx, f.depot.ID, planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{Name: "Ann"}, {Name: "Bo"}}}))
	return f
}

// must is for steps that only prepare a test.
func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func errOf[T any](_ T, err error) error { return err }

func (f *fixture) count(from string) (n int) {
	check(f.pool.QueryRow(f.ctx, "SELECT count(*) FROM "+from).Scan(&n))
	return n
}

func (f *fixture) stop(id string) planning.Stop { return must(f.StopByID(f.ctx, f.depot.ID, id)) }

func (f *fixture) matrix(csv string) planning.Matrix {
	return must(f.CreateMatrix(f.ctx, f.depot.ID, "", planning.MatrixFile{Name: "roads.csv", Data: []byte(csv), Unit: "km"})).Matrix
}

// queue creates a plan, and returns its first run.
func (f *fixture) queue(settings planning.Settings) planning.Run {
	plan := must(f.CreatePlan(f.ctx, f.fleet.ID, settings))
	return planning.Run{PlanID: plan.ID, Generation: 1, TimeLimit: plan.TimeLimit}
}

// start does a worker's part up to a result with the given routes.
func (f *fixture) start(run planning.Run, routes ...[]int) (*problem.Problem, solver.Result) {
	options := must(f.StartRun(f.ctx, run))
	p := must(f.RunProblem(f.ctx, run))
	plan := must(p.Plan(routes))
	return p, solver.Result{
		Plan: plan, Algorithm: options.Algorithm, Seed: options.Seed, Iterations: 12, Elapsed: time.Second,
		History: []solver.Improvement{{Elapsed: time.Millisecond, Iteration: 3, Max: plan.Max, Total: plan.Total}},
	}
}

func noJob(pgx.Tx) error { return nil }

func (f *fixture) wantError(err, kind error, parts ...string) {
	f.t.Helper()
	if !errors.Is(err, kind) {
		f.t.Errorf("got the error %v, want %v with %q", err, kind, parts)
		return
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			f.t.Errorf("the error %q lacks %q", err, part)
		}
	}
}
