package planning_test

import (
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
)

func TestAPlanOnRoadsIsSearchedEditedAndImproved(t *testing.T) {
	t.Parallel()
	river := roadstest.Map{Bridge: new(problem.LatLon(48.05, 11.001))}
	f := newTown(t, 8, river)
	id := f.queue(byRoad).PlanID
	if plan := f.reload(id); !plan.AwaitsLegs || f.searchJobs() != 0 || f.count("river_job WHERE queue = 'roads'") != 1 {
		t.Fatalf("a new plan has %d searches, and waits for its legs: %t", f.searchJobs(), plan.AwaitsLegs)
	}
	check(f.RunTask(f.ctx, legsTask(id)))
	check(f.RunTask(f.ctx, legsTask(id)))
	if n := f.searchJobs(); n != 1 {
		t.Errorf("a task that ran twice queued %d searches", n)
	}
	first := f.search(id)
	must(f.PublishPlan(f.ctx, id, "Dee"))
	f.osrm.Close()

	edited := must(f.EditPlan(f.ctx, id, planning.Edit{StopID: "3", Pinned: new(true)}))
	improved := f.search(must(f.ImprovePlan(f.ctx, edited.ID, planning.Improvement{})).ID)
	stable := f.search(f.gather(planning.Settings{Roads: true, Stable: true}).ID)
	for _, plan := range []planning.Plan{first, edited, improved, stable} {
		if plan.Travel != exporter.Roads || plan.Unit != problem.Seconds || len(plan.Warnings) > 0 || plan.Max > first.Max+1e-6 {
			t.Errorf("plan %d is on %s with a max of %g %s, and warns %q", plan.ID, plan.Travel, plan.Max, plan.Unit, plan.Warnings)
		}
		f.wantLegs(plan, river)
	}
	if stable.PreviousID != id {
		t.Errorf("the stable plan starts from plan %d", stable.PreviousID)
	}
}

func TestStopsOffTheRoadsAreLeftOut(t *testing.T) {
	t.Parallel()
	world := roadstest.Map{
		Islands: []problem.Point{townPoint(1)}, DeadEnds: []problem.Point{townPoint(3)},
		Snaps: map[problem.Point]problem.Point{townPoint(4): problem.LatLon(48.3, 11)},
		Cell: func(from, to problem.Point, metres, seconds float64) (float64, float64) {
			switch {
			case to == townPoint(6):
				return math.MaxInt32, math.MaxInt32
			case from == townPoint(2) && to == townPoint(5):
				return -1, -1
			}
			return metres, seconds
		},
	}
	f := newTown(t, 8, world)
	estimated := f.search(f.queue(planning.Settings{}).PlanID)
	must(f.EditPlan(f.ctx, estimated.ID, planning.Edit{StopID: "3", Pinned: new(true)}))
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "new", Address: "1 High St", Active: true}))
	want := map[string]string{"1": "cannot be reached", "3": "no way back", "4": "km from the nearest road", "6": "absurd", "new": "located"}

	// The second plan has its legs from the store.
	for range 2 {
		plan := f.search(f.gather(byRoad).ID)
		f.wantUnassigned(plan.ID, want)
		if plan.LeftOut != 5 || len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0], `negative length from "Stop 2" to "Stop 5"`) {
			t.Errorf("the plan leaves out %d stops, and warns %q", plan.LeftOut, plan.Warnings)
		}
		p := must(f.RunProblem(f.ctx, planning.Run{PlanID: plan.ID}))
		if _, seconds := world.Leg(townPoint(7), townPoint(8)); p.Travel(3, 4) != seconds || !math.IsInf(p.Travel(1, 2), 1) {
			t.Errorf("the leg from 7 to 8 is %g, want %g; the negative one is %g", p.Travel(3, 4), seconds, p.Travel(1, 2))
		}
		f.wantError(errOf(f.EditPlan(f.ctx, plan.ID, planning.Edit{StopID: "1", Route: 1})), problem.ErrInvalid)
		edited := must(f.EditPlan(f.ctx, plan.ID, planning.Edit{StopID: "8", Pinned: new(true)}))
		f.wantUnassigned(edited.ID, want)
		f.wantUnassigned(f.search(must(f.ImprovePlan(f.ctx, edited.ID, planning.Improvement{})).ID).ID, want)
		f.wantUnassigned(must(f.UndoEdit(f.ctx, edited.ID)).ID, want)
	}
	if pins := must(f.Pins(f.ctx, f.fleet.ID)); len(pins) != 1 || pins[0].StopID != "3" {
		t.Errorf("the fleet's pins are %v, want that of the stop which was left out", pins)
	}
}

