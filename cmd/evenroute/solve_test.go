package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/exporter"
)

// runLine runs a command line in this process. A word @NAME is a file in testdata.
func runLine(t *testing.T, line string, more ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	args := append(strings.Fields(strings.ReplaceAll(line, "@", "testdata/")), more...)
	status = run(t.Context(), args, &out, &errs)
	return status, out.String(), errs.String()
}

func solveJSON(t *testing.T, args string) (plan exporter.PlanJSON, stderr string) {
	t.Helper()
	status, stdout, stderr := runLine(t, "solve --format json --threads 2 "+args)
	if status != exitDone {
		t.Fatalf("exit status %d: %s", status, stderr)
	}
	if err := json.Unmarshal([]byte(stdout), &plan); err != nil {
		t.Fatal(err)
	}
	return plan, stderr
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}

// The figures come from exhaustive search.
func TestSolveSmallCases(t *testing.T) {
	t.Parallel()
	for args, want := range map[string][2]float64{
		"@four-arms.csv -m 4":             {60, 240},
		"@far-outlier.csv -m 4":           {200, 261.5944},
		"@few-stops.csv -m 5":             {20, 44},
		"@same-address.csv -m 2":          {20, 40},
		"--matrix @one-way-ring.csv -m 1": {8, 8},
		"--matrix @shortcut.csv -m 2":     {11, 17},
		"@visits.csv --matrix @visits-minutes.csv --matrix-unit min -m 2": {7080, 13620},
	} {
		t.Run(args, func(t *testing.T) {
			t.Parallel()
			plan, _ := solveJSON(t, args+" --iterations 5000")
			if math.Abs(plan.Max-want[0]) > 1e-4 || math.Abs(plan.Total-want[1]) > 1e-4 || plan.LowerBound > want[0]+1e-9 {
				t.Errorf("got max %g, total %g, bound %g; want %v", plan.Max, plan.Total, plan.LowerBound, want)
			}
		})
	}
}

func TestSolveWithOneFarStop(t *testing.T) {
	t.Parallel()
	plan, _ := solveJSON(t, "@far-outlier.csv -m 4 --iterations 5000 --objective even")
	if !plan.Proven || plan.BoundStop != "s1" {
		t.Errorf("got proven %t by %q, want s1", plan.Proven, plan.BoundStop)
	}
	var lengths []float64
	for _, route := range plan.Routes {
		lengths = append(lengths, math.Round(route.Length*1e4)/1e4)
	}
	slices.Sort(lengths)
	if want := []float64{21.3390, 22.7473, 23.0486, 200}; !slices.Equal(lengths, want) {
		t.Errorf("got %v, want %v", lengths, want)
	}
}

func TestSolvePassesOnItsFlags(t *testing.T) {
	t.Parallel()
	plan, stderr := solveJSON(t, "@stops-clean.csv -m 2 --depot A12 --speed 50 --algorithm csa --objective even --seed 9 --iterations 3")
	if plan.Depot != "A12" || plan.Algorithm != "csa" || plan.Objective != "even" || plan.Seed != 9 || plan.Iterations > 3 || plan.Unit != "s" {
		t.Errorf("got %+v", plan)
	}
	wantText(t, stderr, "at 50 km/h")
	if plan, _ = solveJSON(t, "@four-arms.csv -m 4 --measure stops --iterations 500"); plan.Max != 3 || plan.Unit != "stops" {
		t.Errorf("got a max of %g %s, want 3 stops", plan.Max, plan.Unit)
	}
	if plan, _ = solveJSON(t, "@same-address.csv -m 6 --allow-idle --iterations 5000"); math.Abs(plan.Total-40) > 1e-9 {
		t.Errorf("got a total of %g, want 40", plan.Total)
	}
}

func TestSolveRepeatsExactly(t *testing.T) {
	t.Parallel()
	args := writeScatter(t) + " -m 5 --iterations 500"
	first, _ := solveJSON(t, args)
	second, _ := solveJSON(t, args)
	if !reflect.DeepEqual(first.Routes, second.Routes) || first.Seed != 1 {
		t.Errorf("seed %d gave %v, then %v", first.Seed, first.Routes, second.Routes)
	}
}

