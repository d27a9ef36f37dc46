// Package problemtest gives tests random problems of every kind, and the optimum of a small one.
package problemtest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"evenroute/internal/problem"
)

// maxSalesmen is the most salesmen in a problem, but for those that have more than stops.
const maxSalesmen = 5

// trait is one way in which a random problem is shaped.
type trait struct {
	name  string
	apply func(*problem.Spec, *rand.Rand)
}

var costs = []trait{
	{"planar", points(problem.Planar, func(r *rand.Rand) problem.Point {
		return problem.Point{X: 100 * r.Float64(), Y: 100 * r.Float64()}
	})},
	{"globe", points(problem.Geographic, func(r *rand.Rand) problem.Point {
		return problem.LatLon(-17+r.Float64(), math.Remainder(179.5+r.Float64(), 360))
	})},
	{"rounded", points(problem.Rounded, func(r *rand.Rand) problem.Point {
		return problem.Point{X: 12 * r.Float64(), Y: 12 * r.Float64()}
	})},
	{"repeated", points(problem.Planar, func(r *rand.Rand) problem.Point {
		return problem.Point{X: float64(r.IntN(3)), Y: float64(r.IntN(2))}
	})},
	{"asymmetric", matrix(false, func(r *rand.Rand) float64 { return 10 + 90*r.Float64() })},
	{"non-metric", matrix(true, func(r *rand.Rand) float64 { return float64(int(1) << r.IntN(10)) })},
	{"zeros", matrix(false, func(r *rand.Rand) float64 { return float64(r.IntN(3)) })},
	{"missing", func(s *problem.Spec, r *rand.Rand) {
		matrix(false, func(r *rand.Rand) float64 { return float64(1 + r.IntN(100)) })(s, r)
		dropLegs(s, r)
	}},
}

var rules = []trait{
	{"plain", func(*problem.Spec, *rand.Rand) {}},
	{"service", addService},
	{"stops", func(s *problem.Spec, _ *rand.Rand) { s.Measure = problem.Stops }},
	{"spare", func(s *problem.Spec, _ *rand.Rand) { s.Salesmen = make([]problem.Salesman, len(s.Stops)+2) }},
	{"idle", func(s *problem.Spec, _ *rand.Rand) { s.AllowIdle = true }},
	{"even", func(s *problem.Spec, _ *rand.Rand) { s.Objective = problem.Even }},
	{"service-idle-even", func(s *problem.Spec, r *rand.Rand) {
		addService(s, r)
		s.AllowIdle, s.Objective = true, problem.Even
	}},
}

// Each runs test, in parallel, on count problems of every kind, each with between fewest and most stops.
// A subtest's name, such as globe/idle/0, fixes its problem and its random numbers. Every problem has a plan.
func Each(t *testing.T, count, fewest, most int, test func(*testing.T, *problem.Problem, *rand.Rand)) {
	t.Helper()
	for i, cost := range costs {
		for j, rule := range rules {
			for round := range count {
				t.Run(fmt.Sprintf("%s/%s/%d", cost.name, rule.name, round), func(t *testing.T) {
					t.Parallel()
					r := rand.New(rand.NewPCG(uint64(i<<8|j), uint64(round)))
					spec := blank(fewest+r.IntN(most-fewest+1), 1+r.IntN(maxSalesmen))
					rule.apply(&spec, r)
					cost.apply(&spec, r)
					test(t, New(t, spec), r)
				})
			}
		}
	}
}

// New is [problem.New] for a spec that must be valid.
func New(t *testing.T, spec problem.Spec) *problem.Problem {
	t.Helper()
	p, err := problem.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// FromPoints states a problem whose depot is the first point. Each location's id is its index.
func FromPoints(metric problem.Metric, salesmen int, points ...problem.Point) problem.Spec {
	spec := blank(len(points)-1, salesmen)
	spec.Metric, spec.Depot.Point = metric, &points[0]
	for i := range spec.Stops {
		spec.Stops[i].Point = &points[i+1]
	}
	return spec
}

// FromMatrix states a problem whose depot is the first row. Each location's id is its index.
func FromMatrix(salesmen int, rows [][]float64) problem.Spec {
	spec := blank(len(rows)-1, salesmen)
	spec.Matrix = &problem.Matrix{Rows: rows}
	for i := range rows {
		spec.Matrix.IDs = append(spec.Matrix.IDs, strconv.Itoa(i))
	}
	return spec
}

func blank(stops, salesmen int) problem.Spec {
	spec := problem.Spec{
		Depot:    problem.Location{ID: "0"},
		Stops:    make([]problem.Location, stops),
		Salesmen: make([]problem.Salesman, salesmen),
	}
	for i := range spec.Stops {
		spec.Stops[i].ID = strconv.Itoa(i + 1)
	}
	return spec
}

func points(metric problem.Metric, draw func(*rand.Rand) problem.Point) func(*problem.Spec, *rand.Rand) {
	return func(s *problem.Spec, r *rand.Rand) {
		s.Metric, s.Depot.Point = metric, new(draw(r))
		for i := range s.Stops {
			s.Stops[i].Point = new(draw(r))
		}
	}
}

func matrix(symmetric bool, draw func(*rand.Rand) float64) func(*problem.Spec, *rand.Rand) {
	return func(s *problem.Spec, r *rand.Rand) {
		rows := make([][]float64, len(s.Stops)+1)
		for i := range rows {
			rows[i] = make([]float64, len(rows))
			for j := range i {
				leg := draw(r)
				rows[i][j], rows[j][i] = leg, leg
				if !symmetric {
					rows[j][i] = draw(r)
				}
			}
		}
		s.Matrix = FromMatrix(1, rows).Matrix
	}
}

// dropLegs removes about a third of the legs, but none from one random plan.
func dropLegs(s *problem.Spec, r *rand.Rand) {
	kept := map[[2]int]bool{}
	last := make([]int, len(s.Salesmen))
	for i, stop := range r.Perm(len(s.Stops)) {
		at := &last[i%len(last)]
		kept[[2]int{*at, stop + 1}], *at = true, stop+1
	}
	for _, stop := range last {
		kept[[2]int{stop, 0}] = true
	}
	for from, row := range s.Matrix.Rows {
		for to := range row {
			if !kept[[2]int{from, to}] && r.IntN(3) == 0 {
				row[to] = math.Inf(1)
			}
		}
	}
}

func addService(s *problem.Spec, r *rand.Rand) {
	for i := range s.Stops {
		s.Stops[i].Service = float64(60 * r.IntN(60))
	}
}
