package cost

import "math"

// leafSize trades the depth of the tree for points compared in a leaf.
const leafSize = 8

// tree is a k-d tree over the stops. Cell 1 is the root, and cell i has the children 2i and 2i+1.
type tree struct {
	points []Vector
	cells  []cell
}

// cell is the box around points[from:to].
type cell struct {
	low, high Vector
	from, to  int32
}

type entry struct {
	point    Vector
	original int
}

// newTree sorts entries into the tree's order. The first, the depot, stays in place and outside the tree.
func newTree(entries []entry) *tree {
	t := &tree{points: make([]Vector, len(entries)), cells: make([]cell, 4*len(entries)/leafSize+2)}
	t.build(entries, 1, 1, len(entries))
	for i, e := range entries {
		t.points[i] = e.point
	}
	return t
}

func (t *tree) build(entries []entry, index, from, to int) {
	c := cell{entries[from].point, entries[from].point, int32(from), int32(to)}
	for i := from; i < to; i++ {
		for axis, v := range &entries[i].point {
			if v < c.low[axis] {
				c.low[axis] = v
			} else if v > c.high[axis] {
				c.high[axis] = v
			}
		}
	}
	t.cells[index] = c
	if to-from <= leafSize {
		return
	}
	widest := 0
	for axis := range c.low {
		if c.high[axis]-c.low[axis] > c.high[widest]-c.low[widest] {
			widest = axis
		}
	}
	half := (to - from) / 2
	partition(entries[from:to], half, widest)
	t.build(entries, 2*index, from, from+half)
	t.build(entries, 2*index+1, from+half, to)
}

// partition is Hoare's selection: it puts the k entries that are lowest on an axis first.
func partition(entries []entry, k, axis int) {
	for low, high := 0, len(entries)-1; low < high; {
		pivot := entries[(low+high)/2].point[axis]
		i, j := low, high
		for i <= j {
			for entries[i].point[axis] < pivot {
				i++
			}
			for entries[j].point[axis] > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// squareTo is the squared distance from p to the nearest point of the box.
func (c *cell) squareTo(p *Vector) float64 {
	sum := 0.0
	for axis, v := range p {
		if gap := c.low[axis] - v; gap > 0 {
			sum += gap * gap
		} else if gap := v - c.high[axis]; gap > 0 {
			sum += gap * gap
		}
	}
	return sum
}

// treeFinder is the finder for points in space.
type treeFinder struct {
	*tree
	origin  int32
	list    shortlist
	outward bool    // leave out what lies on the origin or behind a screen
	screens []int32 // see finder.outlook
}

func (f *treeFinder) nearest(origin int32, k int) []int32 {
	f.origin, f.outward = origin, false
	f.list.reset(k)
	f.search(1)
	return f.list.stops
}

func (f *treeFinder) outlook(origin int32) []int32 {
	f.origin, f.outward, f.screens = origin, true, f.screens[:0]
	for len(f.screens) < maxOutlook {
		f.list.reset(1)
		f.search(1)
		if len(f.list.stops) == 0 {
			break
		}
		f.screens = append(f.screens, f.list.stops[0])
	}
	return f.screens
}

func (f *treeFinder) search(index int) {
	c, origin := &f.cells[index], &f.points[f.origin]
	if f.outward && f.screened(&c.low, &c.high) {
		return
	}
	if c.to-c.from <= leafSize {
		for stop := c.from; stop < c.to; stop++ {
			p := &f.points[stop]
			square := origin.squareTo(p)
			if square < f.list.reach && stop != f.origin && (!f.outward || !f.screened(p, p)) {
				f.list.add(stop, square)
			}
		}
		return
	}
	near, far := 2*index, 2*index+1
	toNear, toFar := f.cells[near].squareTo(origin), f.cells[far].squareTo(origin)
	// Among stops at one address, those beside the origin in the tree come first, so that lists differ.
	if toFar < toNear || toFar == toNear && f.origin >= f.cells[far].from {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	if toNear < f.list.reach {
		f.search(near)
	}
	if toFar < f.list.reach {
		f.search(far)
	}
}

// screened reports whether a whole box lies on the origin, or nearer to one screen than to the origin.
func (f *treeFinder) screened(low, high *Vector) bool {
	origin := &f.points[f.origin]
	if *low == *origin && *high == *origin {
		return true
	}
	for _, s := range f.screens {
		screen, corner := &f.points[s], *low
		for axis := range corner {
			if screen[axis] < origin[axis] {
				corner[axis] = high[axis]
			}
		}
		if corner.squareTo(screen) < corner.squareTo(origin) {
			return true
		}
	}
	return false
}

// shortlist keeps the stops with the lowest keys, in order.
type shortlist struct {
	stops []int32
	keys  []float64
	size  int
	reach float64 // a key must be below this to enter
}

func (l *shortlist) reset(size int) {
	l.stops, l.keys, l.size, l.reach = l.stops[:0], l.keys[:0], size, math.Inf(1)
}

func (l *shortlist) add(stop int32, key float64) {
	if len(l.stops) < l.size {
		l.stops, l.keys = append(l.stops, 0), append(l.keys, 0)
	}
	i := len(l.stops) - 1
	for ; i > 0 && l.keys[i-1] > key; i-- {
		l.stops[i], l.keys[i] = l.stops[i-1], l.keys[i-1]
	}
	l.stops[i], l.keys[i] = stop, key
	if len(l.stops) == l.size {
		l.reach = l.keys[l.size-1]
	}
}
