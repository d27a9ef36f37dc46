package main

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"evenroute/internal/exporter"
)

func writePrevious(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "previous.json")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSolvePreviousKeepsSalesmenOnTheirStops(t *testing.T) {
	t.Parallel()
	_, first, _ := runLine(t, "solve @four-arms.csv -m 4 --iterations 2000 --format json")
	before, err := exporter.ReadRoutes([]byte(first))
	if err != nil {
		t.Fatal(err)
	}
	args := "@four-arms.csv --iterations 2000 --seed 9 --previous " + writePrevious(t, first)
	plan, _ := solveJSON(t, args)
	for i, route := range plan.Routes {
		if !slices.Equal(slices.Sorted(slices.Values(route.Stops)), slices.Sorted(slices.Values(before[i].Stops))) {
			t.Errorf("salesman %s went from %v to %v", route.Salesman, before[i].Stops, route.Stops)
		}
	}
	_, table, _ := runLine(t, "solve "+args)
	wantText(t, table, "Changed hands  0 of")

	// One salesman takes over the stops of the other three.
	alone, _ := solveJSON(t, args+" -m 1")
	if want := len(alone.Routes[0].Stops) - len(before[0].Stops); *alone.ChangedHands != want {
		t.Errorf("%d stops changed hands, want %d", *alone.ChangedHands, want)
	}
}

func TestSolvePreviousTakesItsNamesFromTheFile(t *testing.T) {
	t.Parallel()
	path := writePrevious(t, `{"routes": [{"salesman": "Ann", "stops": ["gone"]}, {"salesman": "1"}]}`)
	plan, _ := solveJSON(t, "@four-arms.csv --iterations 100 -m 3 --previous "+path)
	var names []string
	for _, route := range plan.Routes {
		names = append(names, route.Salesman)
	}
	if !slices.Equal(names, []string{"Ann", "1", "2"}) || *plan.ChangedHands != 0 {
		t.Errorf("got %q, and %d stops changed hands", names, *plan.ChangedHands)
	}
}

func TestSolvePreviousRefusesBadInput(t *testing.T) {
	t.Parallel()
	previous := func(content string) string { return "--previous " + writePrevious(t, content) }
	for args, want := range map[string]string{
		"-m 2 --tolerance 3":         "needs --previous",
		"--previous @missing.json":   "missing.json",
		"--previous @four-arms.csv":  "not a plan in JSON",
		previous(`{}`):               `no "routes"`,
		previous(`{"routes": [{}]}`): `route 1 has no "salesman"`,
		previous(`{"routes": [{"salesman": "A"}, {"salesman": "A"}]}`):   "already has a route",
		previous(`{"routes": [{"salesman": "A", "stops": ["x", "x"]}]}`): `"x" is visited twice`,
		previous(`{"routes": [{"salesman": "A"}]}`) + " --tolerance 101": "101%",
	} {
		status, _, stderr := runLine(t, "solve @four-arms.csv "+args)
		if status == exitDone || status == exitFailed {
			t.Errorf("%s exits with %d", args, status)
		}
		wantText(t, stderr, want)
	}
}
