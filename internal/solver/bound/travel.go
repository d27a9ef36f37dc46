package bound

import (
	"context"
	"math"

	"evenroute/internal/solver/cost"
)

const (
	// maxDense is the number of stops up to which every pair may be looked at.
	maxDense = 8000
	// maxUntimed is the number of stops for which looking at every pair is too quick to interrupt.
	maxUntimed = 200
	// ascents and ascentSteps trade time for a tighter bound. A valid bound is taken after each ascent.
	ascents     = 4
	ascentSteps = 60
	// maxSteppedStops caps the stops times the steps, and so the time on very large problems.
	maxSteppedStops = 4_000_000
	// firstStep and lastStep are the changes in a price, as parts of a mean leg.
	firstStep, lastStep = 0.25, 0.003
	// momentum is how much of its last direction a price keeps, which damps zigzags.
	momentum = 0.5
)

// leastTravel is a Lagrangian bound on the travel of all routes together, in the manner of Held and Karp.
//
// Without the depot, k routes are a forest of k trees; with it, k legs leave the depot and k return. The
// cheapest such forest and legs cost no more than any plan. Prices on leaving and on entering each stop
// change no plan's cost, but raise the forest's as they push it to leave and enter each stop once.
func leastTravel(ctx context.Context, t *cost.Table) int64 {
	f := newForest(t)
	best := f.certify(ctx)
	meanLeg := float64(best) / float64(t.Stops+t.Routes)
	steps := min(ascentSteps, maxSteppedStops/ascents/t.Stops)
	leaving, entering := make([]float64, t.Stops+1), make([]float64, t.Stops+1)
	for ascent := range ascents {
		for step := range steps {
			if ctx.Err() != nil {
				return best
			}
			f.span(f.edges)
			size := meanLeg * firstStep * math.Pow(lastStep/firstStep, float64(ascent*steps+step)/float64(ascents*steps))
			for stop := 1; stop <= t.Stops; stop++ {
				out, in := float64(f.leaves[stop]-1), float64(f.enters[stop]-1)
				if t.Symmetric {
					out, in = out+in, out+in
				}
				leaving[stop] = momentum*leaving[stop] + (1-momentum)*out
				entering[stop] = momentum*entering[stop] + (1-momentum)*in
				f.leavePrice[stop] += int64(size * leaving[stop])
				f.enterPrice[stop] += int64(size * entering[stop])
			}
		}
		best = max(best, f.certify(ctx))
	}
	return best
}
