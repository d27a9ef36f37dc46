package jobs

import (
	"context"
	"errors"
	"reflect"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// poorRoutes have a longest route of 23.44, where the best have 20.
var poorRoutes = [][]int{{1}, {2, 3}}

// stuck finds poorRoutes, and nothing better until it is cancelled.
func stuck(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
	plan, err := p.Plan(poorRoutes)
	entry := solver.Improvement{Elapsed: time.Millisecond, Max: plan.Max, Total: plan.Total}
	options.OnPlan(plan)
	options.OnImprovement(entry)
	<-ctx.Done()
	return solver.Result{Plan: plan, History: []solver.Improvement{entry}}, err
}

func (f *fixture) wantPoorRoutes(id int64) {
	f.t.Helper()
	f.await("plans WHERE id = $1 AND finished_at IS NOT NULL", id)
	plan, result, err := f.service.Plan(f.t.Context(), id)
	f.check(err)
	if plan.Status != planning.Done || result.Routes[0].Length != 10 || len(result.Routes[1].Stops) != 2 || len(result.History) != 1 {
		f.t.Errorf("got %s with %+v", plan.Status, result)
	}
	f.await("plans WHERE NOT EXISTS (SELECT FROM plan_progress)")
}

// starts solves for real, and passes on where each search started.
func starts(to chan<- [][]int) solveFunc {
	return func(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
		to <- options.Start
		return solver.Solve(ctx, p, options)
	}
}

func TestAWatcherSeesTheBestOnceAndStopKeepsIt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queue()
	var statuses []planning.Status
	bests := 0
	f.check(f.service.WatchPlan(t.Context(), id, func(live planning.LivePlan) (err error) {
		if len(statuses) == 0 {
			f.work(Config{solve: stuck})
		}
		if len(statuses) == 0 || statuses[len(statuses)-1] != live.Status {
			statuses = append(statuses, live.Status)
		}
		if live.Best != nil {
			bests++
			if route := live.Best.Routes[0]; route.Salesman != "Ann" || route.Stops[0].ID != "a" || route.Length != 10 {
				t.Errorf("the first route is %+v", route)
			}
		} else if bests > 0 {
			_, err = f.service.StopPlan(t.Context(), id)
		}
		return err
	}))
	if want := []planning.Status{planning.Queued, planning.Running, planning.Done}; bests != 1 || !reflect.DeepEqual(statuses, want) {
		t.Errorf("saw %v with %d best plans, want %v with one", statuses, bests, want)
	}
	f.wantPoorRoutes(id)
	if _, err := f.service.CancelPlan(t.Context(), id); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("cancelling a finished plan gave %v", err)
	}
}

func TestCancellingFreesTheWorkerAndSkipsQueuedPlans(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	running, cancelled, stopped, last := f.queue(), f.queue(), f.queue(), f.queue()
	f.work(Config{solve: once(stuck)})
	f.await("plan_progress")
	_, err := f.service.CancelPlan(t.Context(), cancelled)
	f.check(err)
	_, err = f.service.StopPlan(t.Context(), stopped)
	f.check(err)
	_, err = f.service.CancelPlan(t.Context(), running)
	f.check(err)
	f.wantEnd(last, "")
	f.await("plans WHERE status = 'cancelled' AND id NOT IN (SELECT plan_id FROM routes UNION SELECT plan_id FROM plan_progress) HAVING count(*) = 3")
}

func TestTheBestOutlivesItsWorker(t *testing.T) {
	t.Parallel()
	orphan := func(t *testing.T) (*fixture, int64) {
		t.Helper()
		f := newFixture(t)
		id := f.queue()
		stop := f.work(Config{solve: stuck})
		f.await("plan_progress")
		stop()
		return f, id
	}
	t.Run("stop keeps it", func(t *testing.T) {
		t.Parallel()
		f, id := orphan(t)
		_, err := f.service.StopPlan(t.Context(), id)
		f.check(err)
		f.wantPoorRoutes(id)
	})
	t.Run("the next worker starts from it", func(t *testing.T) {
		t.Parallel()
		f, id := orphan(t)
		started := make(chan [][]int, 1)
		f.work(Config{solve: starts(started)})
		f.wantEnd(id, "")
		if start := <-started; !reflect.DeepEqual(start, poorRoutes) {
			t.Errorf("started from %v", start)
		}
	})
}

func TestImprovingStartsFromTheSourceEvenIfThatIsRemoved(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	source := f.queue()
	f.exec("UPDATE plans SET algorithm = 'csa'")
	if _, err := f.service.ImprovePlan(t.Context(), source, planning.Improvement{}); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("improving a queued plan gave %v", err)
	}
	stop := f.work(Config{solve: stuck})
	f.await("plan_progress")
	_, err := f.service.StopPlan(t.Context(), source)
	f.check(err)
	f.wantPoorRoutes(source)
	stop()

	plan, err := f.service.ImprovePlan(t.Context(), source, planning.Improvement{Objective: "even"})
	f.check(err)
	if plan.Objective != "even" || plan.Algorithm != solver.CSAPlus || plan.TimeLimit != 200*time.Millisecond {
		t.Errorf("the settings are %+v", plan.Settings)
	}
	f.check(f.service.DeletePlan(t.Context(), source))
	started := make(chan [][]int, 1)
	f.work(Config{solve: starts(started)})
	f.wantEnd(plan.ID, "")
	if start := <-started; !reflect.DeepEqual(start, poorRoutes) {
		t.Errorf("started from %v", start)
	}
}

func TestALargePlanIsReportedSeldomAndBriefly(t *testing.T) {
	t.Parallel()
	var p progress
	var options solver.Options
	p.follow(&options)
	options.OnPlan(problem.Plan{Routes: []problem.Route{{Stops: make([]int, 10_000)}}})
	const entries = 100_000
	for i := range entries {
		options.OnImprovement(solver.Improvement{Elapsed: time.Duration(i+1) * time.Millisecond, Max: float64(entries - i)})
	}
	now := time.Now()
	best, _ := p.take(now)
	if h := best.History; len(h) < 100 || len(h) > 500 || h[0].Max != entries || h[len(h)-1].Max != 1 {
		t.Errorf("the history has %d entries, from %v to %v", len(h), h[0], h[len(h)-1])
	}
	options.OnImprovement(solver.Improvement{Elapsed: time.Hour})
	_, early := p.take(now.Add(2 * time.Second))
	_, due := p.take(now.Add(3 * time.Second))
	_, again := p.take(now.Add(time.Hour))
	if early || !due || again {
		t.Errorf("reported early: %t, when due: %t, twice: %t", early, due, again)
	}
}
