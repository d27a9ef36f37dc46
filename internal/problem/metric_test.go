package problem_test

import (
	"math"
	"testing"

	"evenroute/internal/problem"
)

func TestDistances(t *testing.T) {
	t.Parallel()
	const degree = problem.EarthRadius * math.Pi / 180
	type point = problem.Point
	for _, c := range []struct {
		metric problem.Metric
		a, b   point
		want   float64
	}{
		{problem.Planar, point{X: 1, Y: 1}, point{X: 2, Y: 2}, math.Sqrt2},
		{problem.Rounded, point{}, point{X: 1, Y: 1}, 1},
		{problem.Rounded, point{}, point{X: 1.5, Y: 2}, 3}, // a half goes up
		{problem.Rounded, point{}, point{X: 2, Y: 3, Z: 6}, 7},
		{problem.Ceiling, point{}, point{X: 1, Y: 1}, 2},
		{problem.Ceiling, point{}, point{X: 3, Y: 4}, 5},
		{problem.Manhattan, point{}, point{X: 1.3, Y: -1.3}, 3}, // the sum is rounded, not its parts
		{problem.Manhattan, point{}, point{X: 1, Y: 2, Z: -3}, 6},
		{problem.Maximum, point{}, point{X: 1.4, Y: -2.6}, 3},
		{problem.Maximum, point{}, point{X: 1, Y: 2, Z: 4.2}, 4},
		{problem.ATT, point{}, point{X: 30, Y: 10}, 10},
		{problem.ATT, point{}, point{X: 10}, 4},                             // 3.16 goes up
		{problem.GEO, point{}, problem.LatLon(0, 1), 112},                   // 111.32, plus one, cut
		{problem.GEO, problem.LatLon(60, 0), problem.LatLon(60, 180), 6680}, // over the pole
		{problem.GEO, problem.LatLon(10, 10), problem.LatLon(10, 10), 1},
		{problem.Geographic, problem.LatLon(10, 10), problem.LatLon(10, 10), 0},
		{problem.Geographic, problem.LatLon(40, 5), problem.LatLon(41, 5), degree},
		{problem.Geographic, problem.LatLon(0, 179.5), problem.LatLon(0, -179.5), degree},
		{problem.Geographic, problem.LatLon(60, 0), problem.LatLon(60, 180), 60 * degree},
		{problem.Geographic, problem.LatLon(0, 0), problem.LatLon(0, 180), 180 * degree},
		{problem.Geographic, problem.LatLon(0, 0), problem.LatLon(1e-7, 0), 1e-7 * degree},
	} {
		got, back := c.metric.Distance(c.a, c.b), c.metric.Distance(c.b, c.a)
		if !(math.Abs(got-c.want) <= 1e-12*c.want) || got != back {
			t.Errorf("%s from %v to %v = %v, and back %v, want %v", c.metric, c.a, c.b, got, back, c.want)
		}
	}
}

// TSPLIB defines ATT as the nearest whole number, plus one if that is below the distance.
func TestATTEqualsItsDefinition(t *testing.T) {
	t.Parallel()
	for x := 0.0; x < 100; x++ {
		for y := 0.0; y <= x; y++ {
			exact := math.Sqrt((x*x + y*y) / 10)
			want := math.Floor(exact + 0.5)
			if want < exact {
				want++
			}
			if got := problem.ATT.Distance(problem.Point{}, problem.Point{X: x, Y: y}); got != want {
				t.Fatalf("(%v, %v) = %v, want %v", x, y, got, want)
			}
		}
	}
}
