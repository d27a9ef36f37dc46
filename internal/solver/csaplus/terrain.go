package csaplus

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/solver/cost"
)

// spacingRank is the neighbour whose distance tells how closely the stops lie.
const spacingRank = 4

// terrain is a problem's costs, with what they tell about each location's surroundings. All chains share it.
type terrain struct {
	*cost.Table
	stability
	// around lists the stops that a ruin takes together with each stop.
	around [][]cost.Neighbour
	// reach is the length past which a leg from a location counts as long.
	reach []int64
	// warmth scales the heat around a location, so that dense and sparse parts freeze together.
	warmth []float64
	// farthestFirst lists the stops by their round trips.
	farthestFirst []int32
	allRoutes     []int32
	style         style
}

func newTerrain(t *cost.Table) *terrain {
	g := &terrain{Table: t, reach: make([]int64, len(t.Near)), warmth: make([]float64, len(t.Near)), around: t.Near}
	if t.Rules != nil {
		g.around = t.Rules.Partners
	}
	mean := 0.0
	for i, near := range t.Near {
		g.warmth[i] = 1
		// Missing legs come last in a list, and say nothing of the spacing.
		for rank := 0; rank < len(near) && rank <= longRank && near[rank].Gap() < cost.Missing; rank++ {
			g.reach[i] = near[rank].Gap()
			if rank <= spacingRank {
				g.warmth[i] = float64(g.reach[i] + 1)
			}
		}
		mean += g.warmth[i] / float64(len(t.Near))
	}
	for i, spacing := range g.warmth {
		g.warmth[i] = math.Pow(max(spacing/mean, minSpacing), localPower)
	}
	for stop := range int32(t.Stops) {
		g.farthestFirst = append(g.farthestFirst, stop+1)
	}
	trips := make([]int64, t.Stops+1)
	for stop := range trips {
		trips[stop] = g.roundTrip(int32(stop))
	}
	slices.SortStableFunc(g.farthestFirst, func(a, b int32) int { return cmp.Compare(trips[b], trips[a]) })
	for r := range int32(t.Routes) {
		g.allRoutes = append(g.allRoutes, r)
	}
	g.style = mapStyle
	if isErratic(t) {
		g.style = erraticStyle
	}
	return g
}

// isErratic reports whether two stops that are near a third are, on the whole, far from each other, as on no map.
func isErratic(t *cost.Table) bool {
	var direct, around float64
	for _, near := range t.Near {
		if len(near) >= 2 && near[0].In < cost.Missing && near[1].Out < cost.Missing {
			a, b := near[0], near[1]
			around += float64(a.In + b.Out)
			direct += float64(min(t.Leg(a.Stop, b.Stop), 10*(a.In+b.Out)))
		}
	}
	return direct > erraticRatio*around
}

// roundTrip is the length of a route to one stop alone.
func (g *terrain) roundTrip(stop int32) int64 {
	return g.Length(g.Leg(0, stop)+g.Leg(stop, 0), g.Work[stop])
}
