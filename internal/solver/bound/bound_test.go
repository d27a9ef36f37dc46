package bound

import (
	"context"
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
	table, err := cost.New(t.Context(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func checkAtMost(t *testing.T, name string, got, limit float64) {
	t.Helper()
	if got > limit && !problemtest.Close(got, limit) {
		t.Errorf("%s = %v, above the optimum %v", name, got, limit)
	}
}

func TestBoundsAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 4, 2, 7, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
		longest, travel := math.Inf(1), math.Inf(1)
		for routes := range problemtest.Partitions(p) {
			rank := problemtest.Rank(p, routes)
			longest, travel = min(longest, rank[0]), min(travel, rank[len(rank)-1])
		}
		table := newTable(t, p)
		checkAtMost(t, "the round trip", table.Real(roundTrip(t.Context(), table).Length), longest)
		checkAtMost(t, "the least travel", table.Real(leastTravel(t.Context(), table)), travel)
		if got := table.Real(Find(t.Context(), table).Length); !problemtest.Close(got, longest) {
			t.Errorf("the bound = %v, want the optimum %v on so few stops", got, longest)
		}
	})
}

// Above maxExact, Find divides the least travel between the routes.
func TestTheSharedBoundAgainstExactSearch(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, maxExact, maxExact, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
		table := newTable(t, p)
		checkAtMost(t, "the bound", table.Real(roundUp(average(t.Context(), table), table.Grain)), table.Real(exact(table)))
	})
}

func TestOptimisticEdgesNeverBeatAllPairs(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, 60, 120, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		if p.HasMatrix() {
			return // a matrix is never too large for all pairs
		}
		f := newForest(newTable(t, p))
		for stop := 1; stop <= f.Stops; stop++ {
			reach := f.Reach(int32(stop))
			f.leavePrice[stop] = r.Int64N(2*reach+1) - reach
			f.enterPrice[stop] = f.leavePrice[stop]
		}
		if got, limit := f.span(f.optimisticEdges()), f.certify(t.Context()); got > limit {
			t.Errorf("the optimistic edges give %d, and all pairs only %d", got, limit)
		}
	})
}

// circle returns a problem whose best plan is the polygon through its locations, and that polygon's length.
func circle(t *testing.T, locations int) (*cost.Table, float64) {
	t.Helper()
	points := make([]problem.Point, locations)
	for i := range points {
		points[i].Y, points[i].X = math.Sincos(2 * math.Pi * float64(i) / float64(locations))
	}
	p := problemtest.New(t, problemtest.FromPoints(problem.Planar, 1, points...))
	return newTable(t, p), float64(locations) * p.Travel(0, 1)
}

func TestTheBoundIsTightOnACircle(t *testing.T) {
	t.Parallel()
	table, want := circle(t, 60)
	if got := Find(t.Context(), table); !problemtest.Close(table.Real(got.Length), want) || got.Stop != 0 {
		t.Errorf("bound = %v by stop %d, want %v by no stop", table.Real(got.Length), got.Stop, want)
	}
}

// The way along this line and back is 30. The forest without prices gives 16.
func TestPricesTightenTheBoundOnALine(t *testing.T) {
	t.Parallel()
	points := make([]problem.Point, 16)
	for i := range points {
		points[i].X = float64(i)
	}
	table := newTable(t, problemtest.New(t, problemtest.FromPoints(problem.Planar, 1, points...)))
	if got := table.Real(leastTravel(t.Context(), table)); got < (16+30)/2 || got > 30 {
		t.Errorf("the least travel = %v, want the prices to close over half of the gap", got)
	}
}

func TestAFarStopIsNamed(t *testing.T) {
	t.Parallel()
	points := make([]problem.Point, 30)
	for i := range points {
		points[i].X = float64(i % 5)
	}
	points[17] = problem.Point{X: 60, Y: 80}
	table := newTable(t, problemtest.New(t, problemtest.FromPoints(problem.Planar, 4, points...)))
	if got := Find(t.Context(), table); table.Real(got.Length) != 200 || table.Original(got.Stop) != 17 {
		t.Errorf("bound = %v by stop %d, want 200 by stop 17", table.Real(got.Length), table.Original(got.Stop))
	}
}

func TestACancelledBoundStillHolds(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	// The direct legs from the depot are long, but a ring of legs of 1 passes every location.
	const size = 2 * maxUntimed
	rows := make([][]float64, size)
	for i := range rows {
		rows[i] = slices.Repeat([]float64{10 * size}, size)
		rows[i][(i+1)%size] = 1
	}
	table := newTable(t, problemtest.New(t, problemtest.FromMatrix(1, rows)))
	checkAtMost(t, "the cancelled bound", table.Real(Find(ctx, table).Length), size)
	if got := table.Real(Find(t.Context(), table).Length); got != size {
		t.Errorf("the full bound = %v, want %v", got, size)
	}
}
