// Package cost holds a problem in the form that searches need: lengths as scaled
// integers, so that ties are exact and sums never drift, and each location's neighbours.
package cost

import (
	"cmp"
	"context"
	"math"

	"evenroute/internal/problem"
	"evenroute/internal/solver/parallel"
)

const (
	// legBits is the size of the longest leg. It leaves room to sum 200,000 of them.
	legBits = 36
	// Missing is the cost of a leg that no route may use: more than any detour around it.
	Missing = 1 << 48
	// maxStored is the number of points up to which legs are stored, not computed. It trades memory for speed.
	maxStored = 2000
)

// Table is a problem's costs. Location 0 is the depot. Stops are renumbered so that those
// close in space are close in memory; [Table.Restore] undoes that. Goroutines may share a Table.
type Table struct {
	// Stops is the number of stops.
	Stops int
	// Routes is the number of salesmen who can be given a stop.
	Routes int
	// AllowIdle lets a route be empty.
	AllowIdle bool
	// Even is set for the objective of that name.
	Even bool
	// Symmetric is set if every leg costs the same in both directions.
	Symmetric bool
	// Direct is set if no detour is known to beat a direct leg.
	Direct bool
	// Grain divides every length.
	Grain int64
	// Work is what a visit to each location adds to a route's length, apart from travel.
	Work []int64
	// Pins holds the route that each location is pinned to, or problem.Unpinned. It is nil if there are none.
	Pins []int32
	// Points places the locations in space, or is nil for a matrix.
	Points []Vector
	// Near lists each location's nearest others, nearest first.
	Near [][]Neighbour
	// Links lists the few legs from each location that good routes are made of, shortest first.
	Links [][]Neighbour

	problem    *problem.Problem
	original   []int // each location's index in problem
	workers    []int // each route's salesman
	size       int32
	legs       []int64 // size × size, or nil
	legsTo     []int64 // legs transposed, or nil
	scale      float64 // from the problem's travel to a cost
	spaceScale float64 // from a straight line or an arc between Points to a cost
	curved     bool    // Points lie on the globe
	travelMask int64   // all ones where travel counts towards a route's length
}

// New builds p's table on the given number of threads. It fails only if ctx ends first.
func New(ctx context.Context, p *problem.Problem, threads int) (*Table, error) {
	workers := p.Workers()
	t := &Table{
		Stops:     p.Stops(),
		Routes:    len(workers),
		workers:   workers,
		AllowIdle: p.AllowIdle,
		Even:      p.Objective == problem.Even,
		Symmetric: true,
		problem:   p,
		original:  make([]int, len(p.Locations)),
		size:      int32(len(p.Locations)),
	}
	for i := range t.original {
		t.original[i] = i
	}
	var space *tree
	if !p.HasMatrix() {
		space = t.place()
	}
	t.renumberPins()
	t.chooseScale(space)
	if p.HasMatrix() || t.size <= maxStored {
		if err := t.store(ctx, threads); err != nil {
			return nil, err
		}
	}
	return t, t.findNeighbours(ctx, space, threads)
}

// Leg is the cost of travel between two locations.
func (t *Table) Leg(from, to int32) int64 {
	if t.legs == nil {
		return t.compute(from, to)
	}
	return t.legs[from*t.size+to]
}

// LegTo is Leg(from, to), read from a row of to's, which the caller is likely to have cached.
func (t *Table) LegTo(to, from int32) int64 {
	if t.legsTo == nil {
		return t.compute(from, to)
	}
	return t.legsTo[to*t.size+from]
}

// Length is the length of a route with the given travel and work.
func (t *Table) Length(travel, work int64) int64 { return travel&t.travelMask + work }

// CountsStops reports whether a route's length is its number of stops, whatever its travel.
func (t *Table) CountsStops() bool { return t.travelMask == 0 }

// Real converts a length to the problem's own unit.
func (t *Table) Real(length int64) float64 { return float64(length) / t.scale }

// Original is a location's index in the problem.
func (t *Table) Original(location int32) int { return t.original[location] }

// chooseScale picks a power of two, under which whole numbers stay exact, and fills in Work.
func (t *Table) chooseScale(space *tree) {
	p := t.problem
	longest, whole := t.surveyLegs(space)
	for i := range p.Locations {
		work := p.Work(i)
		longest = max(longest, work)
		whole = whole && work == math.Trunc(work)
	}
	_, exponent := math.Frexp(max(longest, 1e-100))
	t.scale = math.Ldexp(1, legBits-exponent)
	if p.Measure == problem.Stops {
		t.scale = max(t.scale, 1) // or a stop would round to nothing
	}
	t.spaceScale *= t.scale

	t.Grain = 1
	if t.scale >= 1 && (whole || p.Measure == problem.Stops) {
		t.Grain = int64(min(t.scale, 1<<legBits))
	}
	if p.Measure != problem.Stops {
		t.travelMask = -1
	}
	t.Work = make([]int64, t.size)
	for i, original := range t.original {
		t.Work[i] = t.scaled(p.Work(original))
	}
}

// surveyLegs returns a ceiling on the legs and whether all are whole numbers. It sets Symmetric.
func (t *Table) surveyLegs(space *tree) (longest float64, whole bool) {
	p := t.problem
	if space != nil {
		for i := range p.Locations {
			longest = max(longest, 2*p.Travel(0, i))
		}
		if p.Metric == problem.Planar || p.Metric == problem.Geographic {
			return longest, false
		}
		// Rounding can make a leg longer by one than the way through the depot.
		return longest + p.TravelPerDistance(), true
	}
	whole = true
	for from := range p.Locations {
		for to := range p.Locations {
			if leg := p.Travel(from, to); !math.IsInf(leg, 1) {
				if leg > longest {
					longest = leg
				}
				whole = whole && leg == math.Trunc(leg)
			}
			t.Symmetric = t.Symmetric && (to > from || p.Travel(from, to) == p.Travel(to, from))
		}
	}
	return longest, whole
}

func (t *Table) scaled(length float64) int64 {
	if math.IsInf(length, 1) {
		return Missing
	}
	return int64(length*t.scale + 0.5)
}

func (t *Table) store(ctx context.Context, threads int) error {
	legs := make([]int64, t.size*t.size)
	err := t.forEach(ctx, threads, func() func(int32) {
		return func(from int32) {
			for to := range t.size {
				legs[from*t.size+to] = t.compute(from, to)
			}
		}
	})
	t.legs, t.legsTo = legs, legs
	if !t.Symmetric {
		t.legsTo = make([]int64, len(legs))
		for i := 0; i < int(t.size) && ctx.Err() == nil; i++ {
			for j, leg := range legs[i*int(t.size):][:t.size] {
				t.legsTo[j*int(t.size)+i] = leg
			}
		}
	}
	return cmp.Or(err, ctx.Err())
}

// forEach shares the locations between threads, each with a visitor of its own.
func (t *Table) forEach(ctx context.Context, threads int, newVisitor func() func(location int32)) error {
	size := int(t.size)
	parallel.Each(threads, threads, func(_, share int) {
		visit := newVisitor()
		for i := size * share / threads; i < size*(share+1)/threads && ctx.Err() == nil; i++ {
			visit(int32(i))
		}
	})
	return ctx.Err()
}
