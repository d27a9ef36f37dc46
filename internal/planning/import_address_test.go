package planning_test

import (
	"fmt"
	"strings"
	"testing"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// newAddressFixture has an empty depot on the globe with a fleet of one, and no geocoder.
func newAddressFixture(t *testing.T) *fixture {
	t.Helper()
	f := newFixture(t)
	f.depot = must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Leeds", Point: new(problem.LatLon(53.8, -1.5))}))
	f.fleet = must(f.CreateFleet(f.ctx, f.depot.ID, planning.FleetInput{Name: "Bikes", Salesmen: []planning.Salesman{{Name: "Ann"}}}))
	return f
}

// addGeocoder gives the fixture a geocoder that knows the even side of Mill St, where number n lies at latitude 53.8n.
func (f *fixture) addGeocoder() {
	var places []geocodertest.Place
	for number, latitude := range map[string]float64{"2": 53.82, "4": 53.84, "6": 53.86, "8": 53.88} {
		places = append(places, geocodertest.Place{Number: number, Street: "Mill St", Town: "Leeds", Lat: latitude, Lon: -1.5})
	}
	f.Service = f.With(planning.Outside{Geocoder: geocodertest.New(f.t, geocoder.Nominatim, places...).Client()})
}

// locateQueued does a worker's part, if a task has been queued.
func (f *fixture) locateQueued() {
	queued := must(f.pool.Exec(f.ctx, "DELETE FROM river_job WHERE queue = $1", planning.GeocodeTask))
	if queued.RowsAffected() > 0 {
		check(f.RunTask(f.ctx, planning.Task{Kind: planning.GeocodeTask, ID: f.depot.ID}))
	}
}

// wantLatitudes compares all stops, each written as "id:latitude", or "id:-" without a position.
func (f *fixture) wantLatitudes(want string) {
	f.t.Helper()
	var got []string
	for _, stop := range must(f.Stops(f.ctx, f.depot.ID, planning.Paging{})).Items {
		latitude := "-"
		if stop.Point != nil {
			latitude = fmt.Sprint(stop.Point.Y)
		}
		got = append(got, stop.ID+":"+latitude)
	}
	if strings.Join(got, " ") != want {
		f.t.Errorf("got the latitudes %q, want %q", got, want)
	}
}

func (f *fixture) wantImportWarning(result planning.Import, want string) {
	f.t.Helper()
	if got := strings.Join(result.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
		f.t.Errorf("got the warnings %q, want %q", got, want)
	}
}

func TestImportLocatesRowsWithOnlyAnAddress(t *testing.T) {
	t.Parallel()
	f := newAddressFixture(t)
	f.addGeocoder()
	const csv = "id,street,town,lat,lon\na,2 Mill St,Leeds,,\nb,4 Mill St,Leeds,53.7,-1.5\nc,9 Lost Lane,Hull,,\n"
	first := f.imported(csv, planning.ImportOptions{})
	f.wantImportWarning(first, "")
	if want := (planning.Unlocated{Waiting: 2}); first.Unlocated != want || must(f.Unlocated(f.ctx, f.depot.ID)) != want {
		t.Errorf("got %+v, want %+v", first.Unlocated, want)
	}
	f.locateQueued()
	f.wantLatitudes("a:53.82 b:53.7 c:-")

	again := f.imported(csv, planning.ImportOptions{})
	f.wantSummary(again, "0 added, 0 changed, 0 deactivated, 3 unchanged, 0 left out")
	if want := (planning.Unlocated{ToReview: 1}); again.Unlocated != want || must(f.Unlocated(f.ctx, f.depot.ID)) != want {
		t.Errorf("got %+v, want %+v", again.Unlocated, want)
	}
}

func TestPositionsAfterAnotherImport(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ csv, want string }{
		"no addresses":        {"id,name\nfound,A\ngiven,B\n", "found:53.82 given:53.7"},
		"another spelling":    {"id,address\nfound,2 MILL ST.\ngiven,4  mill st\n", "found:53.82 given:53.7"},
		"new addresses":       {"id,address\nfound,6 Mill St\ngiven,8 Mill St\n", "found:53.86 given:53.88"},
		"the town is added":   {"id,address,town\ngiven,4 Mill St,Leeds\n", "found:53.82 given:53.7"},
		"an edited download":  {"id,address,lat,lon\nfound,6 Mill St,53.82,-1.5\ngiven,8 Mill St,53.7,-1.5\n", "found:53.86 given:53.7"},
		"new coordinates":     {"id,address,lat,lon\nfound,6 Mill St,53.6,-1.5\ngiven,4 Mill St,,\n", "found:53.6 given:53.7"},
		"nothing left at all": {"id,address,lat,lon\nfound,2 Mill St,53.82,-1.5\ngiven,,,\n", "found:53.82 given:-"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newAddressFixture(t)
			f.addGeocoder()
			for _, csv := range []string{"id,address,lat,lon\nfound,2 Mill St,,\ngiven,4 Mill St,53.7,-1.5\n", c.csv} {
				f.imported(csv, planning.ImportOptions{})
				f.locateQueued()
			}
			f.wantLatitudes(c.want)
		})
	}
}

