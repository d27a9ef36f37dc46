package planning_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// editable is a finished plan in which Ann visits a and b, and Bo visits c.
func (f *fixture) editable() int64 {
	run := f.queue(planning.Settings{})
	_, result := f.start(run, []int{1, 2}, []int{3})
	check(f.FinishRun(f.ctx, run, result, noJob))
	return run.PlanID
}

// layout words a plan as "ab|c* 32": the routes, with a star for a pin, and the total.
func (f *fixture) layout(id int64) string {
	_, result, err := f.Plan(f.ctx, id)
	check(err)
	pins := must(f.Editing(f.ctx, id)).Pins
	routes := make([]string, len(result.Routes))
	for i, route := range result.Routes {
		for _, stop := range route.Stops {
			routes[i] += stop.ID
			if pin, ok := pins[stop.ID]; ok && pin == i {
				routes[i] += "*"
			}
		}
	}
	return fmt.Sprintf("%s %.1f", strings.Join(routes, "|"), result.Total)
}

func (f *fixture) pinned() (pins []string) {
	for _, pin := range must(f.Pins(f.ctx, f.fleet.ID)) {
		pins = append(pins, pin.StopID+":"+pin.SalesmanName)
	}
	return pins
}

func TestEditsMakeRevisionsThatUndoRetraces(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first := f.editable()
	steps := []struct {
		edit                planning.Edit
		words, layout, pins string
	}{
		{layout: "ab|c 32.0"},
		{planning.Edit{StopID: "a", Place: 2}, "Moved Alpha from place 1 to 2 on the route of Ann", "ba|c 32.0", ""},
		{planning.Edit{StopID: "b", Route: 2, Place: 2}, "Moved Beta from Ann to Bo, place 2", "a|cb 33.4", ""},
		{planning.Edit{StopID: "b", Pinned: new(true)}, "Pinned Beta to Bo", "a|cb* 33.4", "b:Bo"},
		{planning.Edit{StopID: "a", Route: 2}, "Moved Alpha from Ann to Bo, place 3", "|cb*a 29.4", "b:Bo"},
		{planning.Edit{StopID: "b", Route: 1, Pinned: new(true)}, "Moved Beta from Bo to Ann, place 1, and pinned it", "b*|ca 35.3", "b:Ann"},
		{planning.Edit{StopID: "b", Pinned: new(false)}, "Unpinned Beta from Ann", "b|ca 35.3", ""},
	}
	id := first
	want := func(step int) {
		t.Helper()
		if layout, pins := f.layout(id), strings.Join(f.pinned(), " "); layout != steps[step].layout || pins != steps[step].pins {
			t.Fatalf("got %q with the pins %q, want %+v", layout, pins, steps[step])
		}
	}
	for i := 1; i < len(steps); i++ {
		plan := must(f.EditPlan(f.ctx, id, steps[i].edit))
		if plan.Edit != steps[i].words || plan.Revision != i+1 || plan.SourceID != id {
			t.Errorf("edit %d made %+v", i, plan)
		}
		id = plan.ID
		want(i)
	}
	if got := f.layout(first); got != steps[0].layout {
		t.Errorf("the first revision became %q", got)
	}
	for i := range slices.Backward(steps[:len(steps)-1]) {
		id = must(f.UndoEdit(f.ctx, id)).ID
		want(i)
	}
	f.wantError(errOf(f.UndoEdit(f.ctx, id)), problem.ErrInvalid, "no edit to undo")
}

func TestRefusedEditsChangeNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := must(f.EditPlan(f.ctx, f.editable(), planning.Edit{StopID: "a", Pinned: new(true)})).ID
	check(f.DeleteStop(f.ctx, f.stop("c").Key))
	for reason, edit := range map[string]planning.Edit{
		`no stop "depot"`:                  {StopID: "depot", Route: 2},
		"route 3 is not between 1 and 2":   {StopID: "b", Route: 3},
		"route -1 is not":                  {StopID: "b", Route: -1},
		"place 3 is not between 1 and 2":   {StopID: "b", Place: 3},
		"place -1 is not":                  {StopID: "b", Place: -1},
		"change nothing":                   {StopID: "b", Route: 1, Place: 2},
		"Alpha is pinned to Ann":           {StopID: "a", Route: 2},
		"removed since this plan was made": {StopID: "c", Pinned: new(true)},
	} {
		f.wantError(errOf(f.EditPlan(f.ctx, id, edit)), problem.ErrInvalid, reason)
	}
	if n := f.count("plans"); n != 2 {
		t.Errorf("there are %d plans, want 2", n)
	}
	f.wantError(errOf(f.EditPlan(f.ctx, f.queue(planning.Settings{}).PlanID, planning.Edit{StopID: "a"})), problem.ErrInvalid, "is queued")
}

func TestOfEditsAtOnceOneWinsAndTheRestAreLedToIt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.editable()
	errs := make([]error, 3)
	var editors sync.WaitGroup
	for i, stop := range []string{"a", "b", "c"} {
		editors.Go(func() { _, errs[i] = f.EditPlan(f.ctx, id, planning.Edit{StopID: stop, Pinned: new(true)}) })
	}
	editors.Wait()
	revisions := must(f.Revisions(f.ctx, id))
	errs = slices.DeleteFunc(errs, func(err error) bool { return err == nil })
	if len(errs) != 2 || len(revisions) != 2 || len(f.pinned()) != 1 {
		t.Fatalf("got the errors %v, %d revisions and the pins %v", errs, len(revisions), f.pinned())
	}
	for _, err := range append(errs, errOf(f.UndoEdit(f.ctx, id))) {
		if stale, _ := errors.AsType[planning.StaleError](err); stale.Newest.ID != revisions[0].ID || !errors.Is(err, planning.ErrConflict) {
			t.Errorf("got %v, want a conflict that names plan %d", err, revisions[0].ID)
		}
	}
}

