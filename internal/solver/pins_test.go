package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver"
)

// pinned is a planar problem with about a third of its stops pinned, under rules that vary with the seed.
func pinned(t *testing.T, seed uint64, stops, salesmen int) *problem.Problem {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 0))
	points := make([]problem.Point, stops+1)
	for i := range points {
		points[i] = problem.Point{X: r.Float64(), Y: r.Float64()}
	}
	spec := problemtest.FromPoints(problem.Planar, salesmen, points...)
	spec.Pins = map[string]int{spec.Stops[0].ID: salesmen - 1}
	for _, stop := range spec.Stops {
		if r.IntN(3) == 0 {
			spec.Pins[stop.ID] = r.IntN(salesmen)
		}
	}
	switch seed % 4 {
	case 1:
		spec.AllowIdle = true
	case 2:
		spec.Measure = problem.Stops
	case 3:
		spec.Objective = problem.Even
	}
	return problemtest.New(t, spec)
}

func checkPins(t *testing.T, p *problem.Problem, result solver.Result) {
	t.Helper()
	for salesman, route := range result.Routes {
		for _, stop := range route.Stops {
			if pin := p.Pin(stop); pin != problem.Unpinned && pin != salesman {
				t.Errorf("stop %d is pinned to %d, but goes to %d", stop, pin, salesman)
			}
		}
	}
}

// pinnedOptimum tries every way to give the stops to the salesmen, and every order.
func pinnedOptimum(p *problem.Problem) (best []float64) {
	routes := make([][]int, len(p.Salesmen))
	var place func(stop int)
	place = func(stop int) {
		if stop > p.Stops() {
			plan, _ := p.Plan(routes)
			idle := len(slices.DeleteFunc(slices.Clone(routes), func(stops []int) bool { return len(stops) > 0 }))
			if rank := problemtest.Rank(p, plan.Routes); len(routes)-idle >= p.MinRoutes() && (best == nil || problemtest.Compare(rank, best) < 0) {
				best = rank
			}
			return
		}
		for salesman, stops := range routes {
			for i := 0; i <= len(stops) && (p.Pin(stop) == problem.Unpinned || p.Pin(stop) == salesman); i++ {
				routes[salesman] = slices.Insert(slices.Clone(stops), i, stop)
				place(stop + 1)
			}
			routes[salesman] = stops
		}
	}
	place(1)
	return best
}

func TestPinnedProblemsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			p := pinned(t, seed, 2+int(seed%5), 2+int(seed%3))
			result := solve(t.Context(), t, p, solver.Options{Iterations: 100_000, Seed: 1, Threads: 1})
			checkPins(t, p, result)
			if got, want := problemtest.Rank(p, result.Routes), pinnedOptimum(p); problemtest.Compare(got, want) != 0 {
				t.Errorf("rank = %v, want %v", got, want)
			}
		})
	}
}

func TestPinsHoldThroughEveryKindOfRound(t *testing.T) {
	t.Parallel()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(4) {
		for stops, iterations := range map[int]int64{25: 30_000, 450: 5000} {
			p := pinned(t, seed, stops, 5)
			for _, ctx := range []context.Context{t.Context(), cancelled} {
				checkPins(t, p, solve(ctx, t, p, solver.Options{Iterations: iterations, Seed: 1, Threads: 2}))
			}
		}
	}
}

func stopsOf(result solver.Result) (routes [][]int) {
	for _, route := range result.Routes {
		routes = append(routes, route.Stops)
	}
	return routes
}

func TestAStartIsNeverMadeWorse(t *testing.T) {
	t.Parallel()
	p := scattered(t, 150, 4)
	first := solve(t.Context(), t, p, solver.Options{Iterations: 20_000, Seed: 1, Threads: 1})
	second := solve(t.Context(), t, p, solver.Options{Iterations: 200, Seed: 2, Threads: 1, Start: stopsOf(first)})
	if second.History[0].Max != first.Max || second.Max > first.Max {
		t.Errorf("from a start of %g, the search began at %g and ended at %g", first.Max, second.History[0].Max, second.Max)
	}
}

func TestAStartMayBreakPinsAndLeaveSalesmenIdle(t *testing.T) {
	t.Parallel()
	for seed := range uint64(4) {
		p := pinned(t, seed, 8, 6)
		start := [][]int{{1, 2, 3, 4, 5, 6, 7, 8}, nil, nil, nil, nil, nil}
		checkPins(t, p, solve(t.Context(), t, p, solver.Options{Iterations: 1, Seed: 1, Start: start}))
	}
}

func TestWhatCannotBeHonouredIsRefused(t *testing.T) {
	t.Parallel()
	free := scattered(t, 3, 1)
	for name, c := range map[string]struct {
		*problem.Problem
		solver.Options
	}{
		"csa with pins":       {pinned(t, 0, 5, 2), solver.Options{Algorithm: solver.CSA}},
		"csa with a start":    {free, solver.Options{Algorithm: solver.CSA, Start: [][]int{{1, 2, 3}}}},
		"a start with a hole": {free, solver.Options{Start: [][]int{{1, 3}}}},
	} {
		if _, err := solver.Solve(t.Context(), c.Problem, c.Options); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
