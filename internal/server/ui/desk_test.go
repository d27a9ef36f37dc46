package ui_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"evenroute/internal/demo"
)

func TestHomeLeadsToAPlanAndThenShowsTheDay(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.startWorker()
	v.get("/depots/1").wantAt("/depots/1", "Next step: upload stops. A spreadsheet")
	v.importStops(twoArms).wantAt("/depots/1", "Make a plan")
	v.await(v.post("/fleets/1/plan", fields{"date": "2030-01-31", "effort": "quick"}))
	v.get("/?date=2030-01-31").wantAt("/", "Not published", "Longest route 60", "Shortest route 40", "2 of 2 at work")
	v.get("/?date=2030-02-01").wantAt("/", "Not planned")
	v.post("/fleets/1/absences?date=2030-01-31", fields{"absent": "2"}).wantAt("/fleets/1/absences", "were saved")
	v.get("/?date=2030-01-31").wantAt("/", "1 of 2 at work", "Bob is absent, but has a route")
	v.get("/?date=soon").want(refused, "not a date")
}

func TestHomeLeadsFromTheDemoToAPlanOfOnesOwn(t *testing.T) {
	t.Parallel()
	v := newVisitor(t)
	_, err := demo.Add(t.Context(), v.planning)
	v.check(err)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password})
	wantStep := func(want string) {
		t.Helper()
		var got string
		for _, link := range v.get("/").wantAt("/").find("a.button") {
			if text(link) == "Plan your own stops" {
				got, _ = attribute(link, "href")
			}
		}
		if got != want {
			t.Errorf("Home leads to %q, want %q", got, want)
		}
	}
	wantStep("/depots/new")
	v.post("/depots/new", fields{"name": "Yard", "metric": "planar", "x": "0", "y": "0"}).wantAt("/depots/3")
	wantStep("/depots/3/stops/import")
	v.post("/depots/3/stops/new", fields{"id": "a", "x": "1", "y": "1", "active": "true"})
	v.post("/fleets/new", fields{"depot": "3", "name": "Vans", "size": "1", "speed": "30"})
	wantStep("/fleets/3/plan")
	v.post("/fleets/3/plan", fields{"effort": "quick"})
	wantStep("")
}

func TestPlanFormChoosesWhoWorksAndHowLong(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms)
	v.post("/fleets/1/absences?date=2030-01-31", fields{"absent": "2"})
	form := v.get("/fleets/1/plan?date=2030-01-31").wantAt("/fleets/1/plan", "without Bob").form()
	v.post("/fleets/1/plan", fields{"chosen": "true"}).want(refused, "Nobody is chosen")
	for i, c := range []struct {
		form     fields
		salesmen int
		limit    time.Duration
	}{
		{form, 1, 10 * time.Second},
		{fields{"date": "2030-02-01", "salesman": "1", "effort": "thorough"}, 2, time.Minute},
		{fields{"chosen": "true", "salesman": "2", "effort": "thorough", "seconds": "3"}, 1, 3 * time.Second},
	} {
		v.post("/fleets/1/plan", c.form).wantAt(fmt.Sprint("/plans/", i+1))
		plan, _, err := v.planning.Plan(t.Context(), int64(i+1))
		v.check(err)
		if plan.Salesmen != c.salesmen || plan.TimeLimit != c.limit {
			t.Errorf("%v planned for %d in %v", c.form, plan.Salesmen, plan.TimeLimit)
		}
	}
}

func TestStopListSwitchesMatchesBeyondItsPage(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	var file strings.Builder
	file.WriteString(twoArms)
	for i := range 120 {
		fmt.Fprintf(&file, "s%d,Shop,%d,1\n", i, i)
	}
	v.importStops(file.String())
	v.get("/depots/1?q=shop&sort=-id&after=100").wantAt("/depots/1", "101–120 of 120", "s19 Shop", "Previous page")
	v.post("/depots/1/stops/switch?q=shop&show=active&after=100", fields{"matching": "true", "active": "false"}).
		wantAt("/depots/1", "Switched off 120 stops", "3 of 123 active", "No stop matches")
	v.post("/depots/1/stops/switch", fields{"stop": "s7", "active": "true"}).wantAt("/depots/1", "Switched on 1 stop", "4 of 123 active")
	v.post("/depots/1/stops/switch", fields{"active": "false"}).wantAt("/depots/1", "Nothing changed", "4 of 123 active")
}

func TestWhatIfPage(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms)
	if form := v.post("/fleets/1/what-if", fields{"from": "1", "to": "99"}).want(refused, "the limit is 20").form(); form["to"] != "99" {
		t.Errorf("the form came back as %v", form)
	}
	queued := v.post("/fleets/1/what-if", v.get("/fleets/1/what-if").form()).wantAt("/what-ifs/1", "1 to 3 salesmen", "Queued")
	v.get("/what-ifs/1?within=70").wantAt("/what-ifs/1", "Still planning")
	v.startWorker()
	if bars := v.await(queued).find("rect"); len(bars) != 3 {
		t.Errorf("the chart has %d bars, want 3", len(bars))
	}
	v.get("/what-ifs/1?within=70").wantAt("/what-ifs/1", "2 salesmen The longest route is then 60.")
	v.get("/what-ifs/1?within=50").wantAt("/what-ifs/1", "No number is enough")
	v.get("/what-ifs/1?within=-1").want(refused, "above 0", "3 salesmen")
	v.post("/what-ifs/1/remove", nil).wantAt("/fleets/1/what-if")
}
