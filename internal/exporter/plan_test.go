package exporter

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// examplePlan has one busy salesman and one idle, on a one-way matrix of seconds.
func examplePlan(t *testing.T) *Plan {
	t.Helper()
	p, err := problem.New(problem.Spec{
		Depot:    problem.Location{ID: "d"},
		Stops:    []problem.Location{{ID: "a", Name: "Café\x1b\nSüd", Service: 600}, {ID: "b"}},
		Salesmen: []problem.Salesman{{Name: "Ada"}, {Name: "Bo"}},
		Matrix: &problem.Matrix{
			IDs: []string{"d", "a", "b"}, Unit: problem.Seconds,
			Rows: [][]float64{{0, 9999, 60}, {3000, 0, 9999}, {9999, 120, 0}},
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := p.Plan([][]int{{2, 1}, nil})
	if err != nil {
		t.Fatal(err)
	}
	return NewPlan(p, solver.Result{
		Plan: plan, Bound: solver.Bound{Value: 3780, Stop: 1}, Algorithm: solver.CSA, Seed: 7, Iterations: 12, Elapsed: 1500 * time.Millisecond,
		History: []solver.Improvement{{Elapsed: time.Second, Iteration: 3, Max: 3780, Total: 3780}},
	}, map[string]Details{"b": {Address: "Main St 1", Notes: "Ring"}})
}

func TestNewPlanCarriesDetails(t *testing.T) {
	t.Parallel()
	plan := examplePlan(t)
	if got := plan.Routes[0].Stops[0].Details; got != (Details{Address: "Main St 1", Notes: "Ring"}) || plan.StopCount() != 2 {
		t.Errorf("got %+v and %d stops", got, plan.StopCount())
	}
}

func TestJSON(t *testing.T) {
	t.Parallel()
	data, err := json.Marshal(examplePlan(t).JSON())
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`{"max":3780,"total":3780,"lower_bound":3780,"lower_bound_stop":"a","proven":true,`,
		`"unit":"s"`,
		`"algorithm":"csa","seed":7,"iterations":12,"seconds":1.5,"warnings":[]`,
		`{"salesman":"Ada","stops":["b","a"],"length":3780,"travel":3180,"service_seconds":600,"legs":[60,120,3000]}`,
		`{"salesman":"Bo","stops":[],"length":0,"travel":0,"service_seconds":0,"legs":[]}`,
		`"unassigned":[],"history":[{"seconds":1,"iteration":3,"max":3780,"total":3780}]`,
	} {
		if !strings.Contains(string(data), want) {
			t.Errorf("%s\nlacks %s", data, want)
		}
	}
}

func TestTable(t *testing.T) {
	t.Parallel()
	const want = `Salesman Ada
  d → b → Café  Süd (a) → d

Salesman  Stops  Travel  Service  Length
Ada       2      53 min  10 min   1 h 3 min
Bo        0      0 min   0 min    idle

Longest route  1 h 3 min, proven optimal: the round trip to stop Café  Süd (a) fixes the longest route
Total          1 h 3 min
Search         csa, seed 7, 12 iterations in 1.5 s
`
	var got strings.Builder
	if err := writeTable(&got, examplePlan(t)); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, &got, want)
	}
}
