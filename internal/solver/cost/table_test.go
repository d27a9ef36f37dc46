package cost_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver/cost"
)

func newTable(t *testing.T, p *problem.Problem) *cost.Table {
	t.Helper()
	table, err := cost.New(t.Context(), p, 2)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// checkLeg compares a leg with the problem's own, to within one step of the table's scale.
func checkLeg(t *testing.T, p *problem.Problem, table *cost.Table, from, to int32) {
	t.Helper()
	leg, want := table.Leg(from, to), p.Travel(table.Original(from), table.Original(to))
	got := table.Real(leg)
	if leg == cost.Missing {
		got = math.Inf(1)
	}
	if !problemtest.Close(got, want) && !(math.Abs(got-want) <= table.Real(1)) || leg != table.LegTo(to, from) {
		t.Fatalf("leg %d to %d = %v, and by LegTo %v, want %v", from, to, got, table.Real(table.LegTo(to, from)), want)
	}
	if table.Symmetric && leg != table.Leg(to, from) {
		t.Fatalf("leg %d to %d differs from the way back in a symmetric table", from, to)
	}
	if !table.CountsStops() && leg%table.Grain != 0 {
		t.Fatalf("the grain %d does not divide the leg %d", table.Grain, leg)
	}
}

// checkNear compares a location's neighbours with a scan of all stops.
func checkNear(t *testing.T, table *cost.Table, origin int32) {
	t.Helper()
	var gaps []int64
	for stop := int32(1); stop <= int32(table.Stops); stop++ {
		if stop != origin {
			gaps = append(gaps, min(table.Leg(origin, stop), table.Leg(stop, origin)))
		}
	}
	slices.Sort(gaps)
	var got []int64
	for _, n := range table.Near[origin] {
		got = append(got, n.Gap())
	}
	if want := gaps[:min(len(gaps), 20)]; !slices.Equal(got, want) {
		t.Fatalf("location %d: the nearest are at %v, want %v", origin, got, want)
	}
	for _, list := range [][]cost.Neighbour{table.Near[origin], table.Links[origin]} {
		seen := map[int32]bool{0: true, origin: true}
		for i, n := range list {
			if seen[n.Stop] || n.Out != table.Leg(origin, n.Stop) || n.In != table.Leg(n.Stop, origin) || i > 0 && n.Gap() < list[i-1].Gap() {
				t.Fatalf("location %d: entry %d of %v is wrong", origin, i, list)
			}
			seen[n.Stop] = true
		}
	}
}

func scatter(count int, draw func(r *rand.Rand) problem.Point) []problem.Point {
	r, points := rand.New(rand.NewPCG(1, 2)), make([]problem.Point, count)
	for i := range points {
		points[i] = draw(r)
	}
	return points
}

func TestLegsAndNeighboursEqualBruteForce(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 2, 1, 120, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
		table := newTable(t, p)
		for from := range int32(len(p.Locations)) {
			checkNear(t, table, from)
			for to := range int32(len(p.Locations)) {
				checkLeg(t, p, table, from, to)
			}
		}
	})
}

func TestProblemsTooLargeToStoreTheirLegs(t *testing.T) {
	t.Parallel()
	// As latitudes and longitudes, these reach both poles and both sides of the 180th meridian.
	points := scatter(2500, func(r *rand.Rand) problem.Point { return problem.LatLon(180*r.Float64()-90, 360*r.Float64()-180) })
	for _, metric := range []problem.Metric{problem.Planar, problem.Geographic, problem.Rounded, problem.ATT} {
		p := problemtest.New(t, problemtest.FromPoints(metric, 3, points...))
		table := newTable(t, p)
		for from := int32(0); from < 2500; from += 50 {
			checkNear(t, table, from)
			for to := int32(0); to < 2500; to += 7 {
				checkLeg(t, p, table, from, to)
			}
		}
	}
}

