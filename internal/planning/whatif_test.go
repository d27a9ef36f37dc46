package planning_test

import (
	"math"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestNeed(t *testing.T) {
	t.Parallel()
	done := func(salesmen int, bound, longest float64) planning.Plan {
		return planning.Plan{Status: planning.Done, Salesmen: salesmen, LowerBound: bound, Max: longest}
	}
	finished := []planning.Plan{done(2, 11, 12), done(3, 7, 9), done(4, 6, 6)}
	running := []planning.Plan{done(1, 11, 12), {Status: planning.Running, Salesmen: 2}, done(3, 6, 6)}
	failed := []planning.Plan{done(1, 11, 12), {Status: planning.Failed, Salesmen: 2}, done(3, 6, 6)}
	for _, c := range []struct {
		plans    []planning.Plan
		limit    float64
		verdict  planning.Verdict
		salesmen int
	}{
		{finished, 12, planning.Enough, 2}, {finished, 9, planning.Fewest, 3}, {finished, 8, planning.Enough, 4},
		{finished, 6, planning.Fewest, 4}, {finished, 5, planning.TooFew, 0},
		{running, 12, planning.Fewest, 1}, {running, 8, planning.Undecided, 0}, {failed, 8, planning.Enough, 3},
	} {
		need, salesmen := must(planning.WhatIf{Plans: c.plans}.Need(c.limit)), 0
		if need.Plan != nil {
			salesmen = need.Plan.Salesmen
		}
		if need.Verdict != c.verdict || salesmen != c.salesmen {
			t.Errorf("within %v: got %s with %d, want %s with %d", c.limit, need.Verdict, salesmen, c.verdict, c.salesmen)
		}
	}
	for _, limit := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		if _, err := (planning.WhatIf{Plans: finished}).Need(limit); err == nil {
			t.Errorf("the limit %v was taken", limit)
		}
	}
}

func TestWhatIfIsMadeAndRemovedWhole(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, sizes := range [][2]int{{0, 2}, {3, 2}, {1, planning.MaxWhatIfSizes + 1}, {math.MaxInt, math.MaxInt}} {
		f.wantError(errOf(f.CreateWhatIf(f.ctx, f.fleet.ID, sizes[0], sizes[1], planning.Settings{})), problem.ErrInvalid)
	}
	f.wantError(errOf(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 2, planning.Settings{Measure: "weight"})), problem.ErrInvalid)
	if n := f.count("what_ifs") + f.count("river_job"); n != 0 {
		t.Errorf("refusals left %d rows", n)
	}

	whatIf := must(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 3, planning.Settings{}))
	if plans := whatIf.Plans; len(plans) != 3 || plans[0].Salesmen != 1 || plans[2].Salesmen != 3 || f.count("river_job") != 3 {
		t.Errorf("got %+v, want three queued sizes", plans)
	}
	if listed := must(f.Plans(f.ctx, planning.PlanFilter{}, planning.Paging{})).Items; len(listed) != 0 {
		t.Errorf("the list of plans has %+v", listed)
	}
	check(f.DeleteWhatIf(f.ctx, whatIf.ID))
	f.wantError(errOf(f.WhatIf(f.ctx, whatIf.ID)), planning.ErrNotFound)
	must(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 2, planning.Settings{}))
	check(f.DeleteFleet(f.ctx, f.fleet.ID))
	if n := f.count("plans"); n != 0 {
		t.Errorf("%d plans outlived their what-ifs", n)
	}
}
