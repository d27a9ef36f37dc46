package planning_test

import (
	"slices"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestAbsencesDecideWhoWorks(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	day, ann, bo := must(planning.ParseDate("2030-01-31")), f.fleet.Salesmen[0].ID, f.fleet.Salesmen[1].ID
	want := func(settings planning.Settings, names ...string) {
		t.Helper()
		run := f.queue(settings)
		must(f.StartRun(f.ctx, run))
		got := must(f.RunProblem(f.ctx, run)).Salesmen
		if !slices.EqualFunc(got, names, func(s problem.Salesman, name string) bool { return s.Name == name }) {
			t.Errorf("%v work, want %v", got, names)
		}
	}
	must(f.SetAbsent(f.ctx, f.fleet.ID, day, []int64{ann, ann}))
	want(planning.Settings{Date: day}, "Bo")
	want(planning.Settings{Date: day.AddDate(0, 0, 1)}, "Ann", "Bo")
	want(planning.Settings{Date: day, SalesmanIDs: []int64{ann}}, "Ann")
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{SalesmanIDs: []int64{}})), problem.ErrInvalid, "nobody")
	f.wantError(errOf(f.SetAbsent(f.ctx, f.fleet.ID, day, []int64{99})), problem.ErrInvalid, "salesman 99")

	must(f.SetAbsent(f.ctx, f.fleet.ID, day, []int64{bo, ann}))
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{Date: day})), problem.ErrInvalid, "absent on 2030-01-31")
	must(f.SetAbsent(f.ctx, f.fleet.ID, day, nil))
	want(planning.Settings{Date: day}, "Ann", "Bo")
}

func TestOverviewFollowsTheDay(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	today := planning.Today()
	want := func(kinds ...planning.ConcernKind) planning.FleetDay {
		t.Helper()
		day := must(f.Overview(f.ctx, today))[0]
		if !slices.EqualFunc(day.Attention, kinds, func(c planning.Concern, kind planning.ConcernKind) bool { return c.Kind == kind }) {
			t.Errorf("the concerns are %v, want %v", day.Attention, kinds)
		}
		return day
	}
	finish := func(run planning.Run) int64 {
		_, result := f.start(run, []int{1, 2}, []int{3})
		check(f.FinishRun(f.ctx, run, result, noJob))
		return run.PlanID
	}
	f.queue(planning.Settings{Date: today.AddDate(0, 0, 1)})
	must(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 2, planning.Settings{}))
	want(planning.NotPlanned)

	run := f.queue(planning.Settings{Date: today})
	want()
	first := finish(run)
	if day := want(planning.NotPublished); day.Plan.Max != 20 || day.Shortest != 12 {
		t.Errorf("the routes are %v to %v, want 12 to 20", day.Shortest, day.Plan.Max)
	}
	must(f.PublishPlan(f.ctx, first, "a test"))
	want()
	finish(f.queue(planning.Settings{Date: today}))
	if day := want(planning.NewerPlan); day.Plan.ID != first {
		t.Errorf("plan %d is shown, want the published one", day.Plan.ID)
	}

	must(f.SetAbsent(f.ctx, f.fleet.ID, today, []int64{f.fleet.Salesmen[1].ID}))
	must(f.SwitchStops(f.ctx, f.depot.ID, []string{"a"}, false))
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "d", Active: true}))
	moved := f.stop("b")
	moved.Point = &problem.Point{X: 7}
	must(f.UpdateStop(f.ctx, moved.Key, moved.StopInput))
	want(planning.AbsentWithRoute, planning.StopsChanged, planning.StopsChanged, planning.StopsChanged, planning.NewerPlan)
}
