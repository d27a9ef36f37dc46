// Package cost holds a problem in the form that searches need: lengths as scaled
// integers, so that ties are exact and sums never drift, and each location's neighbours.
package cost

import (
	"cmp"
	"context"

	"evenroute/internal/problem"
	"evenroute/internal/solver/parallel"
)

const (
	// legBits is the size of the longest leg. It leaves room to sum 200,000 of them.
	legBits = 36
	// Missing is the cost of a leg that no route may use: more than any detour around it.
	Missing = 1 << 48
	// waitsPerLeg is how many times the longest leg a day's waiting may be, before legs are scaled down to make room for it.
	waitsPerLeg = 1 << 10
	// stopLength is what a stop counts where stops are balanced under rules. It is like a leg, so that the same heats and penalties serve.
	stopLength = 1 << (legBits - 4)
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
	// AllowIdle lets a route be empty, as rules always do.
	AllowIdle bool
	// Rules is nil for a problem without any.
	Rules *Rules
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
	original   []int    // each location's index in problem
	workers    []int    // each route's salesman
	bases      []int32  // each route's start and end
	ends       [][2]int // the problem's start and end for each location behind the stops
	size       int32
	unit       float64 // from the problem's lengths to the table's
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
		AllowIdle: p.AllowIdle || p.HasRules(),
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
	t.addBases()
	t.renumberPins()
	t.chooseScale(space)
	if p.HasMatrix() || t.size <= maxStored {
		if err := t.store(ctx, threads); err != nil {
			return nil, err
		}
	}
	if err := t.findNeighbours(ctx, space, threads); err != nil || !p.HasRules() {
		return t, err
	}
	t.Rules = t.newRules()
	return t, t.findPartners(ctx, space, threads)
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
func (t *Table) Real(length int64) float64 { return float64(length) / t.unit }

// Original is a location's index in the problem.
func (t *Table) Original(location int32) int { return t.original[location] }

func (t *Table) store(ctx context.Context, threads int) error {
	legs := make([]int64, t.size*t.size)
	err := t.forEach(ctx, threads, int(t.size), func() func(int32) {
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

// forEach shares the first size locations between threads, each with a visitor of its own.
func (t *Table) forEach(ctx context.Context, threads, size int, newVisitor func() func(location int32)) error {
	parallel.Each(threads, threads, func(_, share int) {
		visit := newVisitor()
		for i := size * share / threads; i < size*(share+1)/threads && ctx.Err() == nil; i++ {
			visit(int32(i))
		}
	})
	return ctx.Err()
}
