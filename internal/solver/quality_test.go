package solver_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// The shortest tour of an even grid has only legs of length 1.
func TestAGridIsTouredNearlyPerfectly(t *testing.T) {
	t.Parallel()
	const side = 16
	var points []problem.Point
	for i := range side * side {
		points = append(points, problem.Point{X: float64(i % side), Y: float64(i / side)})
	}
	p := problemtest.New(t, problemtest.FromPoints(problem.Planar, 1, points...))
	if got := solve(t.Context(), t, p, solver.Options{Iterations: 60_000, Seed: 1, Threads: 1}); got.Max > 1.005*side*side {
		t.Errorf("got %g; the optimum is %d", got.Max, side*side)
	}
}

// Round a circle, each salesman does best with an equal arc.
func TestACircleIsCutIntoEqualArcs(t *testing.T) {
	t.Parallel()
	const stops, salesmen = 420, 6
	points := []problem.Point{{}}
	for _, i := range rand.New(rand.NewPCG(1, 0)).Perm(stops) {
		y, x := math.Sincos(2 * math.Pi * float64(i) / stops)
		points = append(points, problem.Point{X: x, Y: y})
	}
	p := problemtest.New(t, problemtest.FromPoints(problem.Planar, salesmen, points...))
	want := 2 + (stops/salesmen-1)*2*math.Sin(math.Pi/stops)
	if got := solve(t.Context(), t, p, solver.Options{Iterations: 40_000, Seed: 1, Threads: 2}); !problemtest.Close(got.Max, want) {
		t.Errorf("got %g, want %g", got.Max, want)
	}
}

// Seen from a corner, several stops are nearly as far as the farthest, and each needs a route almost to itself.
func TestManySalesmenMeetTheBound(t *testing.T) {
	t.Parallel()
	r, points := rand.New(rand.NewPCG(2, 0)), []problem.Point{{}}
	for range 300 {
		points = append(points, problem.Point{X: r.Float64(), Y: r.Float64()})
	}
	p := problemtest.New(t, problemtest.FromPoints(problem.Planar, 20, points...))
	if got := solve(t.Context(), t, p, solver.Options{Iterations: 100_000, Seed: 1, Threads: 1}); got.Max != got.Bound.Value || got.Bound.Stop == 0 {
		t.Errorf("got %g over the bound %+v", got.Max, got.Bound)
	}
}

// From 400 stops on, two threads work on different routes of one plan.
func TestThreadsShareOnePlan(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, 400, 420, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
		solve(t.Context(), t, p, solver.Options{Iterations: 1500, Seed: 1, Threads: 2})
	})
	p, options := scattered(t, 700, 7), solver.Options{Iterations: 10_000, Seed: 1, Threads: 3}
	if a, b := solve(t.Context(), t, p, options), solve(t.Context(), t, p, options); !reflect.DeepEqual(a.Plan, b.Plan) {
		t.Errorf("two runs gave %g and %g", a.Max, b.Max)
	}
}
