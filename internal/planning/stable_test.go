package planning_test

import (
	"reflect"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

func march(day int) time.Time { return time.Date(2030, time.March, day, 0, 0, 0, 0, time.UTC) }

func (f *fixture) publishedWith(settings planning.Settings, routes ...[]int) int64 {
	return must(f.PublishPlan(f.ctx, f.finishedWith(settings, routes...), "test")).ID
}

func TestAStablePlanStartsFromTheLastPublishedOne(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	stable := planning.Settings{Date: march(10), Stable: true, Tolerance: 0.05}
	want := func(run planning.Run, routes ...[]string) {
		t.Helper()
		var previous *solver.Previous
		if routes != nil {
			previous = &solver.Previous{Routes: routes, Tolerance: 0.05}
		}
		if got := must(f.StartRun(f.ctx, run)).Previous; !reflect.DeepEqual(got, previous) {
			t.Errorf("plan %d starts from %v, want %v", run.PlanID, got, previous)
		}
	}
	want(f.queue(stable))

	last := f.publishedWith(planning.Settings{Date: march(8)}, []int{2, 1}, []int{3})
	f.publishedWith(planning.Settings{Date: march(7)}, []int{1}, []int{2, 3})
	f.publishedWith(planning.Settings{Date: march(11)}, []int{2}, []int{1, 3})
	f.finishedWith(planning.Settings{Date: march(9)}, []int{3}, []int{1, 2})
	want(f.queue(stable), []string{"b", "a"}, []string{"c"})
	want(f.queue(planning.Settings{Date: march(10)}))

	improved := must(f.ImprovePlan(f.ctx, f.finishedWith(stable, []int{1, 2}, []int{3}), planning.Improvement{}))
	want(planning.Run{PlanID: improved.ID, Generation: 1}, []string{"b", "a"}, []string{"c"})

	// Ann is absent, and Bo has taken her name.
	bo := f.fleet.Salesmen[1].ID
	must(f.UpdateFleet(f.ctx, f.fleet.ID, planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{ID: bo, Name: "Ann"}, {Name: "Cy"}}}))
	run := f.queue(stable)
	want(run, []string{"c"}, nil)

	must(f.UnpublishPlan(f.ctx, last))
	check(f.DeletePlan(f.ctx, last))
	want(run)
}

func TestChangedHandsFollowEditsAndAgreeWithAComparison(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	previous := f.publishedWith(planning.Settings{}, []int{1, 2}, []int{3})
	want := func(id int64, n int) {
		t.Helper()
		plan, result, err := f.Plan(f.ctx, id)
		check(err)
		moved := must(f.ComparePlans(f.ctx, previous, id)).Moved
		if plan.PreviousID != previous || *plan.ChangedHands != n || *result.ChangedHands != n || moved != n {
			t.Errorf("got %d, %d and %d since plan %d, want %d", *plan.ChangedHands, *result.ChangedHands, moved, plan.PreviousID, n)
		}
	}
	must(f.ImportStops(f.ctx, f.depot.ID, "new.csv", []byte("id,x,y\nd,1,1\n"), planning.ImportOptions{}))
	id := f.finishedWith(planning.Settings{Stable: true}, []int{1, 4}, []int{2, 3})
	want(id, 1)
	id = must(f.EditPlan(f.ctx, id, planning.Edit{StopID: "c", Route: 1})).ID
	want(id, 2)
	want(must(f.UndoEdit(f.ctx, id)).ID, 1)
}

func TestStableSettingsAreChecked(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	create := func(s planning.Settings) error { return errOf(f.CreatePlan(f.ctx, f.fleet.ID, s)) }
	f.wantError(create(planning.Settings{Stable: true, Tolerance: 1.5}), problem.ErrInvalid, "150%")
	f.wantError(create(planning.Settings{Stable: true, Algorithm: solver.CSA}), problem.ErrInvalid, "needs csa-plus")
	f.wantError(errOf(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 2, planning.Settings{Fair: true})), problem.ErrInvalid, "what-if")
}

func TestADayWithoutDueStopsHasNothingToPlan(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	must(f.pool.Exec(f.ctx, "UPDATE stops SET dates = '{2030-03-01}'"))
	must(f.pool.Exec(f.ctx, "UPDATE stops SET dates = '{2030-03-02}' WHERE id = 'c'"))
	if plan := must(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{Date: march(1)})); plan.Stops != 2 {
		t.Errorf("planned %d stops, want 2", plan.Stops)
	}
	_, err := f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{Date: march(3)})
	f.wantError(err, planning.ErrNothingToPlan, "none is due on 2030-03-03")
	f.wantError(err, problem.ErrInvalid)

	must(f.SetAbsent(f.ctx, f.fleet.ID, march(3), []int64{f.fleet.Salesmen[0].ID, f.fleet.Salesmen[1].ID}))
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{Date: march(3)})), planning.ErrNothingToPlan)
}

// The route ab is 12 long, and c 20. The search gives c to Ann, and the plan is for 29 March.
func TestAFairPlanGivesTheLighterRouteToWhoWorkedMost(t *testing.T) {
	t.Parallel()
	ab, c := []int{1, 2}, []int{3}
	annWorked := func(day int) func(*fixture) {
		return func(f *fixture) { f.publishedWith(planning.Settings{Date: march(day)}, c, ab) }
	}
	const swapped, kept = "ab|c 32.0", "c|ab 32.0"
	for name, test := range map[string]struct {
		before func(*fixture)
		stable bool
		want   string
	}{
		"yesterday":      {before: annWorked(28), want: swapped},
		"four weeks ago": {before: annWorked(1), want: swapped},
		"longer ago":     {before: annWorked(0), want: kept},
		"the same day":   {before: annWorked(29), want: kept},
		"kept stops":     {before: annWorked(28), stable: true, want: kept},
		"a draft":        {before: func(f *fixture) { f.finishedWith(planning.Settings{Date: march(28)}, c, ab) }, want: kept},
		"the sum of days": {want: kept, before: func(f *fixture) {
			f.publishedWith(planning.Settings{Date: march(26)}, ab, c)
			f.publishedWith(planning.Settings{Date: march(27)}, ab, c)
			annWorked(28)(f)
		}},
		"another unit": {want: kept, before: func(f *fixture) {
			f.publishedWith(planning.Settings{Date: march(28), Measure: problem.Stops}, ab, c)
		}},
		"a pin": {want: "c*|ab 32.0", before: func(f *fixture) {
			annWorked(28)(f)
			must(f.EditPlan(f.ctx, f.finishedWith(planning.Settings{}, c, ab), planning.Edit{StopID: "c", Pinned: new(true)}))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			test.before(f)
			if got := f.layout(f.finishedWith(planning.Settings{Date: march(29), Fair: true, Stable: test.stable}, c, ab)); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
