package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// days are the ways in which a day can differ from the one before.
var days = map[string]func(*problem.Spec, *rand.Rand){
	"unchanged": func(*problem.Spec, *rand.Rand) {},
	"replaced": func(s *problem.Spec, r *rand.Rand) {
		for i := range len(s.Stops) / 20 {
			s.Stops[i] = randomStop(fmt.Sprint("new", i), r)
		}
	},
	"absent": func(s *problem.Spec, _ *rand.Rand) { s.Salesmen = s.Salesmen[:len(s.Salesmen)-1] },
}

func randomStop(id string, r *rand.Rand) problem.Location {
	return problem.Location{ID: id, Point: &problem.Point{X: r.Float64(), Y: r.Float64()}}
}

func idsOf(p *problem.Problem, result solver.Result) [][]string {
	routes := make([][]string, len(result.Routes))
	for salesman, route := range result.Routes {
		for _, stop := range route.Stops {
			routes[salesman] = append(routes[salesman], p.Locations[stop].ID)
		}
	}
	return routes
}

// replan plans a day, and the next both stably and from scratch. It returns the percentage of
// the working salesmen's stops that change hands, and that by which the stable plan's max is longer.
func replan(tb testing.TB, day string, stops, salesmen int, options solver.Options) (moved, longer float64) {
	tb.Helper()
	plan := func(spec problem.Spec, options solver.Options) ([][]string, float64) {
		p, err := problem.New(spec)
		if err != nil {
			tb.Fatal(err)
		}
		result, err := solver.Solve(tb.Context(), p, options)
		if err != nil {
			tb.Fatal(err)
		}
		return idsOf(p, result), result.Max
	}
	r := rand.New(rand.NewPCG(options.Seed, 0))
	spec := problem.Spec{Depot: problem.Location{Point: &problem.Point{X: 0.5, Y: 0.5}}, Salesmen: make([]problem.Salesman, salesmen)}
	for i := range stops {
		spec.Stops = append(spec.Stops, randomStop(fmt.Sprint(i), r))
	}
	before, _ := plan(spec, options)
	days[day](&spec, r)
	options.Seed++
	_, scratch := plan(spec, options)
	options.Previous = &solver.Previous{Routes: before[:len(spec.Salesmen)], Tolerance: solver.DefaultTolerance}
	after, stable := plan(spec, options)

	all, owned := slices.Concat(options.Previous.Routes...), 0.0
	for salesman, ids := range after {
		for _, id := range ids {
			if slices.Contains(all, id) {
				owned++
				if !slices.Contains(before[salesman], id) {
					moved++
				}
			}
		}
	}
	return 100 * moved / owned, 100 * (stable/scratch - 1)
}

func TestStablePlansMoveFewStops(t *testing.T) {
	t.Parallel()
	for day, most := range map[string]float64{"unchanged": 0, "replaced": 10, "absent": 30} {
		t.Run(day, func(t *testing.T) {
			t.Parallel()
			if moved, longer := replan(t, day, 60, 4, solver.Options{Iterations: 40_000, Seed: 1, Threads: 1}); moved > most || longer > 3 {
				t.Errorf("%.1f%% of the stops moved, and max is %.1f%% longer; want at most %g%% and 3%%", moved, longer, most)
			}
		})
	}
}

func TestStablePlansAreValidOnEveryKindOfProblem(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, 2, 30, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		previous := &solver.Previous{Routes: make([][]string, len(p.Salesmen)), Tolerance: r.Float64() / 10}
		for range p.Stops() {
			salesman := r.IntN(len(p.Salesmen))
			previous.Routes[salesman] = append(previous.Routes[salesman], p.Locations[1+r.IntN(p.Stops())].ID, "gone")
		}
		solve(t.Context(), t, p, solver.Options{Iterations: 3000, Seed: 1, Threads: 2, Previous: previous})
	})
}

func TestPinsOutrankStability(t *testing.T) {
	t.Parallel()
	for seed := range uint64(4) {
		p, previous := pinned(t, seed, 20, 3), &solver.Previous{Routes: make([][]string, 3), Tolerance: 1}
		for i, stop := range p.Locations[1:15] {
			previous.Routes[i%3] = append(previous.Routes[i%3], stop.ID)
		}
		checkPins(t, p, solve(t.Context(), t, p, solver.Options{Iterations: 3000, Seed: 1, Threads: 1, Previous: previous}))
	}
}

// BenchmarkStablePlans reports the worst of as many problems as it has iterations.
func BenchmarkStablePlans(b *testing.B) {
	for day := range days {
		b.Run(day, func(b *testing.B) {
			options, mostMoved, mostLonger := solver.Options{TimeLimit: 2 * time.Second}, 0.0, -100.0
			for b.Loop() {
				options.Seed++
				moved, longer := replan(b, day, 300, 6, options)
				mostMoved, mostLonger = max(mostMoved, moved), max(mostLonger, longer)
			}
			b.ReportMetric(mostMoved, "%moved")
			b.ReportMetric(mostLonger, "%longer")
		})
	}
}
