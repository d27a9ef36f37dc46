package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"evenroute/internal/solver/cost"
)

// edge joins two stops in either direction.
type edge struct {
	a, b    int32
	out, in int64 // the legs from a to b, and back
}

// priced is the index of an edge or a stop, with its cost under the prices.
type priced struct {
	cost  int64
	index int32
}

func byCost(a, b priced) int { return cmp.Compare(a.cost, b.cost) }

// forest finds the cheapest forest and depot legs under a set of prices.
type forest struct {
	*cost.Table
	leavePrice, enterPrice []int64
	// edges are those that the forest is likely to use.
	edges []edge
	// leaves and enters count the last forest's legs at each stop.
	leaves, enters []int32

	parent       []int32 // union-find
	order, spare []priced
	depotLegs    [2][]priced
}

func newForest(t *cost.Table) *forest {
	size := t.Stops + 1
	f := &forest{
		Table:      t,
		leavePrice: make([]int64, size),
		enterPrice: make([]int64, size),
		leaves:     make([]int32, size),
		enters:     make([]int32, size),
		parent:     make([]int32, size),
	}
	for a := int32(1); a < int32(size); a++ {
		for _, n := range t.Links[a] {
			if a < n.Stop || !slices.ContainsFunc(t.Links[n.Stop], func(back cost.Neighbour) bool { return back.Stop == a }) {
				f.edges = append(f.edges, edge{a, n.Stop, n.Out, n.In})
			}
		}
	}
	return f
}

func (f *forest) edge(a, b int32) edge {
	e := edge{a: a, b: b, out: f.Leg(a, b)}
	if e.in = e.out; !f.Symmetric {
		e.in = f.Leg(b, a)
	}
	return e
}

// prices returns an edge's cost from a to b, and back.
func (f *forest) prices(e edge) (out, in int64) {
	return e.out + f.leavePrice[e.a] + f.enterPrice[e.b], e.in + f.leavePrice[e.b] + f.enterPrice[e.a]
}

// span is Kruskal's algorithm over edges. It returns the bound that would hold if no other edge were cheaper.
func (f *forest) span(edges []edge) (bound int64) {
	for stop := range f.parent {
		f.parent[stop], f.leaves[stop], f.enters[stop] = int32(stop), 0, 0
		bound -= f.leavePrice[stop] + f.enterPrice[stop]
	}
	f.order = f.order[:0]
	for i, e := range edges {
		f.order = append(f.order, priced{min(f.prices(e)), int32(i)})
	}
	f.sortOrder()
	starts, ends := f.cheapestDepotLegs()
	// Where salesmen may idle, an edge beyond the fewest needed replaces a route if that is cheaper.
	trees := f.Stops
	for _, next := range f.order {
		e := edges[next.index]
		a, b := f.root(e.a), f.root(e.b)
		if a == b {
			continue
		}
		if trees <= f.Routes && (!f.AllowIdle || trees == 1 || next.cost >= starts[trees-1].cost+ends[trees-1].cost) {
			break
		}
		f.parent[a] = b
		trees--
		bound += next.cost
		if out, in := f.prices(e); in < out {
			e.a, e.b = e.b, e.a
		}
		f.leaves[e.a]++
		f.enters[e.b]++
	}
	for i := range min(trees, f.Routes) {
		bound += starts[i].cost + ends[i].cost
		f.enters[starts[i].index]++
		f.leaves[ends[i].index]++
	}
	return bound
}

// sortOrder is a radix sort, several times quicker here than a comparison sort.
func (f *forest) sortOrder() {
	const digit = 11
	low, high := slices.MinFunc(f.order, byCost).cost, slices.MaxFunc(f.order, byCost).cost
	f.spare = slices.Grow(f.spare[:0], len(f.order))[:len(f.order)]
	for shift := 0; (high-low)>>shift > 0; shift += digit {
		var starts [1<<digit + 1]int32
		for _, p := range f.order {
			starts[(p.cost-low)>>shift&(1<<digit-1)+1]++
		}
		for i := range 1 << digit {
			starts[i+1] += starts[i]
		}
		for _, p := range f.order {
			at := &starts[(p.cost-low)>>shift&(1<<digit-1)]
			f.spare[*at] = p
			*at++
		}
		f.order, f.spare = f.spare, f.order
	}
}

