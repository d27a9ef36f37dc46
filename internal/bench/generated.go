package bench

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	// side is that of the square in which stops are generated.
	side = 1e6
	// tourConstant times √(n·A) is what the best tour of n uniform points in an area A tends to.
	tourConstant = 0.7124
)

// Shape describes a generated problem: stops in a square, with the depot at its centre.
type Shape struct {
	Stops, Salesmen int
	// Clusters is the number of centres that the stops gather round. Zero spreads them uniformly.
	Clusters int
}

// Generate returns the same problem for the same seed.
func (s Shape) Generate(seed uint64) (*problem.Problem, error) {
	if s.Stops < 1 || s.Stops > problem.MaxStops {
		return nil, problem.Invalidf("%d stops is not between 1 and %d", s.Stops, problem.MaxStops)
	}
	if s.Clusters < 0 || s.Clusters > s.Stops {
		return nil, problem.Invalidf("%d clusters is not between 0 and the number of stops", s.Clusters)
	}
	salesmen, err := problem.NumberedSalesmen(s.Salesmen)
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(seed, 0))
	stops := make([]problem.Location, s.Stops)
	for i := range stops {
		point := problem.Point{X: side * random.Float64(), Y: side * random.Float64()}
		if s.Clusters > 0 && i >= s.Clusters {
			// The first stops are the centres. A cluster's spread is a tenth of their spacing.
			centre, spread := stops[random.IntN(s.Clusters)].Point, 0.1*side/math.Sqrt(float64(s.Clusters))
			point = problem.Point{X: centre.X + spread*random.NormFloat64(), Y: centre.Y + spread*random.NormFloat64()}
		}
		stops[i] = problem.Location{ID: strconv.Itoa(i + 1), Point: &point}
	}
	depot := problem.Location{ID: "depot", Point: &problem.Point{X: side / 2, Y: side / 2}}
	return problem.New(problem.Spec{Depot: depot, Stops: stops, Salesmen: salesmen})
}

// estimate is a salesman's share of the best single tour, or NaN where there are clusters.
func (s Shape) estimate() float64 {
	if s.Clusters > 0 {
		return math.NaN()
	}
	return tourConstant * side * math.Sqrt(float64(s.Stops)) / float64(s.Salesmen)
}

// Measure generates a problem from the given seed, and solves it once.
// The peak memory is that of the whole process: all that Go has had from the system.
func (s Shape) Measure(ctx context.Context, seed uint64, options solver.Options) ([]Table, error) {
	p, err := s.Generate(seed)
	if err != nil {
		return nil, err
	}
	var first time.Duration
	options.OnImprovement = func(i solver.Improvement) { first = cmp.Or(first, i.Elapsed) }
	result, err := solver.Solve(ctx, p, options)
	if err != nil {
		return nil, err
	}
	plan, err := validate(p, result.Routes)
	if err != nil {
		return nil, err
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return []Table{{
		{"stops", "m", "clusters", "solver", "first plan s", "max", "total", "max / estimate", "bound gap %", "iterations", "seconds", "peak MB"},
		{
			strconv.Itoa(s.Stops), strconv.Itoa(s.Salesmen), strconv.Itoa(s.Clusters), string(result.Algorithm),
			decimal(first.Seconds(), 2), decimal(plan.Max, 2), decimal(plan.Total, 2), decimal(plan.Max/s.estimate(), 4),
			decimal(percentAbove(plan.Max, result.Bound.Value), 2), strconv.FormatInt(result.Iterations, 10),
			decimal(result.Elapsed.Seconds(), 1), decimal(float64(memory.Sys)/1e6, 0),
		},
	}}, nil
}
