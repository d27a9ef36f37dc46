package main

import (
	"context"
	"encoding/json"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
)

// The bakery is across the river from the depot, and the bridge is 11 km upstream.
var (
	riverDepot, riverBakery, riverDairy = problem.LatLon(48, 11), problem.LatLon(48, 11.02), problem.LatLon(48.01, 10.99)
	riverTown                           = roadstest.Map{Bridge: new(problem.LatLon(48.1, 11.01))}
)

const riverStops = "id,name,lat,lon\nd,Depot,48,11\nb,Bakery,48,11.02\nm,Dairy,48.01,10.99\n"

func writeInput(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// onRiver returns a router, and the arguments that plan the town on it.
func onRiver(t *testing.T, world roadstest.Map) (*roadstest.Server, string) {
	t.Helper()
	router := roadstest.New(t, world)
	return router, writeInput(t, "town.csv", riverStops) + " -m 2 --iterations 50 --osrm " + router.URL + " "
}

func TestSolveOnRoads(t *testing.T) {
	t.Parallel()
	_, args := onRiver(t, riverTown)
	metresOut, secondsOut := riverTown.Leg(riverDepot, riverBakery)
	metresBack, secondsBack := riverTown.Leg(riverBakery, riverDepot)
	for flags, want := range map[string]float64{"": secondsOut + secondsBack, "--measure distance": metresOut + metresBack} {
		plan, stderr := solveJSON(t, args+flags)
		if math.Abs(plan.Max-want) > 1e-6 || plan.TravelSource != "roads" || plan.TravelNote != "" || stderr != "" {
			t.Errorf("%q: got %g on %q with %q, want %g", flags, plan.Max, plan.TravelSource, stderr, want)
		}
	}
	for format, bridge := range map[string]string{"gpx": `lat="48.1" lon="11.01"`, "geojson": "[11.01,48.1]"} {
		_, stdout, _ := runLine(t, "solve "+args+"--format "+format)
		wantText(t, strings.ReplaceAll(strings.Join(strings.Fields(stdout), " "), ", ", ","), bridge)
	}
}

func TestSolveLeavesOutWhatTheRoadsDoNotReach(t *testing.T) {
	t.Parallel()
	_, args := onRiver(t, roadstest.Map{Islands: []problem.Point{riverBakery}})
	plan, stderr := solveJSON(t, args)
	wantText(t, stderr, `warning: "Bakery" is left out: it cannot be reached by road`)
	if len(plan.Unassigned) != 1 || plan.Unassigned[0].Stop != "b" || !slices.Equal(slices.Concat(plan.Routes[0].Stops, plan.Routes[1].Stops), []string{"m"}) {
		t.Errorf("got %+v and %+v", plan.Routes, plan.Unassigned)
	}
	for _, format := range planFormats {
		status, stdout, stderr := runLine(t, "solve "+args+"--format "+format.Name)
		if status != exitDone || !format.Binary && format.Name != "svg" && !strings.Contains(stdout, "cannot be reached by road") {
			t.Errorf("%s: exit status %d, %s%s", format.Name, status, stderr, stdout)
		}
	}
}

func TestSolveOnRoadsFromHomesAndVROOM(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, riverTown)
	_, want := riverTown.Leg(riverDairy, riverBakery)
	stops := writeInput(t, "town.csv", "id,lat,lon\nd,48,11\nb,48,11.02\n")
	fleet := writeInput(t, "fleet.csv", "name,start,end,home_lat,home_lon\nAnn,home,none,48.01,10.99\n")
	vroom := writeInput(t, "problem.json", `{"vehicles":[{"id":1,"start":[10.99,48.01]}],"jobs":[{"id":1,"location":[11.02,48]}]}`)
	for _, args := range []string{stops + " --depot d --fleet " + fleet, vroom} {
		if plan, stderr := solveJSON(t, args+" --iterations 50 --osrm "+router.URL); plan.Max != want || strings.Contains(stderr, "estimate") {
			t.Errorf("%s: got %g with %q, want %g", args, plan.Max, stderr, want)
		}
	}
}

