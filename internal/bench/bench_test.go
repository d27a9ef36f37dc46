package bench

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// lineCase has two salesmen, and stops at 1, 2 and -3 on a line through the depot.
func lineCase(t *testing.T, bestKnown float64) *Case {
	t.Helper()
	spec := problemtest.FromPoints(problem.Planar, 2, problem.Point{}, problem.Point{X: 1}, problem.Point{X: 2}, problem.Point{X: -3})
	return &Case{Instance: "line", Path: "line.tsp", Problem: problemtest.New(t, spec), BestKnown: bestKnown}
}

// Plans for lineCase, named for their max.
var (
	max6  = []problem.Route{{Stops: []int{1, 2}}, {Stops: []int{3}}}
	max8  = []problem.Route{{Stops: []int{1, 3}}, {Stops: []int{2}}}
	max10 = []problem.Route{{Stops: []int{2, 3}}, {Stops: []int{1}}}
)

// scripted gives the plan at each seed's index, and claims a max of 1 for it.
func scripted(name string, plans ...[]problem.Route) Solver {
	return Solver{name, func(_ context.Context, _ *Case, options solver.Options) (solver.Result, error) {
		plan := problem.Plan{Routes: plans[options.Seed], Max: 1}
		return solver.Result{Plan: plan, Algorithm: solver.CSA, Iterations: 7, Bound: solver.Bound{Value: 5}}, nil
	}}
}

