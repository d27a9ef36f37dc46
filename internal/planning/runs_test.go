package planning_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/planning"
	"evenroute/internal/solver"
)

func TestAResultIsStoredWithItsJobOrNotAtAll(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run := f.queue(planning.Settings{})
	_, result := f.start(run, []int{1, 2}, []int{3})
	f.wantError(f.FinishRun(f.ctx, run, result, func(pgx.Tx) error { return errBroken }), errBroken)
	if f.count("routes")+f.count("plans WHERE status = 'done'") != 0 {
		t.Error("half a result was stored")
	}
	check(f.FinishRun(f.ctx, run, result, noJob))
	f.wantError(f.FinishRun(f.ctx, run, result, noJob), planning.ErrSuperseded)
	f.wantError(f.FailRun(f.ctx, run, "too late"), planning.ErrSuperseded)
}

func TestAPlanThatRanOutOfTimeSaysSoUntilItIsImproved(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	warns := func(run planning.Run, outOfTime bool) bool {
		_, result := f.start(run, []int{1, 2}, []int{3})
		result.OutOfTime = outOfTime
		check(f.FinishRun(f.ctx, run, result, noJob))
		plan, _, err := f.Plan(f.ctx, run.PlanID)
		check(err)
		return strings.Contains(fmt.Sprint(plan.Warnings), "allow more time")
	}
	run := f.queue(planning.Settings{})
	if !warns(run, true) {
		t.Error("the plan has no warning")
	}
	improved := must(f.ImprovePlan(f.ctx, run.PlanID, planning.Improvement{}))
	if warns(planning.Run{PlanID: improved.ID, Generation: 1}, false) {
		t.Error("its improvement has kept the warning")
	}
}

func TestALongHistoryIsThinned(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run := f.queue(planning.Settings{})
	_, result := f.start(run, []int{1, 2}, []int{3})
	result.History = make([]solver.Improvement, 1234)
	for i := range result.History {
		result.History[i].Iteration = int64(i)
	}
	check(f.FinishRun(f.ctx, run, result, noJob))
	_, stored, err := f.Plan(f.ctx, run.PlanID)
	check(err)
	if h := stored.History; len(h) != 500 || h[0].Iteration != 0 || h[499].Iteration != 1233 {
		t.Errorf("got %d entries, from %v to %v", len(h), h[0], h[len(h)-1])
	}
}

func TestARecoveredRunCannotWrite(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run := f.queue(planning.Settings{})
	_, result := f.start(run, []int{1, 2}, []int{3})
	if must(f.RecoverRun(f.ctx, run, time.Hour)) {
		t.Fatal("a live run was recovered")
	}
	if !must(f.RecoverRun(f.ctx, run, 0)) || must(f.RecoverRun(f.ctx, run, 0)) || f.count("river_job") != 2 {
		t.Fatal("a silent run was not recovered exactly once")
	}
	must(f.StartRun(f.ctx, planning.Run{PlanID: run.PlanID, Generation: 2}))
	for _, err := range []error{
		errOf(f.StartRun(f.ctx, run)), f.BeatRun(f.ctx, run), f.ReleaseRun(f.ctx, run),
		f.FailRun(f.ctx, run, "late"), f.FinishRun(f.ctx, run, result, noJob),
	} {
		f.wantError(err, planning.ErrSuperseded)
	}
}

func TestAPlanThatKeepsLosingItsWorkerFails(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run := f.queue(planning.Settings{})
	const unstarted = 5 // A worker that is lost before it starts the plan does not count.
	for ; run.Generation <= unstarted+4; run.Generation++ {
		if run.Generation > unstarted {
			must(f.StartRun(f.ctx, run))
		}
		if !must(f.RecoverRun(f.ctx, run, 0)) {
			t.Fatalf("generation %d was not recovered", run.Generation)
		}
	}
	plan, _, err := f.Plan(f.ctx, run.PlanID)
	if err != nil || plan.Status != planning.Failed || !strings.Contains(plan.Failure, "lost 4 times") {
		t.Errorf("got %+v, %v", plan, err)
	}
}

// BenchmarkLargePlan times each step of a plan of 10,000 stops, apart from the search.
func BenchmarkLargePlan(b *testing.B) {
	const n = 10_000
	f := newFixture(b)
	var csv strings.Builder
	csv.WriteString("id,x,y\n")
	routes := [][]int{{1, 2, 3}, nil}
	for i := 4; i <= n; i++ {
		fmt.Fprintf(&csv, "s%d,%d,%d\n", i, i%100, i/100)
		routes[i%2] = append(routes[i%2], i)
	}
	must(f.ImportStops(f.ctx, f.depot.ID, "large.csv", []byte(csv.String()), planning.ImportOptions{}))
	store := func(b *testing.B) planning.Run {
		b.StopTimer()
		run := f.queue(planning.Settings{})
		_, result := f.start(run, routes...)
		b.StartTimer()
		check(f.FinishRun(f.ctx, run, result, noJob))
		return run
	}
	b.Run("create", func(b *testing.B) {
		for b.Loop() {
			f.queue(planning.Settings{})
		}
	})
	b.Run("store", func(b *testing.B) {
		for b.Loop() {
			store(b)
		}
	})
	b.Run("read", func(b *testing.B) {
		run := store(b)
		for b.Loop() {
			_, _, err := f.Plan(f.ctx, run.PlanID)
			check(err)
		}
	})
}
