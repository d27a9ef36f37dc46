package jobs

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/solver/parallel"
	"evenroute/internal/store"
)

type solveFunc = func(context.Context, *problem.Problem, solver.Options) (solver.Result, error)

// fixture has two salesmen for three stops. The best longest route is 20.
type fixture struct {
	t       *testing.T
	pool    *pgxpool.Pool
	service *planning.Service
	fleetID int64
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{t: t, pool: pgtest.New(t)}
	queue, err := NewQueue(f.pool)
	f.check(err)
	f.service = planning.New(store.New(f.pool), queue)
	depot, err := f.service.CreateDepot(t.Context(), planning.DepotInput{Name: "Yard", Metric: problem.Planar, Point: &problem.Point{}})
	f.check(err)
	_, err = f.service.ImportStops(t.Context(), depot.ID, "stops.csv", []byte("id,x,y\na,3,4\nb,3,0\nc,0,-10\n"), planning.ImportOptions{})
	f.check(err)
	fleet, err := f.service.CreateFleet(t.Context(), depot.ID, planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{Name: "Ann"}, {Name: "Bo"}}})
	f.check(err)
	f.fleetID = fleet.ID
	return f
}

func (f *fixture) check(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) exec(statements string) {
	f.t.Helper()
	_, err := f.pool.Exec(f.t.Context(), statements)
	f.check(err)
}

func (f *fixture) queue() int64 {
	f.t.Helper()
	plan, err := f.service.CreatePlan(f.t.Context(), f.fleetID, planning.Settings{TimeLimit: 200 * time.Millisecond})
	f.check(err)
	return plan.ID
}

// work runs a worker until stop is called, or the test ends.
func (f *fixture) work(config Config) (stop func()) {
	f.t.Helper()
	config.Logger, config.heartbeat = slog.New(slog.DiscardHandler), 20*time.Millisecond
	worker, err := NewWorker(f.pool, f.service, config)
	f.check(err)
	ctx, cancel := context.WithCancel(f.t.Context())
	var running sync.WaitGroup
	running.Go(func() {
		if err := worker.Run(ctx); err != nil {
			f.t.Error(err)
		}
	})
	f.t.Cleanup(running.Wait)
	return func() { cancel(); running.Wait() }
}

// await waits until the query has a row.
func (f *fixture) await(from string, args ...any) {
	f.t.Helper()
	ctx, cancel := context.WithTimeout(f.t.Context(), time.Minute)
	defer cancel()
	for range time.Tick(10 * time.Millisecond) {
		var found bool
		if err := f.pool.QueryRow(ctx, "SELECT EXISTS (SELECT FROM "+from+")", args...).Scan(&found); err != nil {
			f.t.Fatalf("waiting for %s: %v", from, err)
		}
		if found {
			return
		}
	}
}

// wantEnd waits for a plan to end: as the best one, or failed for a reason that holds failure.
func (f *fixture) wantEnd(id int64, failure string) {
	f.t.Helper()
	f.await("plans WHERE id = $1 AND finished_at IS NOT NULL", id)
	plan, result, err := f.service.Plan(f.t.Context(), id)
	f.check(err)
	if failure != "" {
		if plan.Status != planning.Failed || !strings.Contains(plan.Failure, failure) {
			f.t.Errorf("got %s (%s), want a failure with %q", plan.Status, plan.Failure, failure)
		}
	} else if plan.Status != planning.Done || result.Max != 20 || result.StopCount() != 3 {
		f.t.Errorf("got %s (%s) with %+v", plan.Status, plan.Failure, result)
	}
}

// once solves the first problem with first, and all others for real.
func once(first solveFunc) solveFunc {
	var used atomic.Bool
	return func(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
		if used.Swap(true) {
			return solver.Solve(ctx, p, options)
		}
		return first(ctx, p, options)
	}
}

// endless searches until it is cancelled, and then gives a plan, as the solver does.
func endless(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
	<-ctx.Done()
	return solver.Solve(ctx, p, options)
}