func TestRoundedLegsBetweenStopsThatRoundOntoTheDepot(t *testing.T) {
	t.Parallel()
	p := problemtest.New(t, problemtest.FromPoints(problem.Rounded, 1, problem.Point{}, problem.Point{X: -0.4}, problem.Point{X: 0.4}))
	checkLeg(t, p, newTable(t, p), 1, 2)
}

func TestNoStopOffTheNearListIsWithinReach(t *testing.T) {
	t.Parallel()
	points := scatter(150, func(r *rand.Rand) problem.Point {
		return problem.Point{X: 80 * r.Float64(), Y: 80 * r.Float64(), Z: 80 * r.Float64()}
	})
	for _, metric := range []problem.Metric{
		problem.Planar, problem.Geographic, problem.Rounded, problem.Ceiling, problem.Manhattan, problem.Maximum, problem.ATT, problem.GEO,
	} {
		table := newTable(t, problemtest.New(t, problemtest.FromPoints(metric, 1, points...)))
		for from := range int32(len(points)) {
			for to := int32(1); to < int32(len(points)); to++ {
				listed := slices.ContainsFunc(table.Near[from], func(n cost.Neighbour) bool { return n.Stop == to })
				if !listed && to != from && table.Leg(from, to) < table.Reach(from) {
					t.Fatalf("%s: leg %d to %d is %d, below the reach %d", metric, from, to, table.Leg(from, to), table.Reach(from))
				}
			}
		}
	}
}

func TestLinksJoinDistantClusters(t *testing.T) {
	t.Parallel()
	points := scatter(100, func(r *rand.Rand) problem.Point {
		return problem.Point{X: r.Float64() + float64(100*r.IntN(2)), Y: r.Float64()}
	})
	rows := make([][]float64, len(points))
	for i, a := range points {
		for _, b := range points {
			rows[i] = append(rows[i], problem.Planar.Distance(a, b))
		}
	}
	for name, spec := range map[string]problem.Spec{
		"points": problemtest.FromPoints(problem.Planar, 1, points...),
		"matrix": problemtest.FromMatrix(1, rows),
	} {
		table := newTable(t, problemtest.New(t, spec))
		if !slices.ContainsFunc(slices.Concat(table.Links[1:]...), func(n cost.Neighbour) bool { return table.Real(n.Out) > 90 }) {
			t.Errorf("%s: no link leaves its cluster", name)
		}
	}
}

func TestEvaluateAgreesWithTheProblem(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 2, 3, 20, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		table := newTable(t, p)
		routes := make([][]int32, table.Routes)
		for _, stop := range r.Perm(table.Stops) {
			route := &routes[r.IntN(len(routes))]
			*route = append(*route, int32(stop+1))
		}
		fitness := table.Evaluate(routes)
		plan, err := p.Plan(table.Restore(routes))
		if (err != nil) != (fitness.Travel >= cost.Missing) {
			t.Fatalf("travel is %d, and the problem says: %v", fitness.Travel, err)
		}
		if err != nil {
			return
		}
		want := problemtest.Rank(p, plan.Routes)
		for i, length := range fitness.Longest {
			if !problemtest.Close(table.Real(length), want[i]) {
				t.Errorf("length %d = %v, want %v", i, table.Real(length), want[i])
			}
		}
		if got := table.Real(fitness.Travel); !problemtest.Close(got, want[len(want)-1]) {
			t.Errorf("travel = %v, want %v", got, want[len(want)-1])
		}
	})
}

func TestStopsStillCountBesideAHugeLeg(t *testing.T) {
	t.Parallel()
	spec := problemtest.FromMatrix(1, [][]float64{{0, 1, 1}, {1, 0, 1}, {1, 1e12, 0}})
	spec.Measure = problem.Stops
	table := newTable(t, problemtest.New(t, spec))
	if got := table.Real(table.Evaluate([][]int32{{1, 2}}).Max()); got != 2 {
		t.Errorf("a route of two stops has the length %v", got)
	}
}
