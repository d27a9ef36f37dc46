package planning

import (
	"math/rand/v2"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

func TestPositionsKeepSixDecimals(t *testing.T) {
	t.Parallel()
	for _, p := range []problem.Point{{}, {X: 180, Y: 90}, {X: -180, Y: -90}, {X: -0.000001, Y: 0.000001}, {X: 179.999999, Y: -16.500001}} {
		if got := fromPosition(toPosition(p)); got != p {
			t.Errorf("%v came back as %v", p, got)
		}
	}
}

// tileOf answers a gap with legs whose metres tell their ends.
func tileOf(g gap) db.LegTile {
	tile := db.LegTile{
		Origins: g.origins, OriginSnaps: make([]float32, len(g.origins)),
		Destinations: g.destinations, DestinationSnaps: make([]float32, len(g.destinations)),
	}
	for _, from := range g.origins {
		for _, to := range g.destinations {
			tile.Metres = append(tile.Metres, float32(100*fromPosition(from).X+fromPosition(to).X))
		}
	}
	tile.Seconds = tile.Metres
	return tile
}

// Each day has a random part of 60 stops, and all tiles of the days before.
func TestGapsCompleteATable(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(8, 1))
	var tiles []db.LegTile
	merged := 0
	for day := range 30 {
		table := newLegTable(convert(random.Perm(60)[:1+random.IntN(40)], func(i int) problem.Point { return problem.Point{X: float64(i)} }))
		for _, tile := range tiles {
			table.add(tile)
		}
		gaps, lacking := table.gaps(), 0
		table.eachUnknown(table.positions, table.positions, func(_, _, _, _ int) { lacking++ })
		asked := 0
		for _, g := range gaps {
			asked, tiles = asked+g.cells(), append(tiles, tileOf(g))
			table.add(tileOf(g))
		}
		if len(gaps) == maxGaps {
			merged++
		} else if len(gaps) > maxGaps || asked != lacking {
			t.Errorf("day %d: %d gaps ask for %d cells, where %d are lacking", day, len(gaps), asked, lacking)
		}
		for i, from := range table.positions {
			for j, to := range table.positions {
				if want := float32(100*fromPosition(from).X + fromPosition(to).X); !table.known[i][j] || table.metres[i][j] != want {
					t.Fatalf("day %d: cell %d, %d is %g, want %g", day, i, j, table.metres[i][j], want)
				}
			}
		}
	}
	if merged == 0 {
		t.Error("no day had gaps to merge")
	}
}