func runAll(ctx context.Context, t *testing.T, b Benchmark) []Table {
	t.Helper()
	b.Progress = io.Discard
	tables, err := b.Run(ctx)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

func TestTheReportRecomputesAndCompares(t *testing.T) {
	t.Parallel()
	idle := []problem.Route{{Stops: []int{1, 2, 3}}, {}}
	tables := runAll(t.Context(), t, Benchmark{
		Cases:   []*Case{lineCase(t, 5.996), lineCase(t, 8), lineCase(t, 0)},
		Solvers: []Solver{scripted("ours", max6, max10), scripted("equal", max8, max8), scripted("better", max6, max8), scripted("idle", idle, idle)},
		Seeds:   2, Jobs: 3,
	})
	for i, want := range map[int]string{
		1: "line,4,2,ours,2,6.00,6.00,8.00,0.000,33.422,20.00,7,",
		4: "line,4,2,idle,2,6.00,,,,,,,no valid plan in 2 of 2 runs: only 1 of 2 salesmen have a stop",
		5: "line,4,2,ours,2,8.00,6.00,8.00,-25.000,0.000,20.00,7,",
		9: "line,4,2,ours,2,,6.00,8.00,,,20.00,7,",
	} {
		seconds := slices.Index(tables[0][0], "seconds")
		if got := strings.Join(slices.Delete(tables[0][i], seconds, seconds+1), ","); got != want {
			t.Errorf("row %d is %s, want %s", i, got, want)
		}
	}
	for i, want := range []string{
		"ours,3,0,16.711,33.422,-12.500,2 of 2,1,",
		"equal,3,0,16.711,33.422,16.711,1 of 2,0,3 of 3",
		"better,3,0,2.122,16.744,-12.500,2 of 2,1,0 of 3",
		"idle,3,6,,,,0 of 2,0,3 of 3",
	} {
		if got := strings.Join(tables[1][i+1], ","); got != want {
			t.Errorf("got the summary %s, want %s", got, want)
		}
	}
}

func TestTheLongestRunsComeFirstAndAnInterruptedOneIsLeftOut(t *testing.T) {
	t.Parallel()
	p, err := Shape{Stops: 999, Salesmen: 2}.Generate(1)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var limits []time.Duration
	interrupted := Solver{"interrupted", func(_ context.Context, _ *Case, options solver.Options) (solver.Result, error) {
		if limits = append(limits, options.TimeLimit); len(limits) == 3 {
			cancel()
		}
		return solver.Result{}, nil
	}}
	cases := []*Case{lineCase(t, 0), {Instance: "large", Problem: p}}
	results := runAll(ctx, t, Benchmark{Cases: cases, Solvers: []Solver{interrupted}, Seeds: 2, Jobs: 1, Budget: ShortBudget})[0]
	if want := []time.Duration{24 * time.Second, 24 * time.Second, 5 * time.Second}; !slices.Equal(limits, want) {
		t.Errorf("got the limits %v, want %v", limits, want)
	}
	if len(results) != 2 || results[1][0] != "large" {
		t.Errorf("got %v, want the large case alone", results)
	}
}

func TestARecordMustBeatTheBestKnownAndTheFile(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	for i, step := range []struct {
		bestKnown float64
		plan      []problem.Route
		want      string
	}{{0, max6, ""}, {8.004, max8, ""}, {11, max8, `"max": 8,`}, {11, max10, `"max": 8,`}, {11, max6, `"max": 6,`}} {
		runAll(t.Context(), t, Benchmark{Cases: []*Case{lineCase(t, step.bestKnown)}, Solvers: []Solver{scripted("ours", step.plan)}, Seeds: 1, Records: folder})
		data, err := os.ReadFile(filepath.Join(folder, "line-m2.json"))
		if (err != nil) != (step.want == "") || !strings.Contains(string(data), step.want) {
			t.Errorf("step %d left %s, want %q", i, data, step.want)
		}
	}
}

func TestABadTableIsRefusedWithItsLine(t *testing.T) {
	t.Parallel()
	const header = "instance,nodes,m,best_max,distance\n"
	for text, want := range map[string]string{
		"":                            `no column "instance"`,
		header + "a,2,1":              "line 2: wrong number of fields",
		header + "a,x,1,,exact":       `line 2: nodes is "x"`,
		header + "a,2,0,,exact":       "line 2: there are no salesmen",
		header + "a,2,1,NaN,exact":    `line 2: best_max is "NaN"`,
		header + "a,2,1,,road":        `line 2: unknown distance "road"`,
		header + "\n../a,2,1,,tsplib": `line 3: the instance "../a"`,
		header + "a,3,1,,exact":       "has 2 nodes, not 3",
	} {
		folder := t.TempDir()
		write(t, folder, "a.tsp", "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF\n")
		_, err := Selection{Table: write(t, folder, "cases.csv", text), Folder: folder}.Load()
		if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func write(t *testing.T, folder, name, text string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFormats(t *testing.T) {
	t.Parallel()
	tables := []Table{{{"name", "note"}, {"a", "x|y, z"}}, {{"sum"}, {"1"}}}
	for name, want := range map[string]string{
		"text":     "name  note\na     x|y, z\n\nsum\n1\n",
		"csv":      "name,note\na,\"x|y, z\"\n",
		"markdown": "| name | note |\n| --- | --- |\n| a | x\\|y, z |\n\n| sum |\n| --- |\n| 1 |\n",
	} {
		format, err := ParseFormat(name)
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		if err := format(&got, tables); err != nil || got.String() != want {
			t.Errorf("%s: got %q, %v, want %q", name, &got, err, want)
		}
	}
}

func TestGeneratedProblemsRepeatAndCluster(t *testing.T) {
	t.Parallel()
	generate := func(clusters int) (p *problem.Problem, spacing float64) {
		p, err := Shape{Stops: 400, Salesmen: 2, Clusters: clusters}.Generate(1)
		if err != nil {
			t.Fatal(err)
		}
		for a := 1; a <= p.Stops(); a++ {
			nearest := math.Inf(1)
			for b := range p.Locations {
				if a != b {
					nearest = min(nearest, p.Travel(a, b))
				}
			}
			spacing += nearest / float64(p.Stops())
		}
		return p, spacing
	}
	p, uniform := generate(0)
	if again, _ := generate(0); !reflect.DeepEqual(p, again) {
		t.Error("one seed gave two problems")
	}
	// Uniform points lie half of √(A/n) from their nearest neighbours.
	if _, clustered := generate(5); math.Abs(uniform/(side/40)-1) > 0.1 || clustered > 0.7*uniform {
		t.Errorf("neighbours are %.0f apart, and %.0f in clusters", uniform, clustered)
	}
	if got := (Shape{Stops: 400, Salesmen: 2}).estimate(); !problemtest.Close(got, 7_124_000) {
		t.Errorf("got the estimate %v", got)
	}
}
