package planning

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

// maxGaps trades requests against cells: up to this many gaps are asked for exactly, and any more as one.
const maxGaps = 16

// position is a point to a millionth of a degree, which is all that a router reads of it.
// It is the key of stored legs, so a stop that moves has none, and one that is renamed keeps them.
type position = int64

func toPosition(p problem.Point) position {
	return int64(math.Round(p.X*1e6))<<32 | int64(uint32(int32(math.Round(p.Y*1e6))))
}

func fromPosition(p position) problem.Point {
	return problem.Point{X: float64(p>>32) / 1e6, Y: float64(int32(p)) / 1e6}
}

// legTable gathers the legs between a plan's positions from tiles.
type legTable struct {
	positions []position
	index     map[position]int
	known     [][]bool
	// snaps are the metres from each position to its road.
	snaps           []float32
	metres, seconds [][]float32
}

// newLegTable returns a table without legs. Points in one position share a row.
func newLegTable(points []problem.Point) *legTable {
	t := &legTable{index: make(map[position]int, len(points))}
	for _, p := range convert(points, toPosition) {
		if _, seen := t.index[p]; !seen {
			t.index[p], t.positions = len(t.positions), append(t.positions, p)
		}
	}
	n := len(t.positions)
	t.known, t.snaps, t.metres, t.seconds = square[bool](n), make([]float32, n), square[float32](n), square[float32](n)
	return t
}

func square[T any](n int) [][]T {
	return slices.Collect(slices.Chunk(make([]T, n*n), n))
}

// eachUnknown calls fn for each cell of a tile that the table has a place for, but lacks.
// The tile's row i and column j are the table's from and to.
func (t *legTable) eachUnknown(origins, destinations []position, fn func(i, j, from, to int)) {
	columns := convert(destinations, t.row)
	for i, origin := range origins {
		from := t.row(origin)
		if from < 0 {
			continue
		}
		for j, to := range columns {
			if to >= 0 && !t.known[from][to] {
				fn(i, j, from, to)
			}
		}
	}
}

// row is -1 for a position that the table is not about.
func (t *legTable) row(p position) int {
	if i, ok := t.index[p]; ok {
		return i
	}
	return -1
}

// needs reports whether a tile has a leg that the table lacks.
func (t *legTable) needs(origins, destinations []position) (needed bool) {
	t.eachUnknown(origins, destinations, func(_, _, _, _ int) { needed = true })
	return needed
}

// add takes from a tile the legs that the table lacks.
func (t *legTable) add(tile db.LegTile) {
	t.eachUnknown(tile.Origins, tile.Destinations, func(i, j, from, to int) {
		cell := i*len(tile.Destinations) + j
		t.known[from][to], t.metres[from][to], t.seconds[from][to] = true, tile.Metres[cell], tile.Seconds[cell]
		t.snaps[from] = max(t.snaps[from], tile.OriginSnaps[i])
		t.snaps[to] = max(t.snaps[to], tile.DestinationSnaps[j])
	})
}

// gap is a block of a table to ask the router for.
type gap struct{ origins, destinations []position }

func (g gap) cells() int { return len(g.origins) * len(g.destinations) }

// gaps covers the legs that the table lacks, by grouping the origins that lack the same. New
// stops among known ones make two gaps: their rows, and their columns in the other rows.
func (t *legTable) gaps() []gap {
	var gaps []gap
	byPattern := map[string]int{}
	pattern := make([]byte, len(t.positions)/8+1)
	for from, known := range t.known {
		clear(pattern)
		var lacking []position
		for to := range known {
			if !known[to] {
				pattern[to/8] |= 1 << (to % 8)
				lacking = append(lacking, t.positions[to])
			}
		}
		if lacking == nil {
			continue
		}
		i, seen := byPattern[string(pattern)]
		if !seen {
			i, gaps = len(gaps), append(gaps, gap{destinations: lacking})
			byPattern[string(pattern)] = i
		}
		gaps[i].origins = append(gaps[i].origins, t.positions[from])
	}
	if len(gaps) <= maxGaps {
		return gaps
	}
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(b.cells(), a.cells()) })
	return append(gaps[:maxGaps-1], mergeGaps(gaps[maxGaps-1:]))
}

func mergeGaps(gaps []gap) (all gap) {
	seen := map[position]bool{}
	for _, g := range gaps {
		all.origins = append(all.origins, g.origins...)
		for _, p := range g.destinations {
			if !seen[p] {
				seen[p], all.destinations = true, append(all.destinations, p)
			}
		}
	}
	return all
}
