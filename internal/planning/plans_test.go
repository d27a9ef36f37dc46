package planning_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
)

// matrixCSV has no row for the depot, and no leg from c to a.
const matrixCSV = "id,a,b,c\na,0,1,2\nb,3,0,4\nc,,6,0\n"

func TestAPlanReadsBackAsItWasSolved(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "inactive"}))
	settings := planning.Settings{
		Date: time.Date(2030, 1, 31, 0, 0, 0, 0, time.UTC), Measure: problem.Distance, Objective: problem.Even,
		AllowIdle: true, Algorithm: solver.CSA, Seed: math.MaxInt64, TimeLimit: 1100 * time.Millisecond,
	}
	run := f.queue(settings)

	// Nothing that happens after the snapshot may show in the plan.
	must(f.UpdateStop(f.ctx, f.stop("a").Key, planning.StopInput{ID: "z"}))
	check(f.DeleteStop(f.ctx, f.stop("b").Key))
	check(f.DeleteFleet(f.ctx, f.fleet.ID))

	p, result := f.start(run, nil, []int{2, 1, 3})
	result.Bound = solver.Bound{Value: 20, Stop: 3}
	check(f.FinishRun(f.ctx, run, result, noJob))
	plan, got, err := f.Plan(f.ctx, run.PlanID)
	check(err)

	want := exporter.NewPlan(p, result, map[string]exporter.Details{
		"a": {Address: "1 First St", Notes: "Ring twice"}, "b": {Address: "2 Second St"}, "c": {Address: "3 Third St"},
	})
	want.Travel, want.Detour = exporter.Plane, 1
	want.Warnings = []string{}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if !reflect.DeepEqual(plan.Settings, settings) || plan.Status != planning.Done || plan.FleetID != 0 || plan.FleetName != "Vans" ||
		math.Abs(plan.Max-(3+4+math.Hypot(3, 14)+10)) > 1e-9 {
		t.Errorf("got %+v", plan)
	}
}

func TestWhatCannotBePlannedLeavesNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	other := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Other"}))
	empty := must(f.CreateFleet(f.ctx, other.ID, planning.FleetInput{Name: "F", Salesmen: must(planning.NumberedSalesmen(1))}))
	small := f.matrix("id,a,b\na,0,1\nb,1,0\n")
	plan := func(s planning.Settings) error { return errOf(f.CreatePlan(f.ctx, f.fleet.ID, s)) }
	for want, err := range map[string]error{
		"no stops":          errOf(f.CreatePlan(f.ctx, empty.ID, planning.Settings{})),
		"another depot":     errOf(f.CreatePlan(f.ctx, empty.ID, planning.Settings{MatrixID: small.ID})),
		`no row for "c"`:    plan(planning.Settings{MatrixID: small.ID}),
		"unknown algorithm": plan(planning.Settings{Algorithm: "magic"}),
		"unknown measure":   plan(planning.Settings{Measure: "magic"}),
		"time limit":        plan(planning.Settings{TimeLimit: -time.Second}),
		"seed":              plan(planning.Settings{Seed: math.MaxUint64}),
	} {
		f.wantError(err, problem.ErrInvalid, want)
	}
	broken := planning.New(store.New(f.pool), brokenQueue{})
	f.wantError(errOf(broken.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{})), errBroken)
	if f.count("plans")+f.count("plan_locations")+f.count("river_job") != 0 {
		t.Error("a refused plan left rows")
	}
}

var errBroken = errors.New("broken")

type brokenQueue struct{}

func (brokenQueue) Enqueue(context.Context, pgx.Tx, planning.Run) error { return errBroken }

func (brokenQueue) EnqueueTask(context.Context, pgx.Tx, planning.Task) error { return errBroken }

