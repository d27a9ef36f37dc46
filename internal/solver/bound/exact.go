package bound

import (
	"math"
	"math/bits"
	"slices"

	"evenroute/internal/solver/cost"
)

// maxExact is the number of stops up to which every plan is accounted for, in a few milliseconds.
const maxExact = 12

// never is the length of a route that cannot be, and is safe to add to.
const never = math.MaxInt64 / 2

// exact returns the shortest possible longest route, by dynamic programming over sets of stops.
func exact(t *cost.Table) int64 {
	single := shortestRoutes(t)
	// best[set] is the answer for a set of stops and one more route in each pass.
	best := slices.Clone(single)
	for range t.Routes - 1 {
		for set := len(best) - 1; set > 0; set-- {
			if !t.AllowIdle {
				best[set] = never
			}
			for own := (set - 1) & set; own > 0; own = (own - 1) & set {
				best[set] = min(best[set], max(single[own], best[set^own]))
			}
		}
	}
	return best[len(best)-1]
}

// shortestRoutes returns the shortest route through each set of stops, in which bit i is stop i+1.
func shortestRoutes(t *cost.Table) []int64 {
	routes := make([]int64, 1<<t.Stops)
	paths := make([][maxExact]int64, len(routes)) // from the depot through a set, by last stop
	for set := 1; set < len(routes); set++ {
		travel, work := int64(never), int64(0)
		for lasts := uint(set); lasts != 0; lasts &= lasts - 1 {
			last := int32(bits.TrailingZeros(lasts))
			rest, path := set&^(1<<last), int64(never)
			if rest == 0 {
				path = t.Leg(0, last+1)
			}
			for befores := uint(rest); befores != 0; befores &= befores - 1 {
				before := int32(bits.TrailingZeros(befores))
				path = min(path, paths[rest][before]+t.Leg(before+1, last+1))
			}
			paths[set][last] = path
			travel = min(travel, path+t.Leg(last+1, 0))
			work += t.Work[last+1]
		}
		routes[set] = t.Length(travel, work)
	}
	return routes
}
