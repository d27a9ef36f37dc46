package solver_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// solveRuled returns a result that keeps p's rules and pins.
func solveRuled(ctx context.Context, t *testing.T, p *problem.Problem, options solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(ctx, p, options)
	if err != nil {
		t.Fatal(err)
	}
	checkHistory(t, result)
	served := 0
	for salesman, route := range result.Routes {
		if breaches := p.Route(salesman, route.Stops).Breaches; len(breaches) > 0 {
			t.Errorf("route %d breaks rules: %+v", salesman, breaches)
		}
		for _, stop := range route.Stops {
			if pin := p.Pin(stop); pin != problem.Unpinned && pin != salesman {
				t.Errorf("stop %d is on route %d, and pinned to %d", stop, salesman, pin)
			}
		}
		served += len(route.Stops)
	}
	if served+len(result.Unassigned) != p.Stops() || result.Bound.Value > result.Max {
		t.Errorf("%d served and %d unassigned of %d stops; bound %v, max %v", served, len(result.Unassigned), p.Stops(), result.Bound.Value, result.Max)
	}
	return result
}

func TestSmallRuledProblemsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	problemtest.EachRuled(t, 3, 1, 6, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		result, want := solveRuled(t.Context(), t, p, solver.Options{Iterations: 4000, Seed: r.Uint64(), Threads: 1}), problemtest.RuledOptimum(p)
		if got := problemtest.RuledRank(p, result.Routes); problemtest.Compare(got, want) != 0 {
			t.Errorf("%d stops and %d salesmen with %v: rank = %v, want %v", p.Stops(), len(p.Salesmen), p.Rules(), got, want)
		}
	})
}

func TestRuledRunsRepeat(t *testing.T) {
	t.Parallel()
	problemtest.EachRuled(t, 1, 10, 50, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		options := solver.Options{Iterations: 600, Seed: r.Uint64(), Threads: 1 + r.IntN(3)}
		if first, second := solveRuled(t.Context(), t, p, options), solveRuled(t.Context(), t, p, options); !reflect.DeepEqual(first.Plan, second.Plan) {
			t.Errorf("two runs on %d threads differ", options.Threads)
		}
	})
}

func TestAStartThatBreaksRulesIsMended(t *testing.T) {
	t.Parallel()
	problemtest.EachRuled(t, 1, 5, 30, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		start, ids := make([][]int, len(p.Salesmen)), make([][]string, len(p.Salesmen))
		for _, i := range r.Perm(p.Stops())[1:] {
			salesman := r.IntN(len(start))
			start[salesman], ids[salesman] = append(start[salesman], i+1), append(ids[salesman], p.Locations[i+1].ID)
		}
		mended := solveRuled(t.Context(), t, p, solver.Options{Iterations: 300, Threads: 1, Start: start})
		solveRuled(t.Context(), t, p, solver.Options{Iterations: 300, Threads: 2, Previous: &solver.Previous{Routes: ids}})
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		solveRuled(ended, t, p, solver.Options{Iterations: 1, Start: start})

		for salesman, route := range mended.Routes {
			start[salesman] = route.Stops
		}
		again := solveRuled(t.Context(), t, p, solver.Options{Iterations: 100, Threads: 1, Start: start})
		if before, after := problemtest.RuledRank(p, mended.Routes), problemtest.RuledRank(p, again.Routes); problemtest.Compare(after, before) > 0 {
			t.Errorf("improving went from %v to %v", before, after)
		}
	})
}

func TestThreadsShareARuledPlan(t *testing.T) {
	t.Parallel()
	plain := scattered(t, 450, 8)
	spec := problem.Spec{Depot: plain.Locations[0], Stops: plain.Locations[1:], Salesmen: plain.Salesmen}
	for i := range spec.Salesmen {
		spec.Salesmen[i].Terms = problem.Terms{MaxStops: 60, End: problem.Base{None: i%2 == 0}, Shift: &problem.Window{To: 3600}}
	}
	result := solveRuled(t.Context(), t, problemtest.New(t, spec), solver.Options{Iterations: 4000, Threads: 2})
	if len(result.Unassigned) > 0 || result.Bound.Value != 0 {
		t.Errorf("%d unassigned, and a bound of %v that open routes need not keep", len(result.Unassigned), result.Bound.Value)
	}
}

func TestRulesAvoidMissingLegs(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, 2, 12, func(t *testing.T, plain *problem.Problem, _ *rand.Rand) {
		rows := make([][]float64, len(plain.Locations))
		for from := range rows {
			for to := range rows {
				rows[from] = append(rows[from], plain.Travel(from, to))
			}
		}
		spec := problemtest.FromMatrix(len(plain.Salesmen), rows)
		spec.Salesmen[0].MaxStops = 3
		solveRuled(t.Context(), t, problemtest.New(t, spec), solver.Options{Iterations: 200, Threads: 1})
	})
}

func TestCSARefusesRules(t *testing.T) {
	t.Parallel()
	problemtest.EachRuled(t, 1, 2, 4, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
		_, err := solver.Solve(t.Context(), p, solver.Options{Algorithm: solver.CSA})
		if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), "CSA+") || !strings.Contains(err.Error(), p.Rules()[0]) {
			t.Errorf("error = %v, want one that names %s and CSA+", err, p.Rules()[0])
		}
	})
}
