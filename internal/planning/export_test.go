package planning_test

import (
	"reflect"
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestExportedStopsFillAnotherDepot(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "007", Name: "=1+1", Notes: "<b>\nback door", Service: 100}))
	inputs := func(depotID int64) (all []planning.StopInput) {
		for _, stop := range must(f.Stops(f.ctx, depotID, planning.Paging{})).Items {
			all = append(all, stop.StopInput)
		}
		return all
	}
	for _, format := range exporter.StopsFormats {
		file := must(f.ExportStops(f.ctx, f.depot.ID, format.Name))
		other := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: format.Name}))
		must(f.ImportStops(f.ctx, other.ID, file.Name, file.Data, planning.ImportOptions{}))
		if got, want := inputs(other.ID), inputs(f.depot.ID); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", file.Name, got, want)
		}
	}
}

func TestOnlyAFinishedPlanIsExported(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run := f.queue(planning.Settings{})
	f.wantError(errOf(f.ExportPlan(f.ctx, run.PlanID, "csv")), problem.ErrInvalid, "no routes", "queued")
}