func TestAUsersPositionFollowsItsAddressWhenRowsShift(t *testing.T) {
	t.Parallel()
	f := newAddressFixture(t)
	f.addGeocoder()
	f.imported("address,lat,lon\nThe old barn,53.7,-1.5\n", planning.ImportOptions{})
	f.imported("address\n2 Mill St\nThe old barn\n", planning.ImportOptions{})
	f.locateQueued()
	f.wantLatitudes("1:53.82 2:53.7")
}

func TestEditedStopsAreLocated(t *testing.T) {
	t.Parallel()
	f := newAddressFixture(t)
	f.addGeocoder()
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "a", Address: "2 Mill St"}))
	for _, step := range []struct {
		edit func(*planning.StopInput)
		want string
	}{
		{func(in *planning.StopInput) { in.Name = "Bakery" }, "a:53.82"},
		{func(in *planning.StopInput) { in.Address = "4 Mill St" }, "a:53.84"},
		{func(in *planning.StopInput) { in.Point.Y = 53.7 }, "a:53.7"},
		{func(in *planning.StopInput) { in.Address = "6 Mill St" }, "a:53.7"},
		{func(in *planning.StopInput) { in.Point = nil }, "a:53.86"},
	} {
		f.locateQueued()
		stop := f.stop("a")
		step.edit(&stop.StopInput)
		must(f.UpdateStop(f.ctx, stop.Key, stop.StopInput))
		f.locateQueued()
		f.wantLatitudes(step.want)
	}
}

func TestAddressesWithoutAGeocoder(t *testing.T) {
	t.Parallel()
	f := newAddressFixture(t)
	f.imported("id,address,lat,lon\na,2 Mill St,53.7,-1.5\n", planning.ImportOptions{})
	result := f.imported("id,address\na,4 Mill St\nb,6 Mill St\n", planning.ImportOptions{})
	f.wantImportWarning(result, "1 stop has only an address")
	f.wantImportWarning(result, "add the columns lat and lon, or set up a geocoder with --geocoder and --geocoder-url")
	f.wantImportWarning(result, `keep their old position, such as "a"`)
	f.wantLatitudes("a:53.7 b:-")
}

func TestAddressesOfAPlanarDepotWaitForTheGlobe(t *testing.T) {
	t.Parallel()
	f := newAddressFixture(t)
	f.addGeocoder()
	must(f.UpdateDepot(f.ctx, f.depot.ID, planning.DepotInput{Name: "Leeds", Metric: problem.Planar}))
	f.wantImportWarning(f.imported("id,address\na,2 Mill St\n", planning.ImportOptions{}), "cannot locate addresses")
	f.locateQueued()
	f.wantLatitudes("a:-")
	must(f.UpdateDepot(f.ctx, f.depot.ID, f.depot.DepotInput))
	f.locateQueued()
	f.wantLatitudes("a:53.82")
}

func TestOnlyAPlanWithoutAMatrixLeavesUnlocatedStopsOut(t *testing.T) {
	t.Parallel()
	f := newAddressFixture(t)
	f.imported("id,address\na,2 Mill St\nb,9 Lost Lane\n", planning.ImportOptions{})
	matrix := f.matrix("id,depot,a,b\ndepot,0,1,2\na,1,0,1\nb,2,1,0\n")
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{})), problem.ErrInvalid, "not located yet")
	wantLeftOut := func(settings planning.Settings, want int) {
		t.Helper()
		if plan := must(f.CreatePlan(f.ctx, f.fleet.ID, settings)); plan.LeftOut != want || plan.Stops != 2 {
			t.Errorf("%d of %d stops are left out, want %d of 2", plan.LeftOut, plan.Stops, want)
		}
	}
	wantLeftOut(planning.Settings{MatrixID: matrix.ID}, 0)

	f.addGeocoder()
	f.imported("id\na\n", planning.ImportOptions{})
	f.locateQueued()
	f.wantLatitudes("a:53.82 b:-")
	wantLeftOut(planning.Settings{MatrixID: matrix.ID}, 0)
	wantLeftOut(planning.Settings{}, 1)
}
