package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	// townSide is that of the square of a planted problem, in degrees at the equator: about 22 km.
	townSide = 0.2
	// morning is when the planted routes leave.
	morning = 8 * 3600
	// solvedEffort is the iterations for each stop that make the planted plan of the layout solved.
	solvedEffort = 200
)

// Layouts are the kinds of planted plan: stops dealt out at random, the solver's first plan, and one that it has searched for.
var Layouts = []string{"dealt", "rough", "solved"}

// Planting describes problems whose windows and capacities are drawn tightly around a known plan.
type Planting struct {
	Stops, Salesmen int
	// Window is the width of each stop's window, which holds the planted arrival at a random point.
	Window time.Duration
	// Spare is the part by which the capacity exceeds the largest planted load or, if Fitted, each salesman's own.
	Spare  float64
	Fitted bool
}

// Plant returns a problem and its planted plan, the same for the same seed.
func (g Planting) Plant(ctx context.Context, layout string, seed uint64) (*problem.Problem, problem.Plan, error) {
	if g.Stops < 1 || g.Stops > problem.MaxStops || g.Window < 0 || !(g.Spare >= 0) {
		return nil, problem.Plan{}, problem.Invalidf("the stops must be between 1 and %d, and the window and the spare capacity not negative", problem.MaxStops)
	}
	salesmen, err := problem.NumberedSalesmen(g.Salesmen)
	if err != nil {
		return nil, problem.Plan{}, err
	}
	random := rand.New(rand.NewPCG(seed, 0))
	spec := problem.Spec{Metric: problem.Geographic, Salesmen: salesmen, Depot: problem.Location{ID: "depot", Point: &problem.Point{X: townSide / 2, Y: townSide / 2}}}
	for i := range g.Stops {
		spec.Stops = append(spec.Stops, problem.Location{
			ID: strconv.Itoa(i + 1), Point: &problem.Point{X: townSide * random.Float64(), Y: townSide * random.Float64()},
			Service: float64(60 * (3 + random.IntN(8))), Needs: problem.Needs{Demand: problem.Load{float64(1 + random.IntN(20))}},
		})
	}
	free, err := layOut(ctx, spec, layout, seed)
	if err != nil {
		return nil, problem.Plan{}, err
	}
	heaviest := slices.MaxFunc(free.Routes, func(a, b problem.Route) int { return cmp.Compare(a.Load[0], b.Load[0]) })
	for i, route := range free.Routes {
		if g.Fitted {
			heaviest = route
		}
		now := float64(morning)
		for j, location := range route.Stops {
			stop := &spec.Stops[location-1]
			now += route.Legs[j]
			from := now - g.Window.Seconds()*random.Float64()
			stop.Windows = problem.Windows{{From: max(from, 0), To: from + g.Window.Seconds()}}
			now += stop.Service
		}
		salesmen[i].Shift = &problem.Window{From: morning, To: morning + free.Max + g.Window.Seconds()}
		salesmen[i].Capacity = &problem.Load{math.Floor(heaviest.Load[0] * (1 + g.Spare))}
	}
	p, err := problem.New(spec)
	if err != nil {
		return nil, problem.Plan{}, err
	}
	planted, err := validate(p, free.Routes)
	return p, planted, err
}

// layOut plans a problem that has no rules yet.
func layOut(ctx context.Context, spec problem.Spec, layout string, seed uint64) (problem.Plan, error) {
	p, err := problem.New(spec)
	if err != nil {
		return problem.Plan{}, err
	}
	options := solver.Options{Iterations: 1, Seed: seed, Threads: 1}
	switch layout {
	case "dealt":
		routes := make([][]int, len(p.Salesmen))
		for i := range p.Stops() {
			routes[i%len(routes)] = append(routes[i%len(routes)], i+1)
		}
		return p.Plan(routes)
	case "solved":
		options.Iterations = solvedEffort * int64(p.Stops())
	case "rough":
	default:
		return problem.Plan{}, problem.Invalidf("unknown layout %q: use dealt, rough or solved", layout)
	}
	result, err := solver.Solve(ctx, p, options)
	return result.Plan, err
}

// Measure solves a problem for each layout and each seed from 1, without a sight of its planted plan.
func (g Planting) Measure(ctx context.Context, layouts []string, seeds int, options solver.Options) ([]Table, error) {
	table := Table{{"layout", "seed", "unassigned", "all served after s", "planted max", "max", "max / planted", "iterations"}}
	for _, layout := range layouts {
		for seed := uint64(1); int(seed) <= seeds && ctx.Err() == nil; seed++ {
			p, planted, err := g.Plant(ctx, layout, seed)
			if err != nil {
				return nil, err
			}
			began, served := time.Now(), math.NaN()
			options.OnPlan = func(plan problem.Plan) {
				if len(plan.Unassigned) == 0 && math.IsNaN(served) {
					served = time.Since(began).Seconds()
				}
			}
			result, err := solver.Solve(ctx, p, options)
			if err == nil {
				result.Plan, err = validate(p, result.Routes)
			}
			if err != nil {
				return nil, fmt.Errorf("%s, seed %d: %w", layout, seed, err)
			}
			table = append(table, []string{
				layout, strconv.FormatUint(seed, 10), strconv.Itoa(len(result.Unassigned)), decimal(served, 2),
				decimal(planted.Max, 0), decimal(result.Max, 0), decimal(result.Max/planted.Max, 4), strconv.FormatInt(result.Iterations, 10),
			})
		}
	}
	return []Table{table}, nil
}
