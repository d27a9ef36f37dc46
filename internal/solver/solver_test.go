package solver_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// eachAlgorithm runs test with options for a short search by each algorithm.
func eachAlgorithm(t *testing.T, test func(*testing.T, solver.Options)) {
	for _, options := range []solver.Options{
		{Algorithm: solver.CSA, Iterations: 5, Seed: 1, Threads: 2},
		{Algorithm: solver.CSAPlus, Iterations: 2000, Seed: 1, Threads: 2},
	} {
		t.Run(string(options.Algorithm), func(t *testing.T) {
			t.Parallel()
			test(t, options)
		})
	}
}

// solve returns a result that has passed the checks which hold for every run.
func solve(ctx context.Context, t *testing.T, p *problem.Problem, options solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(ctx, p, options)
	if err != nil {
		t.Fatal(err)
	}
	checkRoutes(t, p, result)
	checkHistory(t, result)
	if result.Bound.Value > result.Max {
		t.Errorf("the bound %v is above the plan's max %v", result.Bound.Value, result.Max)
	}
	if result.Iterations > options.Iterations {
		t.Errorf("%d iterations, with a limit of %d", result.Iterations, options.Iterations)
	}
	return result
}

func checkRoutes(t *testing.T, p *problem.Problem, result solver.Result) {
	t.Helper()
	visits, working := make([]int, len(p.Locations)), 0
	var longest, total float64
	for _, route := range result.Routes {
		for _, stop := range route.Stops {
			visits[stop]++
		}
		length := p.Route(0, route.Stops).Length
		longest, total, working = max(longest, length), total+length, working+min(len(route.Stops), 1)
	}
	if visits[0] != 0 || slices.Min(visits[1:]) != 1 || slices.Max(visits) != 1 {
		t.Errorf("visits by location = %v, want one to each stop", visits)
	}
	if len(result.Routes) != len(p.Salesmen) || working < p.MinRoutes() {
		t.Errorf("%d of %d routes have stops, want at least %d of %d", working, len(result.Routes), p.MinRoutes(), len(p.Salesmen))
	}
	if result.Max != longest || result.Total != total || math.IsInf(total, 1) {
		t.Errorf("(max, total) = (%v, %v), but the routes give (%v, %v)", result.Max, result.Total, longest, total)
	}
}

func checkHistory(t *testing.T, result solver.Result) {
	t.Helper()
	last := result.History[0]
	for _, next := range result.History[1:] {
		falls := next.Max < last.Max || next.Max == last.Max && next.Total < last.Total
		if !falls || next.Iteration < last.Iteration || next.Elapsed < last.Elapsed {
			t.Errorf("the history goes from %+v to %+v", last, next)
		}
		last = next
	}
	if last.Max != result.Max || last.Total != result.Total || last.Iteration > result.Iterations {
		t.Errorf("the history ends at %+v, and the plan at (%v, %v) after %d iterations", last, result.Max, result.Total, result.Iterations)
	}
}

func scattered(t *testing.T, stops, salesmen int) *problem.Problem {
	t.Helper()
	r, points := rand.New(rand.NewPCG(1, 2)), make([]problem.Point, stops+1)
	for i := range points {
		points[i] = problem.Point{X: r.Float64(), Y: r.Float64()}
	}
	return problemtest.New(t, problemtest.FromPoints(problem.Planar, salesmen, points...))
}

func TestEveryStopIsVisitedOnce(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		problemtest.Each(t, 2, 8, 45, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
			options := options
			options.Seed, options.Threads = r.Uint64(), 1+r.IntN(3)
			solve(t.Context(), t, p, options)
		})
	})
}

func TestSmallProblemsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		options.Iterations = 100_000 // more than either has use for
		problemtest.Each(t, 2, 1, 6, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
			result, want := solve(t.Context(), t, p, options), problemtest.Optimum(p)
			if got := problemtest.Rank(p, result.Routes); problemtest.Compare(got, want) != 0 {
				t.Errorf("%d stops and %d salesmen: rank = %v, want %v", p.Stops(), len(p.Salesmen), got, want)
			}
			if !problemtest.Close(result.Bound.Value, want[0]) {
				t.Errorf("bound = %v, want the optimum %v", result.Bound.Value, want[0])
			}
		})
	})
}