func TestListsAndRemovalSpareThePublishedRevision(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	second := must(f.EditPlan(f.ctx, f.editable(), planning.Edit{StopID: "a", Place: 2})).ID
	must(f.pool.Exec(f.ctx, "UPDATE plans SET published = true, published_at = now() WHERE id = $1", second))
	third := must(f.EditPlan(f.ctx, second, planning.Edit{StopID: "a", Route: 2})).ID
	fourth := must(f.UndoEdit(f.ctx, third)).ID
	listed := must(f.Plans(f.ctx, planning.PlanFilter{}, planning.Paging{})).Items
	if len(listed) != 2 || listed[0].ID != fourth || listed[0].Published || listed[1].ID != second || !listed[1].Published {
		t.Errorf("the list is %+v", listed)
	}
	f.wantError(f.DeletePlan(f.ctx, second), problem.ErrInvalid, "published")
	check(f.DeletePlan(f.ctx, fourth))
	if n, layout := f.count("plans"), f.layout(second); n != 1 || layout != "ba|c 32.0" {
		t.Errorf("%d plans are left, and the published one is %q", n, layout)
	}
	must(f.EditPlan(f.ctx, second, planning.Edit{StopID: "a", Route: 2}))
}

func TestPinsLastIntoLaterPlans(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first := f.editable()
	must(f.EditPlan(f.ctx, first, planning.Edit{StopID: "a", Route: 2, Pinned: new(true)}))
	ann, bo := f.fleet.Salesmen[0].ID, f.fleet.Salesmen[1].ID
	create := func(settings planning.Settings) planning.Plan { return must(f.CreatePlan(f.ctx, f.fleet.ID, settings)) }
	want := func(plan planning.Plan, pin int, warnings ...string) {
		t.Helper()
		p := must(f.RunProblem(f.ctx, planning.Run{PlanID: plan.ID}))
		if p.Pin(1) != pin || !reflect.DeepEqual(plan.Warnings, append([]string{}, warnings...)) {
			t.Errorf("plan %d pins to %d and warns %q, want %d and %q", plan.ID, p.Pin(1), plan.Warnings, pin, warnings)
		}
	}
	want(create(planning.Settings{}), 1)
	want(must(f.ImprovePlan(f.ctx, first, planning.Improvement{})), 1)
	want(create(planning.Settings{SalesmanIDs: []int64{bo}}), 0)
	want(create(planning.Settings{SalesmanIDs: []int64{ann}}), problem.Unpinned, "1 pin is set aside, as this plan is without Bo")
	want(create(planning.Settings{Algorithm: solver.CSA}), problem.Unpinned, "1 pin is set aside, as the algorithm csa takes none")
	want(create(planning.Settings{Size: 2}), problem.Unpinned)
	check(f.DeletePin(f.ctx, f.fleet.ID, "a"))
	want(create(planning.Settings{}), problem.Unpinned)
	f.wantError(f.DeletePin(f.ctx, f.fleet.ID, "a"), planning.ErrNotFound)
}

// Only a is near the depot both ways, so one route through all stops beats any two.
func TestTheLowerBoundHoldsOnEveryRevision(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	matrix := f.matrix("id,depot,a,b,c\ndepot,0,1,50,50\na,50,0,1,50\nb,50,50,0,1\nc,1,50,50,0\n")
	const least = 4000
	run := f.queue(planning.Settings{MatrixID: matrix.ID})
	p, _ := f.start(run, []int{1, 2}, []int{3})
	result := must(solver.Solve(f.ctx, p, solver.Options{Iterations: 100}))
	if result.Bound.Value <= least {
		t.Fatalf("the search's bound, %g, does not rest on both salesmen working", result.Bound.Value)
	}
	check(f.FinishRun(f.ctx, run, result, noJob))

	random, id, idled := rand.New(rand.NewPCG(1, 2)), run.PlanID, false
	for range 30 {
		plan, err := f.EditPlan(f.ctx, id, planning.Edit{StopID: string(rune('a' + random.IntN(3))), Route: 1 + random.IntN(2), Pinned: new(random.IntN(2) == 0)})
		if errors.Is(err, problem.ErrInvalid) {
			continue
		}
		check(err)
		id = plan.ID
		layout := f.layout(id)
		idled = idled || strings.HasPrefix(layout, "|") || strings.Contains(layout, "| ")
		if plan.LowerBound <= 0 || plan.LowerBound > plan.Max || idled && plan.LowerBound > least {
			t.Fatalf("%s has the bound %g", layout, plan.LowerBound)
		}
	}
	if !idled {
		t.Error("no edit left a salesman idle")
	}
}

func BenchmarkEditOf10000Stops(b *testing.B) {
	f := newFixture(b)
	var csv strings.Builder
	csv.WriteString("id,x,y\n")
	routes := [][]int{{1, 2}, {3}}
	for stop := 4; stop <= 10_000; stop++ {
		fmt.Fprintf(&csv, "s%d,%d,%d\n", stop, stop%100, stop/100)
		routes[stop%2] = append(routes[stop%2], stop)
	}
	must(f.ImportStops(f.ctx, f.depot.ID, "more.csv", []byte(csv.String()), planning.ImportOptions{}))
	run := f.queue(planning.Settings{})
	_, result := f.start(run, routes...)
	check(f.FinishRun(f.ctx, run, result, noJob))
	id := run.PlanID
	for i := 1; b.Loop(); i++ {
		id = must(f.EditPlan(f.ctx, id, planning.Edit{StopID: "a", Route: 1 + i%2})).ID
	}
}
