package bound

import (
	"context"
	"math"

	"evenroute/internal/solver/cost"
)

// roundTrip returns the costliest trip to one stop and back, along shortest paths.
func roundTrip(ctx context.Context, t *cost.Table) (best Bound) {
	if t.CountsStops() {
		return best
	}
	out := shortestPaths(ctx, t, t.Leg)
	back := out
	if !t.Symmetric {
		back = shortestPaths(ctx, t, func(from, to int32) int64 { return t.Leg(to, from) })
	}
	for stop := int32(1); stop <= int32(t.Stops); stop++ {
		if length := out[stop] + t.Work[stop] + back[stop]; length > best.Length {
			best = Bound{length, stop}
		}
	}
	return best
}

// shortestPaths is Dijkstra's algorithm from the depot, counting the work at the stops on the way.
// If ctx ends, the stops not yet reached get the distance covered so far, which is still a bound.
func shortestPaths(ctx context.Context, t *cost.Table, leg func(from, to int32) int64) []int64 {
	distance, open := make([]int64, t.Stops+1), make([]int32, t.Stops)
	for i := range open {
		open[i] = int32(i + 1)
		distance[i+1] = leg(0, open[i])
	}
	if t.Direct {
		return distance
	}
	for at := int32(0); len(open) > 0; {
		nearest, shortest, left := 0, int64(math.MaxInt64), distance[at]+t.Work[at]
		for i, stop := range open {
			distance[stop] = min(distance[stop], left+leg(at, stop))
			if distance[stop] < shortest {
				nearest, shortest = i, distance[stop]
			}
		}
		if len(open) > maxUntimed && (ctx.Err() != nil || t.Stops > maxDense) {
			for _, stop := range open {
				distance[stop] = shortest
			}
			break
		}
		at, open[nearest] = open[nearest], open[len(open)-1]
		open = open[:len(open)-1]
	}
	return distance
}
