package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

type vroomSolution struct {
	Summary    struct{ Cost, Service, Distance int }
	Unassigned []struct {
		ID     int
		Reason string
	}
	Routes []struct {
		Vehicle int
		Steps   []struct {
			Type, Description string
			ID                int
		}
	}
}

func solveVROOM(t *testing.T, args string) (solution vroomSolution) {
	t.Helper()
	status, stdout, stderr := runLine(t, "solve --format vroom --threads 1 --iterations 300 "+args)
	if status != exitDone {
		t.Fatalf("exit status %d: %s", status, stderr)
	}
	if err := json.Unmarshal([]byte(stdout), &solution); err != nil {
		t.Fatal(err)
	}
	return solution
}

// Skills and capacity leave each vehicle one choice of jobs, and nobody reaches job 14 in time.
func TestVROOMProblemGetsASolution(t *testing.T) {
	t.Parallel()
	solution := solveVROOM(t, "@vroom-day.json")
	var steps []string
	for _, route := range solution.Routes {
		for _, step := range route.Steps[1 : len(route.Steps)-1] {
			steps = append(steps, fmt.Sprint(route.Vehicle, " ", step.Type, " ", step.ID))
		}
	}
	slices.Sort(steps)
	if want := []string{"1 break 9", "1 job 11", "1 job 12", "2 job 13"}; !slices.Equal(steps, want) {
		t.Errorf("got the steps %q, want %q", steps, want)
	}
	wantText(t, fmt.Sprintf("%+v", solution), "{Cost:1680 Service:2100 Distance:13300}", "[{ID:14 Reason:closes at 08:01:40", "Description:Mühle")
}

func TestVROOMProblemWithoutRulesSuitsCSA(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "ring.json")
	const ring = `{"vehicles": [{"id": 1, "start_index": 2, "end_index": 2}], "jobs": [{"id": 0, "location_index": 1}, {"id": 1, "location_index": 0}],
		"matrix": [[0, 1, 9], [9, 0, 2], [4, 9, 0]]}`
	if err := os.WriteFile(path, []byte(ring), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := solveVROOM(t, "--algorithm csa "+path).Summary.Cost; got != 7 {
		t.Errorf("got a cost of %d, want 7", got)
	}
}

func TestVROOMSolutionOfATable(t *testing.T) {
	t.Parallel()
	summary := solveVROOM(t, "@visits.csv --matrix @visits-minutes.csv --matrix-unit min -m 2").Summary
	if got := summary.Cost + summary.Service; got != 13620 {
		t.Errorf("the routes take %d s, want 13620", got)
	}
}

func TestVROOMProblemTakesNoOtherFleet(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string]string{"-m 2": "-m", "--fleet @visits.csv": "--fleet", "--depot 11 --matrix @shortcut.csv": "--depot and --matrix"} {
		status, _, stderr := runLine(t, "solve @vroom-day.json "+flags)
		if status != exitInvalid {
			t.Errorf("%s: got exit status %d", flags, status)
		}
		wantText(t, stderr, "is a VROOM problem", "leave out "+want)
	}
}

func TestInspectVROOM(t *testing.T) {
	t.Parallel()
	_, table, _ := runLine(t, "inspect @vroom-day.json")
	wantText(t, table, "VROOM, stops: 4", "Mühle", "08:30-09:00", "Lieferwagen Süd", "15 min, begun within 09:00-10:00", "Matrix, 6 × 6")
	_, report, _ := runLine(t, "inspect @vroom-day.json --format json")
	wantText(t, report, `{"id":"2","start":"location 3","shift":"08:00-12:00","capacity":"2","speed_factor":1}`)
}
