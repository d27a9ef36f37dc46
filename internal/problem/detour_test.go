package problem_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
)

// overTheMeridian has its depot and its stop on the equator, one degree apart.
func overTheMeridian(detour float64) problem.Spec {
	spec := problemtest.FromPoints(problem.Geographic, 1, problem.LatLon(0, 179.5), problem.LatLon(0, -179.5))
	spec.Detour, spec.Speed = detour, 36 // 10 m/s
	return spec
}

func TestADetourLengthensDistancesAndTimesOnce(t *testing.T) {
	t.Parallel()
	const degree = problem.EarthRadius * math.Pi / 180
	for detour, metres := range map[float64]float64{0: degree, 1: degree, 1.3: 1.3 * degree} {
		spec := overTheMeridian(detour)
		spec.Salesmen[0].Shift = span("08:00-20:00")
		for measure, leg := range map[problem.Measure]float64{problem.Distance: metres, problem.Time: metres / 10} {
			spec.Measure = measure
			p := mustNew(t, spec)
			route := inOrder(p)
			day := route.Day.Return - route.Day.Leave
			if !p.Estimated() || !problemtest.Close(route.Length, 2*leg) || !problemtest.Close(day, 2*metres/10) {
				t.Errorf("detour %g, by %s: a route of %v in %v s, want %v in %v s", detour, measure, route.Length, day, 2*leg, 2*metres/10)
			}
		}
	}
}

func TestADetourLeavesMatricesAndPlanesAlone(t *testing.T) {
	t.Parallel()
	spec := problemtest.FromMatrix(1, [][]float64{{0, 7}, {9, 0}})
	spec.Metric, spec.Detour = problem.Geographic, 2
	if p := mustNew(t, spec); p.Estimated() || inOrder(p).Length != 16 || len(p.Warnings) > 0 {
		t.Errorf("on a matrix: a route of %v, and the warnings %q", inOrder(p).Length, p.Warnings)
	}
	spec = problemtest.FromPoints(problem.Planar, 1, problem.Point{}, problem.Point{X: 3, Y: 4})
	spec.Detour = 2
	if p := mustNew(t, spec); p.Estimated() || inOrder(p).Length != 10 || !strings.Contains(strings.Join(p.Warnings, ";"), "not used") {
		t.Errorf("on a plane: a route of %v, and the warnings %q", inOrder(p).Length, p.Warnings)
	}
}

func TestBadDetours(t *testing.T) {
	t.Parallel()
	for _, detour := range []float64{-1, 0.3, 30, math.NaN(), math.Inf(1)} {
		if _, err := problem.New(overTheMeridian(detour)); !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), "detour factor") {
			t.Errorf("detour %g: got %v, want a refusal", detour, err)
		}
	}
}
