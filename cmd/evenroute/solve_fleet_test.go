package main

import (
	"slices"
	"strings"
	"testing"
)

const workingDay = "@working-day.csv --fleet @fleet.csv --iterations 500 "

func TestSolveWithAFleet(t *testing.T) {
	t.Parallel()
	for args, want := range map[string][]string{"--measure share": {"Ann", "Björn", "Cem"}, "-m 1": {"Ann"}} {
		plan, stderr := solveJSON(t, workingDay+args)
		var names, stops []string
		for _, route := range plan.Routes {
			names, stops = append(names, route.Salesman), append(stops, route.Stops...)
		}
		// D2 is Björn's depot, and no stop even when he stays at home.
		if slices.Sort(stops); !slices.Equal(names, want) || !slices.Equal(stops, []string{"007", "A12", "B3", "C4"}) || strings.Contains(stderr, ".csv") {
			t.Errorf("%s: %v visit %v, with %q", args, names, stops, stderr)
		}
		if (plan.Unit == "%") != (len(want) > 1) {
			t.Errorf("%s: the unit is %s", args, plan.Unit)
		}
	}
}

func TestSolveRefusesWhatAFleetCannotDo(t *testing.T) {
	t.Parallel()
	for args, want := range map[string]string{
		workingDay + "-m 4":                     "-m 4 is not between 1 and the 3 salesmen of testdata/fleet.csv",
		"@stops-clean.csv --fleet @fleet.csv":   "is an unknown depot",
		"@working-day.csv -m 2 --measure share": "has no shift",
	} {
		status, _, stderr := runLine(t, "solve "+args)
		if status != exitInvalid {
			t.Errorf("%s: exit status %d", args, status)
		}
		wantText(t, stderr, want)
	}
}
