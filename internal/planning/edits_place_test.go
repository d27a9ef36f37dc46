package planning

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"evenroute/internal/problem"
)

// timedRoute has a route through n random stops that is on time at each, in the order of their numbers.
func timedRoute(tb testing.TB, random *rand.Rand, n int, rest problem.Break) (p *problem.Problem, route []int) {
	tb.Helper()
	spec := problem.Spec{Depot: problem.Location{Point: &problem.Point{}}, Salesmen: []problem.Salesman{{Terms: problem.Terms{Break: rest}}}}
	for i := 1; i <= n; i++ {
		opens := float64(i * 900)
		spec.Stops = append(spec.Stops, problem.Location{
			ID: fmt.Sprint(i), Point: &problem.Point{X: 8 * random.Float64(), Y: 8 * random.Float64()}, Service: 60,
			Needs: problem.Needs{Windows: problem.Windows{{From: opens, To: opens + 2000*random.Float64()}}},
		})
		route = append(route, i)
	}
	p, err := problem.New(spec)
	if err != nil {
		tb.Fatal(err)
	}
	return p, route
}

var anyTimeBreak = problem.Break{Seconds: 60, Window: problem.Window{To: problem.Forever}}

func TestBestPlaceIsTheBestOfAll(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		p, route := timedRoute(t, random, 2+random.IntN(8), anyTimeBreak)
		random.Shuffle(len(route), func(i, j int) { route[i], route[j] = route[j], route[i] })
		stop, route := route[0], route[1:]
		with := func(place int) problem.Route { return p.Route(0, slices.Insert(slices.Clone(route), place, stop)) }
		best := with(bestPlace(p, 0, route, stop))
		for place := range len(route) + 1 {
			if r := with(place); len(r.Breaches) < len(best.Breaches) || len(r.Breaches) == len(best.Breaches) && r.Length < best.Length {
				t.Fatalf("%v is better than %v", r, best)
			}
		}
	}
}

func TestBestPlaceIsOnTimeInALongRoute(t *testing.T) {
	t.Parallel()
	p, route := timedRoute(t, rand.New(rand.NewPCG(3, 4)), 1200, anyTimeBreak)
	route = slices.Delete(route, 699, 700)
	if r := p.Route(0, slices.Insert(route, bestPlace(p, 0, route, 700), 700)); len(r.Breaches) > 0 {
		t.Errorf("the place breaks %v", r.Breaches)
	}
}

func BenchmarkBestPlace(b *testing.B) {
	for _, n := range []int{150, 2000} {
		for _, rest := range []problem.Break{{}, anyTimeBreak} {
			b.Run(fmt.Sprintf("stops=%d/break=%g", n, rest.Seconds), func(b *testing.B) {
				p, route := timedRoute(b, rand.New(rand.NewPCG(5, 6)), n, rest)
				route = slices.Delete(route, n/2-1, n/2)
				for b.Loop() {
					bestPlace(p, 0, route, n/2)
				}
			})
		}
	}
}
