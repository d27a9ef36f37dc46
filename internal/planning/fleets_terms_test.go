package planning_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func (f *fixture) importSalesmen(csv string) (planning.FleetImport, error) {
	return f.ImportSalesmen(f.ctx, f.fleet.ID, planning.FleetFile{Name: "fleet.csv", Data: []byte(csv)}, false)
}

func TestImportMergesNeeds(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	want := problem.Needs{
		Windows: problem.Windows{{From: 9 * 3600, To: 12 * 3600}, {From: 14 * 3600, To: problem.Forever}},
		Demand:  problem.Load{2.5}, Skills: []string{`"tall" {van}`, "NULL"}, Priority: 3,
	}
	load := func(data string, changed int) {
		t.Helper()
		result := must(f.ImportStops(f.ctx, f.depot.ID, "stops.csv", []byte(data), planning.ImportOptions{}))
		if got := f.stop("a").Needs; len(result.Changed) != changed || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %d changed, and the needs are %+v, want %+v", data, len(result.Changed), got, want)
		}
	}
	load("id,time_windows,demand,skills,priority\na,09:00-12:00|14:00-,2.5,\"\"\"tall\"\" {van}|NULL\",3\n", 1)
	load("id,name,skills\na,Renamed,\n", 1)
	load(string(must(f.ExportStops(f.ctx, f.depot.ID, "csv")).Data), 0)
	want.Demand, want.Windows = problem.Load{}, nil
	load("id,demand,time_windows\na,0,\nb,0,09:00-10:00\n", 2)
}

func TestImportMergesSalesmenByName(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	north := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "North", Metric: problem.Planar, Point: &problem.Point{Y: 9}}))
	must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Globe"}))
	must(f.importSalesmen("name,start,shift,break_minutes,break_window\nBo,North,08:00-16:00,30,12:00-13:00\n"))
	result := must(f.importSalesmen("name,capacity\nCy,\nbo,12\n"))
	if got, want := result.Summary(), "Salesmen: 1 added, 1 updated, 0 removed, 1 left out"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	bo := must(result.Fleet.Salesman(f.fleet.Salesmen[1].ID))
	if terms := bo.TermsOrNone(); bo.Name != "Bo" || terms.StartDepot != north.ID || *terms.End.Place.Point != *north.Point ||
		terms.Hours().String() != "08:00-16:00" || terms.Capacity[0] != 12 {
		t.Errorf("%s has the terms %+v", bo.Name, terms)
	}
	f.wantError(errOf(f.importSalesmen("name,start\nDi,\nAnn,South\n")), problem.ErrInvalid, "row 3", "unknown depot")
	f.wantError(errOf(f.importSalesmen("name,start\nDi,Globe\n")), problem.ErrInvalid, "row 2", "latitude and longitude")
	f.wantError(errOf(f.importSalesmen("name,shift\nBo,14:00-18:00\n")), problem.ErrInvalid, "row 2", "does not fit the shift")
	if got := must(f.Fleet(f.ctx, f.fleet.ID)); !reflect.DeepEqual(got, result.Fleet) {
		t.Errorf("refused files left %+v", got)
	}
}

func TestAFleetSurvivesItsExport(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	namesake := must(f.CreateDepot(f.ctx, f.depot.DepotInput))
	home := func(x, y float64) problem.Base {
		return problem.Base{Place: &problem.Location{Point: &problem.Point{X: x, Y: y}}}
	}
	must(f.SetTerms(f.ctx, f.fleet.ID, f.fleet.Salesmen[0].ID, planning.Terms{StartDepot: namesake.ID}))
	must(f.SetTerms(f.ctx, f.fleet.ID, f.fleet.Salesmen[1].ID, planning.Terms{Terms: problem.Terms{Start: home(1, 2), End: home(-3.5, 4)}}))
	for _, format := range []string{"csv", "xlsx"} {
		template := must(f.FleetTemplate(f.ctx, f.depot.ID, format))
		want := must(f.ImportSalesmen(f.ctx, f.fleet.ID, planning.FleetFile{Name: "template", Data: template.Data}, false)).Fleet.Salesmen
		file := must(f.ExportFleet(f.ctx, f.fleet.ID, format))
		copied := must(f.ImportFleet(f.ctx, f.depot.ID, "Copy", planning.FleetFile{Name: "export", Data: file.Data}))
		if len(copied.Fleet.Salesmen) != 4 || len(copied.Warnings) > 0 {
			t.Fatalf("%s: got %+v", format, copied)
		}
		for i, got := range copied.Fleet.Salesmen {
			if got.Terms == nil || !reflect.DeepEqual(got.Terms, want[i].Terms) {
				t.Errorf("%s: %s has %+v, want %+v", format, got.Name, got.Terms, want[i].Terms)
			}
		}
	}
}

func TestTheSchemaRefusesContradictoryRules(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, change := range []string{
		"stops SET windows = '{2,1}'", "stops SET windows = '{1}'", "stops SET windows = '{1,5,4,6}'", "stops SET windows = '{1,NULL}'",
		"stops SET demand = -1", "stops SET demand = 'NaN'", "stops SET priority = 101",
		"salesmen SET shift_from = 2, shift_to = 1", "salesmen SET shift_from = 2", "salesmen SET capacity = -1",
		"salesmen SET start_x = 1", "salesmen SET end_none = true, end_depot_id = 1", "salesmen SET start_depot_id = 99",
	} {
		_, err := f.pool.Exec(f.ctx, "UPDATE "+change)
		if refusal, ok := errors.AsType[*pgconn.PgError](err); !ok || refusal.ConstraintName == "" {
			t.Errorf("%s: got %v", change, err)
		}
	}
}