func TestADepotOffTheRoadsFailsThePlan(t *testing.T) {
	t.Parallel()
	for want, world := range map[string]roadstest.Map{
		"km from the nearest road": {Snaps: map[problem.Point]problem.Point{townDepot: problem.LatLon(49, 11)}},
		"the roads join no stop":   {Islands: []problem.Point{townDepot}},
	} {
		f := newTown(t, 3, world)
		f.wantFailure(f.gather(planning.Settings{Roads: true, AllowEstimates: true}), `"Yard"`, want)
	}
}

func TestBasesAndTimesOnRoads(t *testing.T) {
	t.Parallel()
	f := newTown(t, 2, roadstest.Map{})
	// These ids are also those of the depot and of the home, whose rows they must not share.
	f.change("1", func(stop *planning.StopInput) { stop.ID = "depot" })
	f.change("2", func(stop *planning.StopInput) { stop.ID = "Bo's home" })
	home := townPoint(40)
	f.setTerms(1, problem.Terms{Start: problem.Base{Place: &problem.Location{Point: &home}}, Shift: &problem.Window{From: 8 * hour, To: 12 * hour}})

	plan := f.gather(planning.Settings{Roads: true, Measure: problem.Distance})
	f.wantLegs(plan, roadstest.Map{})
	_, result, err := f.Plan(f.ctx, f.finishWith(plan.ID, []int{1}, []int{2}))
	check(err)
	metres, seconds := roadstest.Map{}.Leg(home, townPoint(2))
	if bo := result.Routes[1]; bo.Stops[0].Leg != metres || math.Abs(bo.Day.Visits[0].Arrive-bo.Day.Leave-seconds) > 1e-6 {
		t.Errorf("Bo drives %g m on the day %+v, want %g m in %g s", bo.Stops[0].Leg, bo.Day, metres, seconds)
	}
}

func TestAFailingRouter(t *testing.T) {
	t.Parallel()
	f := newTown(t, 3, roadstest.Map{})
	f.osrm.FailAlways(roadstest.Status(http.StatusServiceUnavailable))
	f.wantFailure(f.gather(byRoad), f.osrm.URL, "503")

	plain := f.search(f.queue(planning.Settings{Measure: problem.Time}).PlanID)
	plan := f.search(f.gather(planning.Settings{Roads: true, AllowEstimates: true}).ID)
	edited := must(f.EditPlan(f.ctx, plan.ID, planning.Edit{StopID: "1", Pinned: new(true)}))
	for _, plan := range []planning.Plan{plan, edited} {
		if plan.Travel != exporter.Estimate || plan.Max != plain.Max || plan.Detour != 1.25 || !strings.Contains(plan.Fallback, "503") ||
			!strings.Contains(plan.Warnings[0], "uses estimates in place of roads") || !slices.Equal(plan.Warnings[1:], plain.Warnings) {
			t.Errorf("plan %d is on %s (%s) with a max of %g, want %g; it warns %q", plan.ID, plan.Travel, plan.Fallback, plan.Max, plain.Max, plan.Warnings)
		}
	}

	f.osrm.FailAlways(nil)
	f.osrm.Fail(roadstest.CutOff, roadstest.TooManyRequests(0))
	f.wantLegs(f.gather(byRoad), roadstest.Map{})
}