func TestAJobSolvesItsPlan(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.work(Config{})
	f.wantEnd(f.queue(), "")
	f.await("river_job WHERE state = 'completed' AND xmin = (SELECT xmin FROM plans)")
}

func TestASolversFailureEndsThatPlanAlone(t *testing.T) {
	t.Parallel()
	for reason, solve := range map[string]solveFunc{
		"out of range": func(context.Context, *problem.Problem, solver.Options) (solver.Result, error) { panic("out of range") },
		"on another thread": func(context.Context, *problem.Problem, solver.Options) (solver.Result, error) {
			begun := make(chan struct{})
			parallel.Each(2, 2, func(thread, _ int) {
				if thread != 0 {
					close(begun)
					panic("on another thread")
				}
				<-begun
			})
			return solver.Result{}, nil
		},
		"no way": func(context.Context, *problem.Problem, solver.Options) (solver.Result, error) {
			return solver.Result{}, errors.New("no way")
		},
	} {
		t.Run(reason, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			first, second := f.queue(), f.queue()
			f.work(Config{solve: once(solve)})
			f.wantEnd(first, reason)
			f.await("plans WHERE failure LIKE '%' || $1", reason) // with no stack after it
			f.wantEnd(second, "")
		})
	}
}

func TestAStoppedWorkerPutsItsPlanBack(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queue()
	stop := f.work(Config{solve: endless})
	f.await("plans WHERE heartbeat_at > started_at")
	stop()
	f.await("plans, river_job WHERE status = 'queued' AND state = 'available' AND attempt = 0")
	f.work(Config{})
	f.wantEnd(id, "")
}

func TestADeadWorkersPlanIsRecovered(t *testing.T) {
	t.Parallel()
	const taken = "UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 minute';"
	for name, remains := range map[string]string{
		"before it started": taken,
		"in mid-run":        taken + "UPDATE plans SET status = 'running', heartbeat_at = now() - interval '1 minute'",
		"job discarded":     taken + "UPDATE river_job SET state = 'discarded', finalized_at = now()",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			id := f.queue()
			f.exec(remains)
			f.work(Config{})
			f.wantEnd(id, "")
			f.await("plans WHERE generation = 2")
		})
	}
}

func TestAPlanThatWasLostTwiceRunsAlone(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first, lost := f.queue(), f.queue()
	f.exec(fmt.Sprintf(`UPDATE plans SET generation = 3 WHERE id = %d;
		UPDATE river_job SET args = args || '{"generation": 3}', scheduled_at = now() + interval '1 day' WHERE args->>'plan_id' = '%[1]d'`, lost))
	f.work(Config{Workers: 2, solve: once(stuck)})
	f.await("plan_progress")
	f.exec("UPDATE river_job SET scheduled_at = now()")
	f.await("plans WHERE id = $1 AND status = 'queued' AND heartbeat_at IS NOT NULL", lost)
	_, err := f.service.CancelPlan(t.Context(), first)
	f.check(err)
	f.wantEnd(lost, "")
}

func TestRemovingAPlanFreesItsWorker(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	started := make(chan struct{})
	first, second := f.queue(), f.queue()
	f.work(Config{solve: once(func(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
		close(started)
		return endless(ctx, p, options)
	})})
	<-started
	f.check(f.service.DeletePlan(t.Context(), first))
	f.wantEnd(second, "")
}

func TestADatabaseErrorIsTriedAgain(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queue()
	f.exec("ALTER TABLE routes ADD CONSTRAINT broken CHECK (false)")
	f.work(Config{})
	f.await("river_job WHERE cardinality(errors) > 0")
	f.exec("ALTER TABLE routes DROP CONSTRAINT broken")
	f.wantEnd(id, "")
}

func TestALastingDatabaseErrorFailsThePlan(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queue()
	f.exec("ALTER TABLE routes ADD CHECK (false); UPDATE river_job SET attempt = max_attempts - 1")
	f.work(Config{})
	f.wantEnd(id, "database kept refusing")
}
