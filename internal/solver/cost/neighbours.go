package cost

import (
	"cmp"
	"context"
	"slices"
)

const (
	// nearCount is the length of a Near list. It must outlast a ruin, which empties the nearest places.
	nearCount = 20
	// nearLinks is how many of the nearest stops are always among the Links.
	nearLinks = 5
	// maxOutlook caps an outlook. No point in a plane has more than six.
	maxOutlook = 6
)

// Neighbour is a stop as seen from another location.
type Neighbour struct {
	Stop int32
	// Out is the leg to Stop, and In the leg back.
	Out, In int64
}

// finder looks up the stops around a location. A result is valid until the next call.
type finder interface {
	// nearest returns the k nearest stops.
	nearest(origin int32, k int) []int32
	// outlook returns the nearest stop in each direction: each one found screens off all that
	// are nearer to it than to origin. This links clusters whose nearest stops are all their own.
	outlook(origin int32) []int32
}

func (t *Table) newFinder(space *tree) finder {
	if space != nil {
		return &treeFinder{tree: space}
	}
	return &matrixFinder{Table: t}
}

func (t *Table) findNeighbours(ctx context.Context, space *tree, threads int) error {
	const stride = nearCount + nearLinks + maxOutlook
	t.Near, t.Links = make([][]Neighbour, t.size), make([][]Neighbour, t.size)
	store := make([]Neighbour, int(t.size)*stride)
	return t.forEach(ctx, threads, t.Stops+1, func() func(int32) {
		f := t.newFinder(space)
		return func(origin int32) {
			own := store[int(origin)*stride:][:0:stride]
			near := t.addNeighbours(own, origin, f.nearest(origin, nearCount))
			links := near[len(near):] // the rest of own
			links = append(links, near[:min(len(near), nearLinks)]...)
			t.Near[origin], t.Links[origin] = near, t.addNeighbours(links, origin, f.outlook(origin))
		}
	})
}

// addNeighbours adds the stops that list lacks, and sorts it.
func (t *Table) addNeighbours(list []Neighbour, origin int32, stops []int32) []Neighbour {
	had := list
	for _, stop := range stops {
		if !slices.ContainsFunc(had, func(n Neighbour) bool { return n.Stop == stop }) {
			list = append(list, Neighbour{stop, t.Leg(origin, stop), t.Leg(stop, origin)})
		}
	}
	slices.SortStableFunc(list, func(a, b Neighbour) int { return cmp.Compare(a.Gap(), b.Gap()) })
	return list
}

// Gap is the shorter of the two legs, by which nearness is judged.
func (n Neighbour) Gap() int64 { return min(n.Out, n.In) }

// matrixFinder is the finder for a matrix, which it must scan.
type matrixFinder struct {
	*Table
	list          shortlist
	open, screens []int32
}

func (f *matrixFinder) gap(a, b int32) int64 {
	if f.Symmetric {
		return f.Leg(a, b)
	}
	return min(f.Leg(a, b), f.Leg(b, a))
}

func (f *matrixFinder) nearest(origin int32, k int) []int32 {
	f.list.reset(k)
	// Starting after the origin gives stops at one address different lists.
	for i := range int32(f.Stops) {
		stop := (origin+i)%int32(f.Stops) + 1
		if gap := float64(f.gap(origin, stop)); gap < f.list.reach && stop != origin {
			f.list.add(stop, gap)
		}
	}
	return f.list.stops
}

func (f *matrixFinder) outlook(origin int32) []int32 {
	f.open, f.screens = f.open[:0], f.screens[:0]
	for stop := int32(1); stop <= int32(f.Stops); stop++ {
		if f.Leg(origin, stop) > 0 {
			f.open = append(f.open, stop)
		}
	}
	for len(f.open) > 0 && len(f.screens) < maxOutlook {
		screen := slices.MinFunc(f.open, func(a, b int32) int { return cmp.Compare(f.Leg(origin, a), f.Leg(origin, b)) })
		f.screens = append(f.screens, screen)
		f.open = slices.DeleteFunc(f.open, func(stop int32) bool { return f.Leg(screen, stop) < f.Leg(origin, stop) })
	}
	return f.screens
}
