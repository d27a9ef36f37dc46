package csaplus

import (
	"math"

	"evenroute/internal/solver/cost"
)

// spacingRank is the neighbour whose distance tells how closely the stops lie.
const spacingRank = 4

// terrain is a problem's costs, with what they tell about each location's surroundings. All chains share it.
type terrain struct {
	*cost.Table
	// reach is the length past which a leg from a location counts as long.
	reach []int64
	// warmth scales the heat around a location, so that dense and sparse parts freeze together.
	warmth []float64
}

func newTerrain(t *cost.Table) *terrain {
	g := &terrain{Table: t, reach: make([]int64, t.Stops+1), warmth: make([]float64, t.Stops+1)}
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
	return g
}
