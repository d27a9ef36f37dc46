package ui_test

import (
	"maps"
	"net/http"
	"strings"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/roads/roadstest"
)

// newTownDispatcher is signed in, and has a fleet of two with a detour factor, and two stops on the globe.
func newTownDispatcher(t *testing.T, outside planning.Outside) *visitor {
	t.Helper()
	v := newVisitor(t, outside)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
	v.post("/depots/new", fields{"name": "Yard", "metric": "geographic", "x": "10", "y": "0"}).wantAt("/depots/1")
	v.post("/fleets/new", fields{"depot": "1", "name": "Vans", "added": "Ann\r\nBob", "speed": "30", "detour": "1.5"}).wantAt("/fleets")
	_, err := v.planning.ImportStops(t.Context(), 1, "stops.csv", []byte("id,lat,lon\na,0,10.1\nb,0.05,10\n"), planning.ImportOptions{})
	v.check(err)
	v.startWorker()
	return v
}

// submit sends a form that starts a search as it stands, but for the changes, and keeps the search short.
func (v *visitor) submit(path string, changes fields) page {
	v.t.Helper()
	form := v.get(path).form()
	form["seconds"], form["measure"] = "0.05", "distance"
	maps.Copy(form, changes)
	return v.post(path, form)
}

func TestAnEstimateIsLabelledOnEveryPageWithItsLengths(t *testing.T) {
	t.Parallel()
	v := newTownDispatcher(t, planning.Outside{})
	v.get("/roads").want(http.StatusOK, "No router", "--osrm URL")
	if form := v.get("/fleets/1/plan").want(http.StatusOK, "straight lines × 1.5, at 30 km/h").form(); form["roads"] != "" {
		t.Errorf("the form offers roads without a router: %v", form)
	}
	v.submit("/fleets/1/plan", fields{"roads": "true"}).want(http.StatusUnprocessableEntity, "No router is set up")

	// The round trip to a is a fifth of a degree: 22.2 km, before the detour.
	v.await(v.submit("/fleets/1/plan", nil)).wantAt("/plans/1", "33.4 km", "detour factor of 1.5")
	for _, path := range []string{"/", "/plans", "/plans/1/revisions"} {
		v.get(path).want(http.StatusOK, "33.4 km estimated")
	}
	v.await(v.submit("/fleets/1/what-if", fields{"from": "2", "to": "2"})).want(http.StatusOK, "33.4 km estimated")
	v.get("/what-ifs/1?within=40").want(http.StatusOK, "33.4 km, by an estimate")

	v.submit("/fleets/1/edit", fields{"detour": "30"}).want(http.StatusUnprocessableEntity, "not between 1 and 10")
	v.post("/fleets/1/edit", fields{"name": "Vans", "added": "Ann\nBob", "detour": "1"}).wantAt("/fleets")
	v.await(v.submit("/fleets/1/plan", nil)).wantAt("/plans/3")
	v.get("/plans/3/compare?with=1").want(http.StatusOK, "33.4 km → 22.2 km", "Estimate", "different detour factors, 1.5 and 1")
}

func TestPlanningOnRoadsAndRefreshingThem(t *testing.T) {
	t.Parallel()
	router, release := roadstest.New(t, roadstest.Map{}), make(chan struct{})
	v := newTownDispatcher(t, planning.Outside{Router: router.Client()})
	v.get("/roads").want(http.StatusOK, "Router set up", "No legs are stored")

	router.Fail(roadstest.Hold(release))
	v.submit("/fleets/1/plan", nil).wantAt("/plans/1", "Measuring the roads")
	for deadline := time.Now().Add(time.Minute); router.Counts().Requests == 0 && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
	waiting := v.get("/plans/1").want(http.StatusOK, "0 of 9 legs have come")
	close(release)
	v.await(waiting).wantAt("/plans/1", "22.2 km")
	if list := text(v.get("/plans").want(http.StatusOK, "22.2 km").root); strings.Contains(list, "estimated") {
		t.Errorf("a plan on roads is called an estimate: %s", list)
	}

	v.await(v.submit("/fleets/1/plan", fields{"roads": "false"})).wantAt("/plans/2", "33.4 km")
	v.get("/plans/2/compare?with=1").want(http.StatusOK, "On roads", "Estimate", "different sources")

	v.get("/roads").want(http.StatusOK, "Legs 9 Positions 3")
	v.post("/roads", nil).wantAt("/roads", "forgotten", "No legs are stored")
}

func TestWhenTheRouterIsDown(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, roadstest.Map{})
	router.FailAlways(roadstest.Status(http.StatusServiceUnavailable))
	v := newTownDispatcher(t, planning.Outside{Router: router.Client()})
	v.await(v.submit("/fleets/1/plan", nil)).wantAt("/plans/1", "could not be made", "503")
	v.await(v.submit("/fleets/1/what-if", nil)).want(http.StatusOK, "The plan for 1 salesman failed", "503")

	v.submit("/fleets/1/schedule", fields{"time_zone": "UTC"}).wantAt("/schedules/1", "On roads. If the router is down, the run fails")
	v.submit("/schedules/1/edit", fields{"allow_estimates": "true"}).wantAt("/schedules/1", "it uses estimates")
	if form := v.get("/schedules/1/edit").form(); form["roads"] != "true" || form["allow_estimates"] != "true" {
		t.Errorf("the schedule's form holds %v", form)
	}
	v.await(v.post("/schedules/1/run", nil)).want(http.StatusOK, "Left as a draft")
	v.get("/?date="+time.Now().UTC().Format(time.DateOnly)).want(http.StatusOK, "33.4 km estimated", "uses estimates in place of roads", "503")
}

func TestAMatrixOverrulesTheRoads(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, roadstest.Map{})
	v := newTownDispatcher(t, planning.Outside{Router: router.Client()})
	v.upload("/matrices/new", fields{"depot": "1", "name": "Own", "unit": "km"}, "own.csv", ",depot,a,b\ndepot,0,4,2\na,4,0,9\nb,2,9,0\n").want(http.StatusOK)
	v.await(v.submit("/fleets/1/plan", fields{"matrix": "1", "allow_estimates": "true"})).wantAt("/plans/1", "Own", "8.0 km")
	if asked := router.Counts().Requests; asked > 0 {
		t.Errorf("the router got %d requests", asked)
	}
}

func TestAPlannerCannotRefreshTheRoads(t *testing.T) {
	t.Parallel()
	v := newVisitor(t)
	key, err := v.auth.CreateDemoLink(t.Context(), "/plans")
	v.check(err)
	v.get("/demo?key=" + key).wantAt("/plans")
	v.get("/roads").want(http.StatusForbidden)
	v.post("/roads", nil).want(http.StatusForbidden)
}
