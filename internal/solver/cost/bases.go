package cost

// A route that does not start and end at the depot has a location of its own, behind the stops.
// Legs from that location leave the salesman's start, and legs to it lead to their end.

// Base is the location at which route r starts and ends.
func (t *Table) Base(r int32) int32 { return t.bases[r] }

// addBases gives a location to each pair of a start and an end.
func (t *Table) addBases() {
	t.bases = make([]int32, t.Routes)
	known := map[[2]int]int32{{0, 0}: 0}
	for r, salesman := range t.workers {
		start, end := t.problem.Ends(salesman)
		if _, ok := known[[2]int{start, end}]; !ok {
			known[[2]int{start, end}] = t.size
			t.ends, t.size, t.Symmetric = append(t.ends, [2]int{start, end}), t.size+1, false
		}
		t.bases[r] = known[[2]int{start, end}]
	}
}

// places returns the problem's places at the two ends of a leg. An idle route has no leg.
func (t *Table) places(from, to int32) (int, int) {
	if from == to {
		return 0, 0
	}
	return t.placeOf(from, 0), t.placeOf(to, 1)
}

func (t *Table) placeOf(location int32, side int) int {
	if base := int(location) - t.Stops - 1; base >= 0 {
		return t.ends[base][side]
	}
	return t.original[location]
}
