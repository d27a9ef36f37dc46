// Package bound finds a length that the longest route of every plan must reach.
// It holds for any costs: asymmetric, zero, missing, or against the triangle inequality.
package bound

import (
	"context"

	"evenroute/internal/solver/cost"
)

// Bound is a lower bound on the longest route.
type Bound struct {
	Length int64
	// Stop is the stop whose round trip gives Length, or 0 if no single stop does.
	Stop int32
}

// Find returns the best bound that it can prove before ctx ends.
func Find(ctx context.Context, t *cost.Table) Bound {
	best := roundTrip(ctx, t)
	if length := roundUp(shared(ctx, t), t.Grain); length > best.Length+int64(t.Stops) {
		return Bound{Length: length}
	}
	return best
}

// shared bounds the longest route by what all routes must do together.
func shared(ctx context.Context, t *cost.Table) int64 {
	if t.Stops <= maxExact {
		return exact(t)
	}
	return average(ctx, t)
}

// average bounds the mean route, which the longest must reach.
func average(ctx context.Context, t *cost.Table) int64 {
	var work int64
	for _, w := range t.Work {
		work += w
	}
	routes := int64(t.Routes)
	if t.CountsStops() {
		return (work + routes - 1) / routes
	}
	return (work + leastTravel(ctx, t)) / routes
}

func roundUp(length, grain int64) int64 { return (length + grain - 1) / grain * grain }
