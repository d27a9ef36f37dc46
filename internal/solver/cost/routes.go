package cost

import (
	"slices"

	"evenroute/internal/problem"
)

// Restore turns routes of the table's locations into a route of the problem's for each salesman.
func (t *Table) Restore(routes [][]int32) [][]int {
	restored := make([][]int, len(t.problem.Salesmen))
	for r, stops := range routes {
		own := make([]int, len(stops))
		for i, stop := range stops {
			own[i] = t.original[stop]
		}
		restored[t.workers[r]] = own
	}
	return restored
}

// Adopt is the reverse of Restore. The stops of a salesman who has no route in the table go to the first.
func (t *Table) Adopt(routes [][]int) [][]int32 {
	renumbered := make([]int32, t.size)
	for location, original := range t.original {
		renumbered[original] = int32(location)
	}
	adopted := make([][]int32, t.Routes)
	for salesman, stops := range routes {
		r := max(slices.Index(t.workers, salesman), 0)
		for _, stop := range stops {
			adopted[r] = append(adopted[r], renumbered[stop])
		}
	}
	return adopted
}

// Pinned reports whether a location must stay on one route.
func (t *Table) Pinned(location int32) bool {
	return t.Pins != nil && t.Pins[location] != problem.Unpinned
}

// Allows reports whether route r may visit a stop.
func (t *Table) Allows(r, stop int32) bool { return !t.Pinned(stop) || t.Pins[stop] == r }

func (t *Table) renumberPins() {
	if !t.problem.HasPins() {
		return
	}
	t.Pins = slices.Repeat([]int32{problem.Unpinned}, int(t.size))
	for location, original := range t.original {
		if r, ok := slices.BinarySearch(t.workers, t.problem.Pin(original)); ok {
			t.Pins[location] = int32(r)
		}
	}
}
