package planning_test

import (
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

func TestEditsUnderRules(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	id := f.finishWith(f.queue(planning.Settings{}).PlanID, []int{1, 2}, nil)
	for want, edit := range map[string]planning.Edit{
		"change nothing":           {StopID: "c", Unassign: true},
		"choose a route":           {StopID: "c", Place: 1},
		"has no route or place":    {StopID: "a", Unassign: true, Route: 2},
		"no salesman to be pinned": {StopID: "a", Unassign: true, Pinned: new(true)},
	} {
		f.wantError(errOf(f.EditPlan(f.ctx, id, edit)), problem.ErrInvalid, want)
	}
	const byHand, gas = "a was taken off its route by hand", `stop Gamma (c) needs the skill "gas", which Ann lacks`
	states := []string{"[[a b] []] | " + lacksGas}
	for _, step := range []struct {
		edit         planning.Edit
		words, state string
	}{
		{planning.Edit{StopID: "a", Pinned: new(true)}, "Pinned Alpha to Ann", states[0]},
		{planning.Edit{StopID: "a", Unassign: true}, "Took Alpha off the route of Ann", "[[b] []] | " + byHand + " | " + lacksGas},
		{planning.Edit{StopID: "a", Pinned: new(false)}, "Unpinned Alpha from Ann", "[[b] []] | " + byHand + " | " + lacksGas},
		{planning.Edit{StopID: "c", Route: 1, Place: 1}, "Gave Gamma to Ann, place 1", "[[c b] []] | " + byHand + " | " + gas},
		// The last place adds the least travel, but only the first is on time.
		{planning.Edit{StopID: "a", Route: 1}, "Gave Alpha to Ann, place 1", "[[a c b] []] | " + gas + " | salesman Ann carries 12; the capacity is 10"},
	} {
		plan := must(f.EditPlan(f.ctx, id, step.edit))
		if plan.Edit != step.words {
			t.Errorf("the edit is worded %q, want %q", plan.Edit, step.words)
		}
		f.wantState(plan.ID, step.state)
		id, states = plan.ID, append(states, step.state)
	}
	for i := len(states) - 2; i >= 0; i-- {
		id = must(f.UndoEdit(f.ctx, id)).ID
		f.wantState(id, states[i])
	}
}

func TestAPlanWithoutRulesKeepsEveryStop(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.finishWith(f.queue(planning.Settings{}).PlanID, []int{1, 2}, []int{3})
	f.wantError(errOf(f.EditPlan(f.ctx, id, planning.Edit{StopID: "a", Unassign: true})), problem.ErrInvalid, "make Alpha inactive")
}

func TestABoundOutlastsOnlyEditsThatKeepTheRules(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.setTerms(1, problem.Terms{MaxStops: 1})
	run := f.queue(planning.Settings{})
	_, result := f.start(run, []int{1, 2}, []int{3})
	result.Bound.Value, result.Bound.Stop = 20, 3
	check(f.FinishRun(f.ctx, run, result, noJob))
	id := run.PlanID
	wantBound := func(plan planning.Plan, value float64, stop string) {
		t.Helper()
		id = plan.ID
		if _, result, _ := f.Plan(f.ctx, id); result.LowerBound != value || result.BoundStop != stop {
			t.Errorf("%s: the bound is %g by %q, want %g by %q", plan.Edit, result.LowerBound, result.BoundStop, value, stop)
		}
	}
	wantBound(must(f.EditPlan(f.ctx, id, planning.Edit{StopID: "a", Place: 2})), 20, "c")
	for _, edit := range []planning.Edit{{StopID: "a", Route: 2}, {StopID: "c", Unassign: true}} {
		wantBound(must(f.EditPlan(f.ctx, id, edit)), 0, "")
		wantBound(must(f.UndoEdit(f.ctx, id)), 20, "c")
	}
}

// search does all of a worker's part in a plan's first run.
func (f *fixture) search(id int64) planning.Plan {
	run := planning.Run{PlanID: id, Generation: 1}
	options := must(f.StartRun(f.ctx, run))
	options.Iterations, options.Threads = 500, 1
	check(f.FinishRun(f.ctx, run, must(solver.Solve(f.ctx, must(f.RunProblem(f.ctx, run)), options)), noJob))
	plan, _, err := f.Plan(f.ctx, id)
	return must(plan, err)
}

func TestSearchesMendWhatEditsBreak(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	first := f.search(f.queue(planning.Settings{}).PlanID)
	wantMended := func(plan planning.Plan) {
		t.Helper()
		if plan.Unassigned != 1 || plan.Breaches != 0 || plan.LowerBound != 0 || plan.Max != first.Max {
			t.Errorf("got %+v, want only Gamma left out", plan)
		}
	}
	wantMended(first)
	edited := must(f.EditPlan(f.ctx, first.ID, planning.Edit{StopID: "c", Route: 2}))
	edited = must(f.EditPlan(f.ctx, edited.ID, planning.Edit{StopID: "b", Unassign: true}))
	wantMended(f.search(must(f.ImprovePlan(f.ctx, edited.ID, planning.Improvement{})).ID))
	must(f.PublishPlan(f.ctx, edited.ID, "ada"))
	wantMended(f.search(f.queue(planning.Settings{Stable: true}).PlanID))

	// A plan that is whole again has a bound again, if all work from the depot.
	f.setTerms(1, problem.Terms{})
	f.setNeeds("c", problem.Needs{})
	whole := f.search(f.queue(planning.Settings{}).PlanID)
	edited = must(f.EditPlan(f.ctx, whole.ID, planning.Edit{StopID: "c", Unassign: true}))
	edited = must(f.EditPlan(f.ctx, edited.ID, planning.Edit{StopID: "c", Route: 1}))
	if whole.LowerBound == 0 || edited.LowerBound != whole.LowerBound {
		t.Errorf("the bound is %g, and after the edits %g", whole.LowerBound, edited.LowerBound)
	}
}
