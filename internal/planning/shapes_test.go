package planning_test

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
)

// shapesFixture has a router, and a geographic depot whose stops are named 1, 2 and so on.
type shapesFixture struct {
	*fixture
	router *roadstest.Server
}

func newShapesFixture(t testing.TB, stops int) shapesFixture {
	t.Helper()
	f := shapesFixture{newFixture(t), roadstest.New(t, roadstest.Map{})}
	f.Service = f.With(planning.Outside{Router: f.router.Client()})
	f.depot = must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Town", Metric: problem.Geographic, Point: new(problem.LatLon(50, 8))}))
	var csv strings.Builder
	csv.WriteString("id,lat,lon\n")
	for i := 1; i <= stops; i++ {
		fmt.Fprintf(&csv, "%d,50.%04d,8.%04d\n", i, i, 7*i)
	}
	must(f.ImportStops(f.ctx, f.depot.ID, "stops.csv", []byte(csv.String()), planning.ImportOptions{}))
	f.fleet = must(f.CreateFleet(f.ctx, f.depot.ID, planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{Name: "Ann"}, {Name: "Bo"}}}))
	return f
}

// plan finishes a plan on roads with these routes, and leaves its shapes to be fetched.
func (f shapesFixture) plan(routes ...[]int) int64 {
	run := f.queue(planning.Settings{Roads: true, AllowIdle: true})
	check(f.RunTask(f.ctx, planning.Task{Kind: planning.RoadsTask, ID: run.PlanID}))
	_, result := f.start(run, routes...)
	check(f.FinishRun(f.ctx, run, result, noJob))
	return run.PlanID
}

// fetch runs a plan's task, and returns how many legs the router gave.
func (f shapesFixture) fetch(id int64) int {
	f.router.Reset()
	check(f.RunTask(f.ctx, planning.Task{Kind: planning.ShapesTask, ID: id}))
	return f.router.Counts().Legs
}

func (f shapesFixture) result(id int64) *exporter.Plan {
	_, result, err := f.Plan(f.ctx, id)
	return must(result, err)
}

func (f shapesFixture) tasks(id int64) int {
	return f.count(fmt.Sprintf("river_job WHERE args->>'task' = 'shapes' AND args->>'id' = '%d'", id))
}

// wantShapes checks a plan's state, and how many of its legs are straight.
func (f shapesFixture) wantShapes(id int64, state string, straight int) {
	f.t.Helper()
	result := f.result(id)
	if got, n := result.JSON().Shapes, len(result.StraightLegs()); got != state || n != straight {
		f.t.Errorf("plan %d is %s with %d straight legs (%s), want %s with %d", id, got, n, result.ShapesNote(), state, straight)
	}
}

func (f shapesFixture) wantFetched(id int64, legs int) {
	f.t.Helper()
	if got := f.fetch(id); got != legs {
		f.t.Errorf("plan %d asked for %d legs, want %d", id, got, legs)
	}
	f.wantShapes(id, "complete", 0)
}

func stopsUpTo(n int) (stops []int) {
	for i := range n {
		stops = append(stops, i+1)
	}
	return stops
}

func TestShapesAreFetchedOnceForEachLeg(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 5)
	first := f.plan([]int{1, 2, 3}, []int{4, 5})
	f.wantShapes(first, "pending", 7)
	f.wantFetched(first, 7)
	result := f.result(first)
	for _, leg := range result.Legs() {
		if got, want := result.Shapes.Paths[leg], (roadstest.Map{}).Shape(leg.From, leg.To); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", leg, got, want)
		}
	}
	f.wantFetched(first, 0)

	again := f.plan([]int{4, 5}, []int{1, 2, 3})
	f.wantShapes(again, "complete", 0)

	edited := must(f.EditPlan(f.ctx, first, planning.Edit{StopID: "2", Route: 2, Place: 2})).ID
	f.wantShapes(edited, "pending", 3)
	f.wantFetched(edited, 3)
	undone := must(f.UndoEdit(f.ctx, edited)).ID
	f.wantShapes(undone, "complete", 0)

	if got := []int{f.tasks(first), f.tasks(again), f.tasks(edited), f.tasks(undone), f.count("shapes")}; !slices.Equal(got, []int{1, 0, 1, 0, 10}) {
		t.Errorf("the four plans' tasks, and the shapes, number %v", got)
	}
}

func TestRefreshLeavesOldPlansTheirShapes(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 3)
	old := f.plan([]int{1, 2}, []int{3})
	f.fetch(old)
	before := f.result(old).Shapes.Paths
	check(f.RefreshLegs(f.ctx))
	f.router.SetMap(roadstest.Map{Bridge: new(problem.LatLon(50.1, 8.001))})

	fresh := f.plan([]int{1, 2}, []int{3})
	f.wantFetched(fresh, 5)
	crossing := f.result(old).Legs()[1]
	if !slices.Equal(f.result(old).Shapes.Paths[crossing], before[crossing]) || slices.Equal(f.result(fresh).Shapes.Paths[crossing], before[crossing]) {
		t.Error("the new plan alone should take the bridge")
	}

	f.Service = f.With(planning.Outside{})
	f.wantShapes(must(f.EditPlan(f.ctx, old, planning.Edit{StopID: "3", Pinned: new(true)})).ID, "complete", 0)
	f.wantError(f.RetryShapes(f.ctx, old), problem.ErrInvalid, "no router")
}