func TestSolveWarnsOnStderrAndInJSON(t *testing.T) {
	t.Parallel()
	plan, stderr := solveJSON(t, "@swapped-row.csv -m 9 --iterations 10")
	for _, text := range []string{stderr, strings.Join(plan.Warnings, "\n")} {
		wantText(t, text, `row 5: stop "s3"`, "swapped?", `row 7: stop "s5" lies at 0, 0`, "more salesmen")
	}
}

func TestSolvePrintsATable(t *testing.T) {
	t.Parallel()
	_, stdout, _ := runLine(t, "solve @stops-clean.csv -m 2 --iterations 100")
	wantText(t, stdout, "Salesman 2", "Main depot (D1)", "Bäckerei am Markt (007)", "Longest route")
}

func TestBadInputAndUsageExitWith2(t *testing.T) {
	t.Parallel()
	for line, parts := range map[string][]string{
		"bogus":                                      {`unknown command "bogus"`},
		"solve --bogus":                              {"unknown flag", "evenroute solve --help"},
		"solve a b -m 1":                             {"at most 1 arg"},
		"solve @four-arms.csv":                       {"no salesmen: give -m N"},
		"solve -m 1":                                 {"there are no stops"},
		"solve @absent.csv -m 1":                     {"absent.csv: the file cannot be read"},
		"solve @four-arms.csv -m 0":                  {"there are no salesmen"},
		"solve @four-arms.csv -m 1 --format pdf":     {`unknown format "pdf"`},
		"solve @four-arms.csv -m 1 --measure fun":    {`unknown measure "fun"`},
		"solve @four-arms.csv -m 1 --objective fun":  {`unknown objective "fun"`},
		"solve @four-arms.csv -m 1 --algorithm fun":  {`unknown algorithm "fun"`},
		"solve @four-arms.csv -m 1 --speed 0":        {"a speed of 0"},
		"solve @four-arms.csv -m 1 --time-limit -1s": {"time limit is negative"},
		"solve @four-arms.csv -m 1 --iterations -1":  {"iterations is negative"},
		"solve @four-arms.csv -m 1 --threads -1":     {"-1 threads"},
		"solve @four-arms.csv -m 1 -o @absent/p":     {"the plan cannot be written"},
		"solve @visits.csv -m 1":                     {"visits.csv, row 2", "has no position"},
		"solve --matrix @unreachable.csv -m 1":       {"unreachable.csv, row 4", `unreachable.csv: "s2" cannot be reached`},
		"solve --matrix @negative-cell.csv -m 1":     {`negative-cell.csv, row 3: the leg from "s1" to "s2" is negative`},
	} {
		status, stdout, stderr := runLine(t, line)
		if status != exitInvalid || stdout != "" {
			t.Errorf("%s: got status %d and output %q", line, status, stdout)
		}
		wantText(t, stderr, parts...)
	}
}

func TestOutputFileIsReplacedOnlyByAPlan(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "plan.json")
	content := func() string {
		data, err := os.ReadFile(path)
		if err != nil {
			return "no file"
		}
		return string(data)
	}
	runLine(t, "solve @absent.csv -m 1 -o", path)
	wantText(t, content(), "no file")

	status, stdout, _ := runLine(t, "solve @few-stops.csv -m 3 --iterations 10 -o", path)
	plan := content()
	if status != exitDone || stdout != "" || !json.Valid([]byte(plan)) {
		t.Fatalf("got status %d, output %q and file %q", status, stdout, plan)
	}

	runLine(t, "solve @absent.csv -m 1 -o", path)
	_, _, stderr := runLine(t, "solve -m 1 -o", path, path)
	wantText(t, stderr, "would overwrite the input")
	wantText(t, content(), plan)
}

func TestSolveWarnsWhenTheTimeEndsBeforeTheFirstPlan(t *testing.T) {
	t.Parallel()
	plan, stderr := solveJSON(t, "@stops-clean.csv -m 2 --time-limit 1ns")
	wantText(t, stderr, "allow more time with --time-limit")
	wantText(t, strings.Join(plan.Warnings, "\n"), "allow more time")
}
