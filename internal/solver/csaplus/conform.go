package csaplus

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/solver/cost"
)

// Conform changes routes, as little as it can, into a plan that [Search] may start from: pins are kept,
// no salesman is idle against the rules, and where stops are counted they are shared as evenly as pins allow.
func Conform(t *cost.Table, routes [][]int32) [][]int32 {
	var strays []int32
	for r := range routes {
		// The routes may share an array, and some are about to grow.
		routes[r] = slices.DeleteFunc(slices.Clone(routes[r]), func(stop int32) bool {
			allowed := t.Allows(int32(r), stop)
			if !allowed {
				strays = append(strays, stop)
			}
			return !allowed
		})
	}
	for _, stop := range strays {
		routes[t.Pins[stop]] = insertCheapest(t, routes[t.Pins[stop]], stop)
	}
	for shareOne(t, routes) {
	}
	return routes
}

// shareOne moves a free stop from the largest route that can spare one to the smallest, if the rules ask for that.
func shareOne(t *cost.Table, routes [][]int32) bool {
	to, from, place := 0, -1, 0
	for r, stops := range routes {
		if len(stops) < len(routes[to]) {
			to = r
		}
	}
	if !t.CountsStops() && (t.AllowIdle || len(routes[to]) > 0) {
		return false
	}
	for r, stops := range routes {
		if len(stops) > len(routes[to])+1 && (from < 0 || len(stops) > len(routes[from])) {
			if i := slices.IndexFunc(stops, func(stop int32) bool { return !t.Pinned(stop) }); i >= 0 {
				from, place = r, i
			}
		}
	}
	if from < 0 {
		return false
	}
	routes[to] = insertCheapest(t, routes[to], routes[from][place])
	routes[from] = slices.Delete(routes[from], place, place+1)
	return true
}

func insertCheapest(t *cost.Table, stops []int32, stop int32) []int32 {
	place, least, before := 0, int64(math.MaxInt64), int32(0)
	for i := range len(stops) + 1 {
		after := int32(0)
		if i < len(stops) {
			after = stops[i]
		}
		if detour := t.Leg(before, stop) + t.Leg(stop, after) - t.Leg(before, after); detour < least {
			place, least = i, detour
		}
		before = after
	}
	return slices.Insert(stops, place, stop)
}

// match hands out routes that belong to nobody yet, so that many stops are with the salesman that owners names.
func match(routes [][]int32, owners []int32) [][]int32 {
	type overlap struct{ route, salesman, stops int }
	var matches []overlap
	for r, stops := range routes {
		counts := make([]int, len(routes))
		for _, stop := range stops {
			if owners[stop] != problem.Unpinned {
				counts[owners[stop]]++
			}
		}
		for salesman, count := range counts {
			if count > 0 {
				matches = append(matches, overlap{r, salesman, count})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b overlap) int { return cmp.Compare(b.stops, a.stops) })
	matched := make([][]int32, len(routes))
	for _, m := range matches {
		if routes[m.route] != nil && matched[m.salesman] == nil {
			matched[m.salesman], routes[m.route] = routes[m.route], nil
		}
	}
	rest := slices.DeleteFunc(routes, func(stops []int32) bool { return stops == nil })
	for salesman := range matched {
		if matched[salesman] == nil {
			matched[salesman], rest = rest[0], rest[1:]
		}
	}
	return matched
}