func (f *forest) root(stop int32) int32 {
	for f.parent[stop] != stop {
		f.parent[stop] = f.parent[f.parent[stop]]
		stop = f.parent[stop]
	}
	return stop
}

// cheapestDepotLegs returns, for each route, a stop to start at and one to end at, cheapest first.
func (f *forest) cheapestDepotLegs() (starts, ends []priced) {
	starts, ends = f.depotLegs[0][:0], f.depotLegs[1][:0]
	for stop := int32(1); stop <= int32(f.Stops); stop++ {
		starts = keepCheapest(starts, priced{f.Leg(0, stop) + f.enterPrice[stop], stop}, f.Routes)
		ends = keepCheapest(ends, priced{f.Leg(stop, 0) + f.leavePrice[stop], stop}, f.Routes)
	}
	f.depotLegs = [2][]priced{starts, ends}
	return starts, ends
}

func keepCheapest(list []priced, p priced, size int) []priced {
	if len(list) == size && p.cost >= list[size-1].cost {
		return list
	}
	at, _ := slices.BinarySearchFunc(list, p, byCost)
	list = slices.Insert(list, at, p)
	return list[:min(len(list), size)]
}

// certify returns a bound that holds over all pairs of stops, not only the likely edges, or 0 if ctx ends first.
func (f *forest) certify(ctx context.Context) int64 {
	if f.Stops > maxDense {
		return f.span(f.optimisticEdges())
	}
	tree := f.denseTree(ctx)
	if tree == nil {
		return 0
	}
	f.learn(tree)
	return f.span(tree)
}

// denseTree is Prim's algorithm over all pairs.
func (f *forest) denseTree(ctx context.Context) []edge {
	type outside struct {
		stop, from int32
		cost       int64
	}
	open, tree := make([]outside, f.Stops-1), make([]edge, 0, f.Stops-1)
	for i := range open {
		open[i] = outside{stop: int32(i + 2), cost: math.MaxInt64}
	}
	for at := int32(1); len(open) > 0; {
		if len(open) > maxUntimed && ctx.Err() != nil {
			return nil
		}
		nearest := 0
		for i := range open {
			o := &open[i]
			if price := min(f.prices(f.edge(at, o.stop))); price < o.cost {
				o.from, o.cost = at, price
			}
			if o.cost < open[nearest].cost {
				nearest = i
			}
		}
		at, tree = open[nearest].stop, append(tree, f.edge(open[nearest].from, open[nearest].stop))
		open[nearest] = open[len(open)-1]
		open = open[:len(open)-1]
	}
	return tree
}

// learn adds the edges of tree that were not thought likely.
func (f *forest) learn(tree []edge) {
	known := make(map[[2]int32]bool, len(f.edges))
	for _, e := range f.edges {
		known[[2]int32{min(e.a, e.b), max(e.a, e.b)}] = true
	}
	for _, e := range tree {
		if !known[[2]int32{min(e.a, e.b), max(e.a, e.b)}] {
			f.edges = append(f.edges, e)
		}
	}
}

// optimisticEdges stands in for all pairs of points. Two stops that are not on each other's Near lists are
// further apart than the mean of those lists' reaches. At that cost the cheapest edges all meet in one hub.
func (f *forest) optimisticEdges() []edge {
	half := func(stop int32) int64 { return f.Reach(stop) / 2 }
	hub := int32(1)
	for stop := int32(2); stop <= int32(f.Stops); stop++ {
		if half(stop)+f.leavePrice[stop] < half(hub)+f.leavePrice[hub] {
			hub = stop
		}
	}
	edges := make([]edge, 0, f.Stops*len(f.Near[1]))
	for stop := int32(1); stop <= int32(f.Stops); stop++ {
		edges = append(edges, edge{hub, stop, half(hub) + half(stop), half(hub) + half(stop)})
		for _, n := range f.Near[stop] {
			edges = append(edges, edge{stop, n.Stop, n.Out, n.In})
		}
	}
	return edges
}