func TestSolveFailsWithTheRoutersReason(t *testing.T) {
	t.Parallel()
	router, args := onRiver(t, riverTown)
	router.FailAlways(roadstest.Status(http.StatusForbidden))
	status, stdout, stderr := runLine(t, "solve "+args, "--osrm", strings.Replace(router.URL, "http://", "http://ann:hunter2@", 1))
	if want := "evenroute: the router at " + router.URL + " answered 403 Forbidden\n"; status != exitFailed || stdout != "" || stderr != want {
		t.Errorf("exit status %d with %q and %q", status, stdout, stderr)
	}
}

func TestSolveKeepsAPlanWithoutShapes(t *testing.T) {
	t.Parallel()
	router, args := onRiver(t, riverTown)
	router.Fail(nil, roadstest.Status(http.StatusNotFound))
	status, stdout, stderr := runLine(t, "solve "+args+"--format geojson")
	if status != exitDone || !json.Valid([]byte(stdout)) {
		t.Fatalf("exit status %d: %s", status, stderr)
	}
	wantText(t, stderr, "warning: lengths are those of the roads, but the routes are drawn straight", "404")
	wantText(t, stdout, "drawn straight")
}

func TestInterruptingOnRoads(t *testing.T) {
	t.Parallel()
	for request, want := range []struct {
		status int
		text   string
	}{{exitFailed, "interrupted while asking the router"}, {exitDone, `lat="48.1" lon="11.01"`}} {
		router, args := onRiver(t, riverTown)
		ctx, interrupt := context.WithCancel(t.Context())
		router.Fail(make([]roadstest.Failure, request)...)
		router.Fail(func(http.ResponseWriter, *http.Request) bool { interrupt(); return false })
		var output strings.Builder
		if status := run(ctx, strings.Fields("solve --format gpx "+args), &output, &output); status != want.status {
			t.Errorf("at request %d: exit status %d", request, status)
		}
		wantText(t, output.String(), want.text)
	}
}

func TestSolveRefusesRoadsBeforeAskingTheRouter(t *testing.T) {
	t.Parallel()
	router, town := onRiver(t, riverTown)
	osrm := " -m 2 --osrm " + router.URL
	many := writeInput(t, "many.csv", "lat,lon\n"+strings.Repeat("48.5,11.5\n", problem.MaxMatrixLocations+1))
	for args, want := range map[string]string{
		town + "--matrix @shortcut.csv":             "--osrm and --matrix",
		town + "--detour-factor 1.3":                "--detour-factor is for estimates",
		town + "--osrm-profile a/b":                 "is not a name",
		town + "--osrm localhost:5000":              "must be a URL",
		town + "--osrm=":                            "--osrm is empty",
		town + "--measure share":                    "has no shift",
		"@four-arms.csv" + osrm:                     "needs latitudes and longitudes",
		many + osrm:                                 "the limit on roads is 5000",
		"@stops-clean.csv -m 2 --osrm-profile foot": "--osrm-profile needs --osrm",
		"@stops-clean.csv -m 2 --detour-factor 0":   "detour factor",
	} {
		status, _, stderr := runLine(t, "solve "+args)
		if wantText(t, stderr, want); status != exitInvalid || router.Counts().Requests > 0 {
			t.Errorf("%s: exit status %d after %+v", args, status, router.Counts())
		}
	}
}

func TestSolveLabelsAnEstimate(t *testing.T) {
	t.Parallel()
	args := writeInput(t, "town.csv", riverStops) + " -m 2 --iterations 50 --detour-factor 1.5"
	plan, _ := solveJSON(t, args)
	if want := 1.5 * 2 * problem.Geographic.Distance(riverDepot, riverBakery); math.Abs(plan.Max-want) > 1e-6 || plan.TravelSource != "estimate" {
		t.Errorf("got %g by %q, want %g", plan.Max, plan.TravelSource, want)
	}
	_, stdout, _ := runLine(t, "solve "+args)
	wantText(t, stdout, "estimated from straight lines with a detour factor of 1.5")
}
