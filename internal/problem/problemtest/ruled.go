package problemtest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"evenroute/internal/problem"
)

const (
	minute = 60
	hour   = 60 * minute
)

// terms are the kinds of rule. Each is tight enough to leave a stop out now and then.
var terms = []trait{
	{"windows", func(s *problem.Spec, r *rand.Rand) {
		eachStop(s, r, func(l *problem.Location) {
			for from := float64(8 * hour); len(l.Windows) == 0 || r.IntN(3) == 0 && len(l.Windows) < 3; from = l.Windows[len(l.Windows)-1].To {
				from += float64(r.IntN(240) * minute)
				l.Windows = append(l.Windows, problem.Window{From: from, To: from + float64(r.IntN(90)*minute)})
			}
		})
	}},
	{"shifts", func(s *problem.Spec, r *rand.Rand) {
		eachSalesman(s, r, func(t *problem.Terms) { t.Shift = shift(r) })
	}},
	{"breaks", func(s *problem.Spec, r *rand.Rand) {
		eachSalesman(s, r, func(t *problem.Terms) {
			from := float64(10*hour + r.IntN(60)*minute)
			t.Break = problem.Break{Seconds: float64((5 + r.IntN(40)) * minute), Window: problem.Window{From: from, To: from + float64(r.IntN(90)*minute)}}
		})
	}},
	{"loads", func(s *problem.Spec, r *rand.Rand) {
		eachStop(s, r, func(l *problem.Location) { l.Demand = problem.Load{float64(r.IntN(9)) / 10, float64(r.IntN(3))} })
		eachSalesman(s, r, func(t *problem.Terms) {
			t.Capacity = &problem.Load{float64(r.IntN(2+3*len(s.Stops))) / 10, float64(len(s.Stops) / 2)}
		})
	}},
	{"counts", func(s *problem.Spec, r *rand.Rand) {
		eachSalesman(s, r, func(t *problem.Terms) { t.MaxStops = 1 + r.IntN(1+len(s.Stops)/2) })
	}},
	{"skills", func(s *problem.Spec, r *rand.Rand) {
		eachStop(s, r, func(l *problem.Location) { l.Skills = []string{"a", "b", "c"}[r.IntN(3):][:1] })
		eachSalesman(s, r, func(t *problem.Terms) { t.Skills = []string{"A", "B", "C"}[r.IntN(2):][:2] })
	}},
	{"paces", func(s *problem.Spec, r *rand.Rand) {
		eachSalesman(s, r, func(t *problem.Terms) { t.SpeedFactor = 0.5 + r.Float64() })
	}},
	{"bases", func(s *problem.Spec, r *rand.Rand) {
		bases := []problem.Base{{}, {None: true}, {Place: &problem.Location{ID: "north", Point: somewhere(r)}}, {Place: &problem.Location{ID: "home", Point: somewhere(r)}}}
		eachSalesman(s, r, func(t *problem.Terms) { t.Start, t.End = bases[r.IntN(4)], bases[r.IntN(4)] })
	}},
}

// EachRuled is [Each] for problems with rules: every kind alone, and all mixed, under every measure.
func EachRuled(t *testing.T, count, fewest, most int, test func(*testing.T, *problem.Problem, *rand.Rand)) {
	t.Helper()
	mix := trait{"mixed", func(s *problem.Spec, r *rand.Rand) {
		for _, kind := range terms {
			if r.IntN(3) > 0 {
				kind.apply(s, r)
			}
		}
	}}
	for i, kind := range append(slices.Clip(terms), mix, mix, mix, mix) {
		for j, measure := range []problem.Measure{problem.Distance, problem.Time, problem.Share, problem.Stops} {
			for round := range count {
				t.Run(fmt.Sprintf("%s%d/%s/%d", kind.name, i, measure, round), func(t *testing.T) {
					t.Parallel()
					r := rand.New(rand.NewPCG(uint64(i<<8|j), uint64(round)))
					for {
						spec := ruledSpec(r, fewest+r.IntN(most-fewest+1), measure)
						kind.apply(&spec, r)
						if r.IntN(3) == 0 {
							oneWay(&spec, r)
						}
						if p := New(t, spec); p.HasRules() {
							test(t, p, r)
							return
						}
					}
				})
			}
		}
	}
}

func ruledSpec(r *rand.Rand, stops int, measure problem.Measure) problem.Spec {
	s := blank(stops, 1+r.IntN(3+stops/10))
	s.Measure, s.Metric, s.Depot.Point, s.AllowIdle = measure, problem.Geographic, somewhere(r), r.IntN(2) == 0
	if r.IntN(4) == 0 {
		s.Objective = problem.Even
	}
	if r.IntN(4) == 0 {
		s.Pins = map[string]int{strconv.Itoa(1 + r.IntN(stops)): r.IntN(len(s.Salesmen))}
	}
	for i := range s.Stops {
		s.Stops[i].Point, s.Stops[i].Service, s.Stops[i].Priority = somewhere(r), float64(r.IntN(30)*minute), max(r.IntN(8)-4, 0)
	}
	for i := 0; i < len(s.Salesmen) && measure == problem.Share; i++ {
		s.Salesmen[i].Shift = shift(r)
	}
	return s
}

// oneWay gives a problem distances and durations that differ by direction and from each other, and in which no detour pays.
func oneWay(s *problem.Spec, r *rand.Rand) {
	places := append([]problem.Location{s.Depot}, s.Stops...)
	for _, salesman := range s.Salesmen {
		for _, base := range []*problem.Location{salesman.Start.Place, salesman.End.Place} {
			if base != nil && !slices.ContainsFunc(places, func(l problem.Location) bool { return l.ID == base.ID }) {
				places = append(places, *base)
			}
		}
	}
	uphill := func(unit problem.Unit, perMetre float64) *problem.Matrix {
		m, heights := &problem.Matrix{Unit: unit}, r.Perm(len(places))
		for i, from := range places {
			row := make([]float64, len(places))
			for j, to := range places {
				climb := 5000 * float64(max(heights[j]-heights[i], 0)) / float64(len(places))
				row[j] = perMetre * (problem.Geographic.Distance(*from.Point, *to.Point) + climb)
			}
			m.IDs, m.Rows = append(m.IDs, from.ID), append(m.Rows, row)
		}
		return m
	}
	s.Matrix, s.Durations = uphill(problem.Metres, 1), uphill(problem.Seconds, 0.1)
}

func somewhere(r *rand.Rand) *problem.Point {
	return new(problem.LatLon(0.2*r.Float64(), 0.2*r.Float64()))
}

// shift always holds the breaks that terms draws.
func shift(r *rand.Rand) *problem.Window {
	return &problem.Window{From: float64(8*hour + r.IntN(120)*minute), To: float64(12*hour + r.IntN(180)*minute)}
}

// eachStop changes most stops.
func eachStop(s *problem.Spec, r *rand.Rand, change func(*problem.Location)) {
	for i := range s.Stops {
		if r.IntN(4) > 0 {
			change(&s.Stops[i])
		}
	}
}

// eachSalesman changes most salesmen.
func eachSalesman(s *problem.Spec, r *rand.Rand, change func(*problem.Terms)) {
	for i := range s.Salesmen {
		if r.IntN(5) > 0 {
			change(&s.Salesmen[i].Terms)
		}
	}
}
