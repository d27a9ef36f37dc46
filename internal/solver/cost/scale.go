package cost

import (
	"math"

	"evenroute/internal/problem"
)

// chooseScale picks a power of two, under which whole numbers stay exact, and fills in Work.
func (t *Table) chooseScale(space *tree) {
	p := t.problem
	longest, whole := t.surveyLegs(space)
	for i := range p.Locations {
		work := p.Work(i)
		longest = max(longest, work)
		whole = whole && work == math.Trunc(work)
	}
	longest = max(longest, t.longestBaseLeg())
	if p.HasRules() && p.Measure.CountsTime() {
		longest = max(longest, t.longestWait()/waitsPerLeg)
	}
	_, exponent := math.Frexp(max(longest, 1e-100))
	t.scale = math.Ldexp(1, legBits-exponent)
	if p.Measure == problem.Stops {
		t.scale = max(t.scale, 1) // or a stop would round to nothing
	}
	t.spaceScale *= t.scale

	t.unit, t.Grain = t.scale, 1
	if p.Measure == problem.Stops && p.HasRules() {
		t.unit = stopLength
	}
	if t.unit >= 1 && (whole || p.Measure == problem.Stops) {
		t.Grain = int64(min(t.unit, 1<<legBits))
	}
	if p.Measure != problem.Stops {
		t.travelMask = -1
	}
	t.Work = make([]int64, t.size)
	for i, original := range t.original {
		t.Work[i] = int64(p.Work(original)*t.unit + 0.5)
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

func (t *Table) longestBaseLeg() (longest float64) {
	p := t.problem
	for base := int32(t.Stops + 1); base < t.size; base++ {
		for stop := range int32(t.Stops + 1) {
			for _, leg := range [2]float64{p.Travel(t.places(base, stop)), p.Travel(t.places(stop, base))} {
				if !math.IsInf(leg, 1) {
					longest = max(longest, leg)
				}
			}
		}
	}
	return longest
}