func TestTheDepotsRowInAMatrix(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	withRow := func(id string) string {
		return fmt.Sprintf("id,a,b,c,%[1]s\na,0,1,1,1\nb,1,0,1,1\nc,1,1,0,1\n%[1]s,1,1,1,0\n", id)
	}
	for _, c := range []struct{ set, csv, want string }{
		{"c", withRow("depot"), "c"},
		{"", withRow("YARD"), "YARD"},
		{"", withRow("Depot"), "Depot"},
		{"", matrixCSV, "b"},
	} {
		f.depot.MatrixRow = c.set
		must(f.UpdateDepot(f.ctx, f.depot.ID, f.depot.DepotInput))
		plan := must(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{MatrixID: f.matrix(c.csv).ID}))
		got := must(f.RunProblem(f.ctx, planning.Run{PlanID: plan.ID})).Locations[0].ID
		warned := strings.Contains(fmt.Sprint(plan.Warnings), `nearest stop, "b"`)
		if got != c.want || warned != (c.want == "b") {
			t.Errorf("the row is %q with the warnings %q, want %q", got, plan.Warnings, c.want)
		}
	}
	for row, want := range map[string]string{"": "no row for the depot", "gone": `no row "gone"`} {
		must(f.UpdateDepot(f.ctx, f.depot.ID, planning.DepotInput{Name: "Yard", Metric: problem.Planar, MatrixRow: row}))
		f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{MatrixID: f.matrix(matrixCSV).ID})), problem.ErrInvalid, "roads.csv", want)
	}
}

func TestAPlanKeepsItsVersionOfAMatrix(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	matrix := f.matrix(matrixCSV)
	run := f.queue(planning.Settings{MatrixID: matrix.ID})
	file := planning.MatrixFile{Name: "new.csv", Data: []byte("id,a,b\na,0,9\nb,9,0\n"), Unit: "min"}
	must(f.ReplaceMatrix(f.ctx, matrix.ID, file))
	if got := must(f.ReplaceMatrix(f.ctx, matrix.ID, file)); got.Unit != problem.Seconds || got.Locations != 2 || f.count("matrix_versions") != 2 {
		t.Errorf("got %+v, and %d versions", got, f.count("matrix_versions"))
	}
	check(f.DeleteMatrix(f.ctx, matrix.ID))

	p := must(f.RunProblem(f.ctx, run))
	if p.Travel(1, 2) != 1000 || p.Travel(2, 1) != 3000 || !math.IsInf(p.Travel(3, 1), 1) {
		t.Errorf("the legs are %g, %g and %g", p.Travel(1, 2), p.Travel(2, 1), p.Travel(3, 1))
	}
	check(f.DeletePlan(f.ctx, run.PlanID))
	if n := f.count("matrix_rows"); n != 0 {
		t.Errorf("%d rows outlived their last use", n)
	}
}

func TestDeletingADepotTakesAllThatIsIts(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run := f.queue(planning.Settings{MatrixID: f.matrix(matrixCSV).ID})
	_, result := f.start(run, []int{1, 3}, []int{2})
	check(f.FinishRun(f.ctx, run, result, noJob))
	check(f.DeleteDepot(f.ctx, f.depot.ID))
	for _, table := range []string{"stops", "salesmen", "matrix_rows", "plans", "route_stops", "plan_history"} {
		if n := f.count(table); n != 0 {
			t.Errorf("%s still has %d rows", table, n)
		}
	}
}

func TestPlansAreListedNewestFirst(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	other := must(f.CreateFleet(f.ctx, f.depot.ID, planning.FleetInput{Name: "Bikes", Salesmen: must(planning.NumberedSalesmen(1))}))
	oldest, middle := f.queue(planning.Settings{}), f.queue(planning.Settings{})
	must(f.CreatePlan(f.ctx, other.ID, planning.Settings{}))
	filter := planning.PlanFilter{FleetID: f.fleet.ID}
	first := must(f.Plans(f.ctx, filter, planning.Paging{Limit: 1}))
	last := must(f.Plans(f.ctx, filter, planning.Paging{Limit: 1, After: first.Next}))
	if first.Items[0].ID != middle.PlanID || last.Items[0].ID != oldest.PlanID || last.Next != 0 {
		t.Errorf("got %+v, then %+v", first, last)
	}
}
