package planning_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestBadInputIsRefused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	depot := func(in planning.DepotInput) error { return errOf(f.CreateDepot(f.ctx, in)) }
	stop := func(in planning.StopInput) error { return errOf(f.CreateStop(f.ctx, f.depot.ID, in)) }
	fleet := func(speed float64, salesmen ...planning.Salesman) error {
		return errOf(f.UpdateFleet(f.ctx, f.fleet.ID, planning.FleetInput{Name: "New", Speed: speed, Salesmen: salesmen}))
	}
	for want, err := range map[string]error{
		"name is missing":          depot(planning.DepotInput{Name: "  "}),
		"latitude 91":              depot(planning.DepotInput{Name: "D", Point: new(problem.LatLon(91, 0))}),
		"unknown metric":           depot(planning.DepotInput{Name: "D", Metric: problem.ATT}),
		"name holds bytes":         depot(planning.DepotInput{Name: "a\x00b"}),
		"placed by x and y":        errOf(f.UpdateDepot(f.ctx, f.depot.ID, planning.DepotInput{Name: "D"})),
		"id is missing":            stop(planning.StopInput{}),
		`stop with the id "a"`:     stop(planning.StopInput{ID: " a "}),
		`stop with the id "b"`:     errOf(f.UpdateStop(f.ctx, f.stop("a").Key, planning.StopInput{ID: "b"})),
		"NaN":                      stop(planning.StopInput{ID: "n", Point: &problem.Point{X: math.NaN()}}),
		"service time":             stop(planning.StopInput{ID: "n", Service: -1}),
		"notes holds bytes":        stop(planning.StopInput{ID: "n", Notes: "\xff"}),
		"longer than 500":          stop(planning.StopInput{ID: strings.Repeat("x", 501)}),
		"no salesmen":              fleet(0),
		"speed of -1":              fleet(-1, planning.Salesman{Name: "A"}),
		`salesmen are named "A"`:   fleet(0, planning.Salesman{Name: "A"}, planning.Salesman{Name: "A "}),
		"999 is not in this fleet": fleet(0, planning.Salesman{ID: 999, Name: "A"}),
	} {
		f.wantError(err, problem.ErrInvalid, want)
	}
	if f.count("depots") != 1 || f.count("stops") != 3 || !reflect.DeepEqual(must(f.Fleet(f.ctx, f.fleet.ID)), f.fleet) {
		t.Error("refused input was saved")
	}
}

func TestMissingThingsAreNotFound(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.matrix(matrixCSV)
	for _, id := range []int64{0, 999} {
		_, _, planErr := f.Plan(f.ctx, id)
		for _, err := range []error{
			errOf(f.Depot(f.ctx, id)), errOf(f.UpdateDepot(f.ctx, id, f.depot.DepotInput)), f.DeleteDepot(f.ctx, id),
			errOf(f.Stop(f.ctx, id)), errOf(f.Stops(f.ctx, id, planning.Paging{})), f.DeleteStop(f.ctx, id),
			errOf(f.StopByID(f.ctx, f.depot.ID, "\x00")), errOf(f.ImportStops(f.ctx, id, "s.csv", []byte(stopsCSV), planning.ImportOptions{})),
			errOf(f.Fleet(f.ctx, id)), errOf(f.CreateFleet(f.ctx, id, f.fleet.FleetInput)), f.DeleteFleet(f.ctx, id),
			errOf(f.Matrix(f.ctx, id)), errOf(f.RenameMatrix(f.ctx, id, "M")), f.DeleteMatrix(f.ctx, id),
			planErr, errOf(f.CreatePlan(f.ctx, id, planning.Settings{})), f.DeletePlan(f.ctx, id),
		} {
			f.wantError(err, planning.ErrNotFound)
		}
	}
}

func TestSalesmenKeepTheirIDs(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	ann, bo := f.fleet.Salesmen[0].ID, f.fleet.Salesmen[1].ID
	update := func(salesmen ...planning.Salesman) []planning.Salesman {
		return must(f.UpdateFleet(f.ctx, f.fleet.ID, planning.FleetInput{Name: "Vans", Salesmen: salesmen})).Salesmen
	}
	swapped := []planning.Salesman{{ID: ann, Name: "Bo"}, {ID: bo, Name: "Ann"}}
	if got := update(swapped...); !slices.Equal(got, swapped) {
		t.Errorf("swapping names gave %v", got)
	}
	got := update(planning.Salesman{Name: "Cy"}, planning.Salesman{Name: "Ann"})
	if len(got) != 2 || got[0].Name != "Cy" || got[0].ID == ann || got[1] != swapped[1] {
		t.Errorf("matching by name gave %v", got)
	}
	if got := update(planning.Salesman{Name: "Di"}); len(got) != 1 || got[0].Name != "Di" {
		t.Errorf("replacing everyone gave %v", got)
	}
}

func TestImportUpdatesByID(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	want := f.stop("a")
	want.Active = false
	must(f.UpdateStop(f.ctx, want.Key, want.StopInput))

	done := must(f.ImportStops(f.ctx, f.depot.ID, "more.csv", []byte("id,x,y,service\nd,1,1,5\na,6,8,2\nb,,,1\n"), planning.ImportOptions{}))
	if len(done.Added) != 1 || done.Updated() != 2 || len(done.Warnings) != 1 {
		t.Errorf("got %+v", done)
	}
	want.Point, want.Service = &problem.Point{X: 6, Y: 8}, 120
	if got := f.stop("a"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if b, d := f.stop("b"), f.stop("d"); b.Point != nil || !d.Active || d.Service != 300 {
		t.Errorf("got %+v and %+v", b, d)
	}
	if depot := must(f.Depot(f.ctx, f.depot.ID)); depot.Stops != 4 || depot.ActiveStops != 3 {
		t.Errorf("got %+v", depot)
	}
}

func TestImportSavesAllOrNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	before := must(f.Stops(f.ctx, f.depot.ID, planning.Paging{}))
	for csv, want := range map[string]string{
		"id,x,y\na,9,9\nd,NaN,1\n":                                "row 3",
		"id,x,y,name\na,9,9,A\nd,1,1," + strings.Repeat("x", 501): "row 3",
		"id,lat,lon\na,9,9\n":                                     "uses x and y",
	} {
		f.wantError(errOf(f.ImportStops(f.ctx, f.depot.ID, "bad.csv", []byte(csv), planning.ImportOptions{})), problem.ErrInvalid, "bad.csv", want)
	}
	if after := must(f.Stops(f.ctx, f.depot.ID, planning.Paging{})); !reflect.DeepEqual(after, before) {
		t.Errorf("the stops became %+v", after)
	}
}

func TestAnUnplacedDepotTakesTheFilesMetric(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	depot := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Nowhere"}))
	must(f.ImportStops(f.ctx, depot.ID, "stops.csv", []byte(stopsCSV), planning.ImportOptions{}))
	if got := must(f.Depot(f.ctx, depot.ID)).Metric; got != problem.Planar {
		t.Errorf("the metric is %s", got)
	}
}

func TestStopsArePaged(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first := must(f.Stops(f.ctx, f.depot.ID, planning.Paging{Limit: 2}))
	last := must(f.Stops(f.ctx, f.depot.ID, planning.Paging{Limit: 1, After: first.Next}))
	if len(first.Items) != 2 || len(last.Items) != 1 || last.Items[0].ID != "c" || last.Next != 0 {
		t.Errorf("got %+v, then %+v", first, last)
	}
}