func TestShapesGoOnFromWhereTheRouterFailed(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 120)
	id := f.plan(stopsUpTo(120), nil)
	f.router.Fail(roadstest.TooManyRequests(0), roadstest.CutOff, nil)
	f.router.FailAlways(roadstest.Status(http.StatusServiceUnavailable))
	f.fetch(id)
	f.wantShapes(id, "incomplete", 22)
	if note := f.result(id).ShapesNote(); !strings.Contains(note, "22 of 121 legs") || !strings.Contains(note, "503") {
		t.Errorf("the note is %q", note)
	}

	f.router.FailAlways(nil)
	check(f.RetryShapes(f.ctx, id))
	check(f.RetryShapes(f.ctx, id))
	f.wantShapes(id, "pending", 22)
	if n := f.tasks(id); n != 2 {
		t.Errorf("there are %d tasks, want the first and one more", n)
	}
	f.wantFetched(id, 22)
}

func TestLegWithoutAWayStaysStraight(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 4)
	id := f.plan([]int{1, 2, 3, 4}, nil)
	f.router.SetMap(roadstest.Map{DeadEnds: []problem.Point{*f.stop("2").Point}})
	f.fetch(id)
	f.wantShapes(id, "incomplete", 1)
	if note := f.result(id).ShapesNote(); !strings.HasSuffix(note, "the router found no way") {
		t.Errorf("the note is %q", note)
	}
}

func TestShapesTaskOutlivesStopsTwinsAndRemoval(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 3)
	id := f.plan([]int{1, 2}, []int{3})
	task := planning.Task{Kind: planning.ShapesTask, ID: id}

	ctx, stop := context.WithCancel(f.ctx)
	f.router.Fail(func(w http.ResponseWriter, r *http.Request) bool { stop(); return roadstest.Slow(w, r) })
	f.wantError(f.RunTask(ctx, task), context.Canceled)
	f.wantShapes(id, "pending", 5)

	check(f.RunTask(f.ctx, planning.Task{Kind: planning.ShapesTask, ID: id, Losses: 4}))
	f.wantShapes(id, "incomplete", 5)

	var both, twins sync.WaitGroup
	both.Add(2)
	meet := func(http.ResponseWriter, *http.Request) bool { both.Done(); both.Wait(); return false }
	f.router.Fail(meet, meet)
	for range 2 {
		twins.Go(func() { check(f.RunTask(f.ctx, task)) })
	}
	twins.Wait()
	f.wantShapes(id, "complete", 0)
	if n := f.count("plan_shapes"); n != 5 {
		t.Errorf("the plan has %d shapes, want 5", n)
	}

	other := f.plan([]int{2, 1}, []int{3})
	f.router.Fail(func(http.ResponseWriter, *http.Request) bool { check(f.DeletePlan(f.ctx, other)); return false })
	f.fetch(other)
	f.wantError(f.RetryShapes(f.ctx, other), planning.ErrNotFound)
}

func TestShapesGoWithTheirPlans(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 3)
	old := f.plan([]int{1, 2}, []int{3})
	f.fetch(old)
	check(f.DeletePlan(f.ctx, old))
	f.wantFetched(f.plan([]int{2, 1}, []int{3}), 3)
	if n := f.count("shapes"); n != 5 {
		t.Errorf("%d shapes are left, want the last plan's 5", n)
	}
	check(f.DeleteDepot(f.ctx, f.depot.ID))
	if n := f.count("shapes"); n != 0 {
		t.Errorf("%d shapes outlive their depot", n)
	}
}

func TestStopThatIsLeftOutTakesNoEdit(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 3)
	f.router.SetMap(roadstest.Map{Islands: []problem.Point{*f.stop("3").Point}})
	id := f.plan([]int{1}, []int{2})
	f.wantError(errOf(f.EditPlan(f.ctx, id, planning.Edit{StopID: "3", Route: 1})), problem.ErrInvalid, "left out 3", "by road")
	edited := must(f.EditPlan(f.ctx, id, planning.Edit{StopID: "2", Route: 1}))
	if left := f.result(edited.ID).Unassigned; len(left) != 1 || left[0].ID != "3" || !left[0].LeftOut {
		t.Errorf("the revision leaves out %+v", left)
	}
}

func TestEstimateHasNoShapes(t *testing.T) {
	t.Parallel()
	f := newShapesFixture(t, 2)
	run := f.queue(planning.Settings{})
	_, result := f.start(run, []int{1}, []int{2})
	check(f.FinishRun(f.ctx, run, result, noJob))
	f.wantError(f.RetryShapes(f.ctx, run.PlanID), problem.ErrInvalid, "no routes on roads")
	if got := f.result(run.PlanID); f.tasks(run.PlanID) != 0 || got.TravelNote() == "" || got.ShapesNote() != "" {
		t.Errorf("there are %d tasks, and the notes %q and %q", f.tasks(run.PlanID), got.TravelNote(), got.ShapesNote())
	}
}