func TestRunsRepeat(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		problemtest.Each(t, 1, 14, 22, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
			options := options
			options.Threads = 1 + r.IntN(4)
			first, second := solve(t.Context(), t, p, options), solve(t.Context(), t, p, options)
			if !reflect.DeepEqual(first.Plan, second.Plan) || first.Iterations != second.Iterations || first.Bound != second.Bound {
				t.Errorf("two runs on %d threads differ:\n%+v\n%+v", options.Threads, first, second)
			}
		})
	})
}

func TestTheSeedMatters(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		p := scattered(t, 120, 4)
		first := solve(t.Context(), t, p, options)
		options.Seed++
		if second := solve(t.Context(), t, p, options); reflect.DeepEqual(first.Plan, second.Plan) {
			t.Error("two seeds gave the same plan")
		}
	})
}

func TestCancellingReturnsTheBestPlanSoFar(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var reported []solver.Improvement
		options.Iterations *= 1000
		options.OnImprovement = func(next solver.Improvement) {
			if reported = append(reported, next); len(reported) == 2 {
				cancel()
			}
		}
		result := solve(ctx, t, scattered(t, 150, 4), options)
		if len(reported) < 2 || !slices.Equal(reported, result.History) {
			t.Errorf("reported %+v, but the history is %+v", reported, result.History)
		}
		if result.Iterations > options.Iterations/2 {
			t.Errorf("the search went on for %d of its %d iterations", result.Iterations, options.Iterations)
		}
	})
}

func TestARunCancelledBeforeItBeginsHasAPlan(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		for _, salesmen := range []int{1, 4, 12} {
			if result := solve(ctx, t, scattered(t, 10, salesmen), options); result.Iterations != 0 || result.OutOfTime {
				t.Errorf("%d iterations, want none; out of time: %t", result.Iterations, result.OutOfTime)
			}
		}
	})
}

func TestARunSaysWhenItsTimeEndedBeforeItHadAPlan(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		p := scattered(t, 10, 1)
		if solve(t.Context(), t, p, options).OutOfTime {
			t.Error("a run that searched is out of time")
		}
		past, cancel := context.WithTimeout(t.Context(), 0)
		defer cancel()
		if !solve(past, t, p, options).OutOfTime {
			t.Error("a run without any time is not out of time")
		}
		options.Algorithm, options.Start = solver.CSAPlus, [][]int{{10, 9, 8, 7, 6, 5, 4, 3, 2, 1}}
		if solve(past, t, p, options).OutOfTime {
			t.Error("a run that kept its start is out of time")
		}
	})
}

func TestNoPlanAvoidsTheMissingLegs(t *testing.T) {
	t.Parallel()
	eachAlgorithm(t, func(t *testing.T, options solver.Options) {
		none := math.Inf(1)
		p := problemtest.New(t, problemtest.FromMatrix(1, [][]float64{{0, 1, 1}, {1, 0, none}, {1, none, 0}}))
		_, err := solver.Solve(t.Context(), p, options)
		if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), "missing legs") {
			t.Errorf("error = %v, want a refusal that blames the missing legs", err)
		}
	})
}

func TestBadOptionsAreRefused(t *testing.T) {
	t.Parallel()
	for want, options := range map[string]solver.Options{
		`unknown algorithm "ga"`: {Algorithm: "ga"},
		"time limit is negative": {TimeLimit: -1},
		"iterations is negative": {Iterations: -1},
		"-1 threads":             {Threads: -1},
		"257 threads":            {Threads: solver.MaxThreads + 1},
	} {
		_, err := solver.Solve(t.Context(), scattered(t, 3, 1), options)
		if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error = %v, want %q", options, err, want)
		}
	}
}

// Some matrices mark a closed road with a huge number, which makes the table's integers coarse.
func TestAHugeLegProvesNothing(t *testing.T) {
	t.Parallel()
	const size = 40
	r := rand.New(rand.NewPCG(1, 2))
	for _, huge := range []float64{1e9, 1e12} {
		// A ring of the shortest legs is hidden among the rest, so the optimum is known.
		rows, ring := make([][]float64, size), r.Perm(size)
		for i, from := range ring {
			for range size {
				rows[from] = append(rows[from], 1+r.Float64()/50)
			}
			rows[from][ring[(i+1)%size]], rows[from][ring[(i+2)%size]] = 1, huge
		}
		p := problemtest.New(t, problemtest.FromMatrix(1, rows))
		if result := solve(t.Context(), t, p, solver.Options{Iterations: 100, Threads: 1}); result.Bound.Value > size {
			t.Errorf("with legs of %g the bound is %v, above the optimum %d", huge, result.Bound.Value, size)
		}
	}
}
