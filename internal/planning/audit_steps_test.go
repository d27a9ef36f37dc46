package planning_test

import (
	"slices"
	"strings"
	"testing"

	"evenroute/internal/audit"
	"evenroute/internal/importer"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
	"evenroute/internal/solver"
)

// auditStep calls a use case, and has the entries that this leaves, one on each line. Those without an actor are ada's.
type auditStep struct {
	useCase string
	do      func(f geocodeFixture)
	want    string
}

var (
	auditDay      = instant("2030-01-31 00:00")
	onAuditDay    = planning.Settings{Date: auditDay}
	matrixOfThree = planning.MatrixFile{Name: "roads.csv", Data: []byte("id,depot,a,b\ndepot,0,1,2\na,1,0,3\nb,2,3,0\n"), Unit: "km"}
)

// auditSteps build on each other. They start with depot 1, Yard, which has fleet 1 and the stops 1 to 3, and depot 2, Ashby.
var auditSteps = []auditStep{
	{"CreateDepot", func(f geocodeFixture) { must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Dock"})) },
		"created depot 3: Dock"},
	{"UpdateDepot", func(f geocodeFixture) {
		must(f.UpdateDepot(f.ctx, 3, planning.DepotInput{Name: "Quay", Point: new(millLane(1))}))
	}, `edited depot 3: Quay | name from "Dock" to "Quay"; changed position`},
	{"CreateStop", func(f geocodeFixture) { must(f.CreateStop(f.ctx, 3, planning.StopInput{ID: "k", Name: "Kiosk"})) },
		"created stop 4: Kiosk (k), Quay"},
	{"UpdateStop", func(f geocodeFixture) {
		must(f.UpdateStop(f.ctx, 4, planning.StopInput{ID: "k", Name: "Kiosk", Notes: "door code 4711", Service: 300, Active: true}))
	}, "edited stop 4: Kiosk (k), Quay | changed notes; seconds of service from 0 to 300; now active"},
	{"ImportStops", func(f geocodeFixture) {
		for _, dryRun := range []bool{true, false} {
			must(f.ImportStops(f.ctx, 3, "in/today.csv", []byte("id,lat,lon\nk,48,11\nl,48.1,11\n"), planning.ImportOptions{DryRun: dryRun}))
		}
	}, "imported depot 3: Quay | Stops: 1 added, 1 changed, 0 deactivated, 0 unchanged, 0 left out, from today.csv"},
	{"ImportUpload", func(f geocodeFixture) {
		id := must(f.CreateUpload(f.ctx, 3, "more.csv", []byte("id,lat,lon\nm,48.2,11\n")))
		var fields []importer.Field
		for _, column := range must(f.PreviewUpload(f.ctx, id)).Columns {
			fields = append(fields, column.Field)
		}
		check(f.importUpload(id, planning.UploadChoices{Fields: fields}))
	}, "imported depot 3: Quay | Stops: 1 added, 0 changed, 0 deactivated, 0 unchanged, 2 left out, from more.csv"},
	{"SwitchStops", func(f geocodeFixture) {
		for range 2 {
			must(f.SwitchStops(f.ctx, 3, []string{"k", "l"}, false))
		}
	}, "edited depot 3: Quay | deactivated 2 stops: k, l"},
	{"SwitchMatchingStops", func(f geocodeFixture) { must(f.SwitchMatchingStops(f.ctx, 3, planning.StopSearch{}, true)) },
		"edited depot 3: Quay | activated 2 of the stops k, l, m"},
	{"DeleteStop", func(f geocodeFixture) { check(f.DeleteStop(f.ctx, 4)) }, "removed stop 4: Kiosk (k), Quay"},

	{"CreateFleet", func(f geocodeFixture) {
		must(f.CreateFleet(f.ctx, 3, planning.FleetInput{Name: "Bikes", Salesmen: []planning.Salesman{{Name: "Cy"}, {Name: "Di"}}}))
	}, "created fleet 2: Bikes, Quay | 2 salesmen"},
	{"UpdateFleet", func(f geocodeFixture) {
		must(f.UpdateFleet(f.ctx, 2, planning.FleetInput{Name: "Bikes", Speed: 15, Salesmen: []planning.Salesman{{ID: 3, Name: "Cyd"}, {Name: "Ed"}}}))
	}, `edited fleet 2: Bikes, Quay | speed from 30 to 15; a salesman's name from "Cy" to "Cyd"; added Ed; removed Di`},
	{"SetTerms", func(f geocodeFixture) {
		must(f.SetTerms(f.ctx, 2, 3, planning.Terms{Terms: problem.Terms{MaxStops: 4}}))
	},
		"edited fleet 2: Bikes, Quay | changed the terms of Cyd"},
	{"SetAbsent", func(f geocodeFixture) {
		must(f.SetAbsent(f.ctx, 2, auditDay, []int64{3}))
		must(f.SetAbsent(f.ctx, 2, auditDay, nil))
	}, "edited fleet 2: Bikes, Quay | absent on 2030-01-31: Cyd\nedited fleet 2: Bikes, Quay | absent on 2030-01-31: nobody"},
	{"ImportFleet", func(f geocodeFixture) {
		must(f.ImportFleet(f.ctx, 3, "Carts", planning.FleetFile{Name: "carts.csv", Data: []byte("name,capacity\nFay,3\n")}))
	}, "imported fleet 3: Carts, Quay | Salesmen: 1 added, 0 updated, 0 removed, 0 left out, from carts.csv"},
	{"ImportSalesmen", func(f geocodeFixture) {
		must(f.ImportSalesmen(f.ctx, 3, planning.FleetFile{Name: "carts.csv", Data: []byte("name,capacity\nGus,3\n")}, true))
	}, "imported fleet 3: Carts, Quay | Salesmen: 1 added, 0 updated, 1 removed, 0 left out, from carts.csv"},
	{"DeleteFleet", func(f geocodeFixture) { check(f.DeleteFleet(f.ctx, 3)) }, "removed fleet 3: Carts, Quay | with 1 salesman"},

	{"CreateMatrix", func(f geocodeFixture) { must(f.CreateMatrix(f.ctx, 1, "Roads", matrixOfThree)) },
		"imported matrix 1: Roads | 3 locations for Yard, from roads.csv"},
	{"ReplaceMatrix", func(f geocodeFixture) { must(f.ReplaceMatrix(f.ctx, 1, matrixOfThree)) },
		"imported matrix 1: Roads | 3 locations for Yard, from roads.csv"},
	{"RenameMatrix", func(f geocodeFixture) { must(f.RenameMatrix(f.ctx, 1, "Lanes")) }, `edited matrix 1: Lanes | name from "Roads" to "Lanes"`},
	{"DeleteMatrix", func(f geocodeFixture) { check(f.DeleteMatrix(f.ctx, 1)) }, "removed matrix 1: Lanes"},

	{"CreatePlan", func(f geocodeFixture) { f.finishPlan(f.queue(onAuditDay).PlanID) },
		"created plan 1: Vans, Yard, 2030-01-31 | 3 stops, 2 salesmen"},
	{"EditPlan", func(f geocodeFixture) { must(f.EditPlan(f.ctx, 1, planning.Edit{StopID: "c", Pinned: new(true)})) },
		"edited plan 2: Vans, Yard, 2030-01-31 | revision 2, from plan 1: Pinned Gamma to Bo"},
	{"DeletePin", func(f geocodeFixture) { check(f.DeletePin(f.ctx, 1, "c")) }, "edited fleet 1: Vans, Yard | unpinned Gamma (c) from Bo"},
	{"UndoEdit", func(f geocodeFixture) { must(f.UndoEdit(f.ctx, 2)) },
		"edited plan 3: Vans, Yard, 2030-01-31 | revision 3, from plan 2: Went back to revision 1"},
	{"PublishPlan", func(f geocodeFixture) {
		for _, id := range []int64{1, 3, 3} {
			must(f.PublishPlan(f.ctx, id, "ada"))
		}
	}, "published plan 1: Vans, Yard, 2030-01-31\npublished plan 3: Vans, Yard, 2030-01-31 | in place of plan 1"},
	{"CreateRouteLinks", func(f geocodeFixture) { must(f.CreateRouteLinks(f.ctx, 3, 2)) }, "created link 2: Bo | for 2030-01-31"},
	{"RevokeRouteLink", func(f geocodeFixture) { check(f.RevokeRouteLink(f.ctx, 3, 2)) }, "revoked link 2: Bo | for 2030-01-31"},
	{"TickStop", func(f geocodeFixture) {
		secret := must(f.CreateRouteLinks(f.ctx, 3, 1))[0].Secret
		for _, done := range []bool{true, true, false} {
			check(f.TickStop(f.ctx, secret, "a", done))
		}
	}, "created link 1: Ann | for 2030-01-31\n" +
		"Link of Ann ticked plan 3: Vans, Yard, 2030-01-31 | Alpha (a) is now done\n" +
		"Link of Ann ticked plan 3: Vans, Yard, 2030-01-31 | Alpha (a) is no longer done"},
	{"UnpublishPlan", func(f geocodeFixture) {
		for range 2 {
			must(f.UnpublishPlan(f.ctx, 3))
		}
	}, "unpublished plan 3: Vans, Yard, 2030-01-31"},
	{"ImprovePlan", func(f geocodeFixture) { must(f.ImprovePlan(f.ctx, 3, planning.Improvement{})) },
		"created plan 4: Vans, Yard, 2030-01-31 | to improve on plan 3"},
	{"CancelPlan", func(f geocodeFixture) {
		for range 2 {
			must(f.CancelPlan(f.ctx, 4))
		}
	}, "cancelled plan 4: Vans, Yard, 2030-01-31 | while it was queued"},
	{"DeletePlan", func(f geocodeFixture) { check(f.DeletePlan(f.ctx, 4)) }, "removed plan 4: Vans, Yard, 2030-01-31"},
	{"CreateWhatIf", func(f geocodeFixture) { must(f.CreateWhatIf(f.ctx, 1, 2, 3, onAuditDay)) },
		"created what-if 1: Vans, Yard, 2030-01-31 | 2 to 3 salesmen"},
	{"StopPlan", func(f geocodeFixture) {
		must(f.StartRun(f.ctx, planning.Run{PlanID: 5, Generation: 1}))
		must(f.StopPlan(f.ctx, 5))
	}, "stopped plan 5: Vans, Yard, 2030-01-31 | while it was running"},
	{"DeleteWhatIf", func(f geocodeFixture) { check(f.DeleteWhatIf(f.ctx, 1)) }, "removed what-if 1: Vans, Yard, 2030-01-31 | 2 to 3 salesmen"},

	{"CreateSchedule", func(f geocodeFixture) {
		f.nightly("2030-02-03 12:00", planning.Timing{Time: "03:00", Zone: "UTC", Weekdays: []string{"Mon", "Tue"}}, false)
	}, "created schedule 1: Vans at 03:00 | Mon, Tue in UTC"},
	{"UpdateSchedule", func(f geocodeFixture) {
		in := must(f.Schedule(f.ctx, 1)).ScheduleInput
		in.Time, in.Settings.Fair = "04:00", true
		must(f.UpdateSchedule(f.ctx, 1, in, instant("2030-02-03 12:00")))
	}, `edited schedule 1: Vans at 04:00 | time from "03:00" to "04:00"; changed settings`},
	{"TickSchedules", func(f geocodeFixture) {
		check(f.TickSchedules(f.ctx, instant("2030-02-05 04:00")))
		f.finishPlan(7)
		check(f.TickSchedules(f.ctx, instant("2030-02-05 04:01")))
	}, "Schedule Vans at 04:00 ran schedule 1: Vans at 04:00 | no plan for 2030-02-04: no worker ran until the day was over\n" +
		"Schedule Vans at 04:00 ran schedule 1: Vans at 04:00 | queued plan 7 for 2030-02-05\n" +
		"Schedule Vans at 04:00 published plan 7: Vans, Yard, 2030-02-05"},
	{"RunScheduleNow", func(f geocodeFixture) { must(f.RunScheduleNow(f.ctx, 1, instant("2030-02-06 09:00"))) },
		"ran schedule 1: Vans at 04:00 | queued plan 8 for 2030-02-06"},
	{"DeleteSchedule", func(f geocodeFixture) { check(f.DeleteSchedule(f.ctx, 1)) }, "removed schedule 1: Vans at 04:00"},
	{"PruneDrafts", func(f geocodeFixture) { must(f.PruneDrafts(f.t.Context(), instant("2200-01-01 00:00"))) },
		"Evenroute removed plan 2: Vans, Yard, 2030-01-31 | an old draft"},

	{"SetWebhook", func(f geocodeFixture) {
		check(f.SetWebhook(f.ctx, "http://127.0.0.1:9/hidden?key=hidden", "hidden, and long enough"))
	},
		"edited webhook | set a secret, and a URL on 127.0.0.1:9"},
	{"RemoveWebhook", func(f geocodeFixture) {
		for range 2 {
			check(f.RemoveWebhook(f.ctx))
		}
	}, "removed webhook"},

	{"AcceptMatches", func(f geocodeFixture) {
		f.addHouses(2, 98, 99)
		f.locate(2)
		for range 2 {
			must(f.AcceptMatches(f.ctx, 2, []string{"99"}))
		}
	}, "created stop 7: 98, Ashby\ncreated stop 8: 99, Ashby\nedited depot 2: Ashby | accepted the best match for 1 stop: 99"},
	{"LookUpAgain", func(f geocodeFixture) { check(f.LookUpAgain(f.ctx, 2)) }, "refreshed depot 2: Ashby | 1 address to be looked up again"},
	{"PlaceStop", func(f geocodeFixture) { must(f.PlaceStop(f.ctx, 7, millLane(16))) }, "edited stop 7: 98, Ashby | placed at 48.25000, 11.50000"},
	{"RetryShapes", func(f geocodeFixture) {
		id := must(f.CreatePlan(f.ctx, 2, planning.Settings{Date: auditDay, Roads: true})).ID
		check(f.RunTask(f.ctx, legsTask(id)))
		run := planning.Run{PlanID: id, Generation: 1}
		_, result := f.start(run, []int{1}, []int{2})
		check(f.FinishRun(f.ctx, run, result, noJob))
		check(f.RetryShapes(f.ctx, id))
	}, "created plan 9: Bikes, Quay, 2030-01-31 | 2 stops, 2 salesmen\nrefreshed plan 9: Bikes, Quay, 2030-01-31 | asked again for its missing shapes"},
	{"RefreshLegs", func(f geocodeFixture) { check(f.RefreshLegs(f.ctx)) }, "refreshed roads | forgot the router's legs and shapes"},
	{"DeleteDepot", func(f geocodeFixture) { check(f.DeleteDepot(f.ctx, 3)) }, "removed depot 3: Quay | with 2 stops, and its fleets, matrices and plans"},

	{"AddDemo", func(f geocodeFixture) {
		depot := planning.DepotInput{Name: "Demo", Point: new(millLane(0))}
		fleet := planning.FleetInput{Name: "Vans", Salesmen: []planning.Salesman{{Name: "Ann"}}}
		demo := planning.Demo{
			Depot: depot, Fleet: fleet, Stops: []planning.StopInput{{ID: "a", Point: new(millLane(1)), Active: true}},
			Branch: planning.DemoBranch{Depot: depot, Fleet: func(int64) planning.FleetInput { return fleet }},
		}
		for range 2 {
			must(f.AddDemo(f.t.Context(), demo))
		}
		check(f.AddDemoDay(f.t.Context(), planning.DemoDay{Settings: planning.Settings{Date: auditDay, TimeLimit: solver.DefaultTimeLimit / 1000}}))
	}, "Evenroute created depot 4: Demo | the demo, with its second depot, stops, fleets and plans"},
	{"RemoveDemo", func(f geocodeFixture) { check(f.RemoveDemo(f.ctx)) }, "removed depot 4: Demo | with 1 stop, and its fleets, matrices and plans"},
}

func TestEachUseCaseRecordsWhatItChanged(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.Service = f.With(planning.Outside{Geocoder: f.server.Client(), Router: roadstest.New(t, roadstest.Map{}).Client()})
	ada := audit.Actor{Kind: audit.ByUser, ID: 1, Name: "ada"}
	f.ctx = audit.WithActor(f.ctx, ada)
	seen := len(f.entries(audit.Filter{}))
	for _, step := range auditSteps {
		step.do(f)
		entries := f.entries(audit.Filter{})
		var lines []string
		for _, e := range slices.Backward(entries[:len(entries)-seen]) {
			line := strings.TrimSuffix(e.Action.Words()+" "+e.Thing.String()+" | "+e.Summary, " | ")
			if e.Actor != ada {
				line = e.Actor.String() + " " + line
			}
			lines = append(lines, line)
		}
		if got := strings.Join(lines, "\n"); got != step.want {
			t.Errorf("%s recorded\n%s\nwant\n%s", step.useCase, got, step.want)
		}
		seen = len(entries)
	}
}
