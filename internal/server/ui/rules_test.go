package ui_test

import (
	"net/http"
	"strings"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

const hour = 3600

// planWorkingDay makes plan 1, in which skills leave no choice, and a unit of travel takes a minute.
func planWorkingDay(t *testing.T, measure string) (*visitor, page) {
	t.Helper()
	v := newDispatcher(t)
	fleet, err := v.planning.Fleet(t.Context(), 1)
	v.check(err)
	fleet.Salesmen[0].Terms = &planning.Terms{Terms: problem.Terms{
		Shift: &problem.Window{From: 8 * hour, To: 16 * hour}, Capacity: &problem.Load{10}, Skills: []string{"keys"}, End: problem.Base{None: true},
		Break: problem.Break{Seconds: hour / 2, Window: problem.Window{From: 9 * hour, To: 9 * hour}},
	}}
	fleet.Salesmen[1].Terms = &planning.Terms{Terms: problem.Terms{
		Shift: &problem.Window{From: 8 * hour, To: 12 * hour}, Capacity: &problem.Load{3}, Skills: []string{"ladder"},
		Start: problem.Base{Place: &problem.Location{Point: &problem.Point{Y: 30}}},
	}}
	_, err = v.planning.UpdateFleet(t.Context(), 1, fleet.FleetInput)
	v.check(err)
	v.importStops("id,x,y,service_minutes,windows,demand,skills\n" +
		"bakery,10,0,10,08:00-08:15,4,keys\ncafe,20,0,0,10:00-11:00,4,keys\ndairy,0,40,0,,,ladder\nearly,0,-50,0,-08:20,,\n")
	v.startWorker()
	return v, v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2", "measure": measure})).wantAt("/plans/1")
}

func TestAWorkingDayIsToldOnEveryPage(t *testing.T) {
	t.Parallel()
	v, plan := planWorkingDay(t, "share")
	told := []string{"Works 08:05–10:00 · shift 08:00–16:00 · load 8 of 10", "Open 08:00–08:15 · demand 4", "Break of 30 min", "Waits 30 min, until 10:00", "Finish, with no return"}
	plan.want(http.StatusOK, told...).want(http.StatusOK,
		"Longest route 24% Ann, done at 10:00", "early closes at 08:20; the earliest arrival is 08:50", "Leave Bob's home 08:00", "End at Yard 40 min 08:50",
		"Travel Service Waiting Break", "Balanced by Share of shift", "Publish, with 1 unassigned")
	if all := text(plan.root); strings.Contains(all, "optimal") || len(plan.find("form.display")) > 0 {
		t.Errorf("the plan shows a bound, or offers a start: %s", all)
	}
	v.get("/plans/1/sheets?route=0").want(http.StatusOK, told...)

	v.post("/plans/1/publish", nil).wantAt("/plans/1", "Nobody goes to its 1 unassigned stop", "0 of 3 stops done")
	v.get("/plans").want(http.StatusOK, "Published 1 unassigned")
	v.get("/").want(http.StatusOK, "Stops done 0 of 3", "Unassigned 1 stop")
	links, err := v.planning.CreateRouteLinks(t.Context(), 1, 0)
	v.check(err)
	v.get(links[0].Path()).want(http.StatusOK, told...).want(http.StatusOK, "Leave Yard at 08:05", "Arrive at 08:15")
}

func TestEditsAssignStopsAndMarkBrokenRules(t *testing.T) {
	t.Parallel()
	v, _ := planWorkingDay(t, "time")
	v.get("/plans/1/edit?stop=early").want(http.StatusOK, "Assign early", "It is unassigned, as it closes at 08:20")
	v.post("/plans/1/edit?stop=early", fields{"route": "2", "place": "1"}).wantAt("/plans/2",
		"This plan breaks 1 rule", "early closes at 08:20; the arrival is 09:20", "Bob 1 broken rule", "Unassigned None")
	v.post("/plans/2/edit?stop=cafe", fields{"route": "2"}).wantAt("/plans/3", "Bob carries 4; the capacity is 3", `Needs the skill "keys", which Bob lacks`)
	v.get("/plans/3/sheets").want(http.StatusOK, "Bob carries 4", "Closes at 08:20")

	v.get("/plans/3/edit?stop=bakery").want(http.StatusOK, "Nobody: leave it unassigned")
	v.post("/plans/3/edit?stop=bakery", fields{"route": "-1", "pinned": "false"}).wantAt("/plans/4", "1 unassigned stop")
	v.get("/plans/4/compare?with=1").want(http.StatusOK, "1 newly served, 1 newly unassigned", "early was unassigned", "bakery now unassigned")
}

func TestAPlanWithoutRulesShowsNothingOfThem(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.startWorker()
	v.importStops("id\na\nb\n")
	v.upload("/matrices/new", fields{"depot": "1", "name": "Roads", "unit": "km"}, "m.csv", "id,depot,a,b\ndepot,0,15,3\na,30,0,40\nb,3,40,0\n").wantAt("/matrices")
	plan := v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2", "matrix": "1", "measure": "time"})).wantAt("/plans/1",
		", back at 09:30", "Travel times are estimated from distances at 30 km/h")
	all := text(plan.root) + text(v.get("/plans/1/edit?stop=a").root) + text(v.get("/plans/1/sheets").root)
	for _, clutter := range []string{"nassigned", "Leave", "Works", "rule", "warning", "Salesman Ann,", "Salesman Bob,"} {
		if strings.Contains(all, clutter) {
			t.Errorf("the pages say %q: %s", clutter, all)
		}
	}
}
