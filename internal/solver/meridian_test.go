package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// town has a depot and seven stops within 20 km of a longitude. It is the same town at each.
func town(t *testing.T, lon, detour float64) *problem.Problem {
	t.Helper()
	random, points := rand.New(rand.NewPCG(3, 4)), make([]problem.Point, 8)
	for i := range points {
		points[i] = problem.LatLon(-16.8+random.Float64()/5, math.Remainder(lon+(random.Float64()-0.5)/5, 360))
	}
	spec := problemtest.FromPoints(problem.Geographic, 2, points...)
	spec.Detour = detour
	return problemtest.New(t, spec)
}

func TestATownOnThe180thMeridianIsPlannedLikeAnyOther(t *testing.T) {
	t.Parallel()
	const detour = 1.4
	want := detour * problemtest.Optimum(town(t, 20, 1))[0]
	options := solver.Options{Iterations: 2000, Seed: 1, Threads: 2}
	inland, astride := solve(t.Context(), t, town(t, 20, 1), options), solve(t.Context(), t, town(t, 180, detour), options)
	if !problemtest.Close(astride.Max, want) {
		t.Errorf("the longest route is %v, want %v", astride.Max, want)
	}
	if got, want := astride.Bound.Value, detour*inland.Bound.Value; math.Abs(got/want-1) > 1e-4 {
		t.Errorf("the bound is %v, want %v", got, want)
	}
}