func TestSchedulesOnRoads(t *testing.T) {
	t.Parallel()
	f := newTown(t, 3, roadstest.Map{})
	in, now := planning.DefaultSchedule(), instant("2030-03-04 12:00")
	in.Timing, in.Publish, in.Settings.Roads = fourInUTC, true, true
	id := must(f.CreateSchedule(f.ctx, f.fleet.ID, in, now)).ID
	wantRun := func(outcome planning.RunOutcome, reason string) {
		t.Helper()
		if planID := must(f.RunScheduleNow(f.ctx, id, now)).PlanID; planID != 0 {
			check(f.RunTask(f.ctx, legsTask(planID)))
			if f.reload(planID).Status == planning.Queued {
				f.search(planID)
			}
		}
		check(f.TickSchedules(f.ctx, now))
		run := must(f.ScheduleRuns(f.ctx, id, planning.Paging{})).Items[0]
		if run.Outcome != outcome || !strings.Contains(run.Reason, reason) || reason == "" && run.Reason != "" {
			t.Errorf("the run is %s (%s), want %s (%s)", run.Outcome, run.Reason, outcome, reason)
		}
	}
	wantRun(planning.RunPublished, "")
	f.osrm.Close()
	wantRun(planning.RunPublished, "") // All its legs are stored.
	f.grow(4)
	wantRun(planning.RunFailed, "the router at "+f.osrm.URL)

	in.Settings.AllowEstimates = true
	must(f.UpdateSchedule(f.ctx, id, in, now))
	wantRun(planning.RunPublished, "uses estimates in place of roads, because the router at")
	f.Service = f.With(planning.Outside{})
	wantRun(planning.RunPublished, "uses estimates in place of roads, because no router is set up")
}

func TestRoadsAreRefused(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	refuse := func(settings planning.Settings, want string) {
		t.Helper()
		f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, settings)), problem.ErrInvalid, want)
		in := planning.ScheduleInput{Timing: fourInUTC, Settings: settings}
		f.wantError(errOf(f.CreateSchedule(f.ctx, f.fleet.ID, in, march(1))), problem.ErrInvalid, want)
	}
	refuse(byRoad, "--osrm")
	f.Service = f.With(planning.Outside{Router: roadstest.New(t, roadstest.Map{}).Client()})
	refuse(byRoad, "latitudes and longitudes")
	refuse(planning.Settings{Roads: true, MatrixID: 1}, "not from both")

	large := newTown(t, problem.MaxMatrixLocations, roadstest.Map{})
	large.wantError(errOf(large.CreatePlan(f.ctx, large.fleet.ID, byRoad)), problem.ErrInvalid, "5001 locations; the limit on roads is 5000")
}

func TestUnlocatedStopsAreLeftOut(t *testing.T) {
	t.Parallel()
	f := newTown(t, 3, roadstest.Map{})
	unlocate := func(stop *planning.StopInput) { stop.Point, stop.Address = nil, "1 High St" }
	f.change("1", unlocate)
	plan := f.search(f.queue(planning.Settings{}).PlanID)
	f.wantUnassigned(plan.ID, map[string]string{"1": "located"})
	if n := f.count("reporting.unassigned_stops WHERE stop = 'Stop 1'"); n != 1 || plan.Travel != exporter.Estimate {
		t.Errorf("the reports list it %d times, and the plan is on %s", n, plan.Travel)
	}

	byMatrix := f.search(f.queue(planning.Settings{MatrixID: f.matrix(",depot,1,2,3\ndepot,0,1,1,1\n1,1,0,1,1\n2,1,1,0,1\n3,1,1,1,0\n").ID}).PlanID)
	if byMatrix.Unassigned != 0 || byMatrix.Travel != exporter.Matrix {
		t.Errorf("a plan on %s leaves out %d stops, but a matrix needs no positions", byMatrix.Travel, byMatrix.Unassigned)
	}

	f.change("2", unlocate)
	f.change("3", unlocate)
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{})), problem.ErrInvalid, "no stop that is due has a position", `"Stop 1"`)
}
