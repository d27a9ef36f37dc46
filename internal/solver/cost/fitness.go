package cost

import (
	"cmp"
	"slices"
)

// Fitness ranks plans. Lower is better.
type Fitness struct {
	// Shortfall is above zero where rules leave stops out or salesmen idle.
	Shortfall int64
	// Longest holds the length of the longest route or, for the objective even, of all routes, longest first.
	Longest []int64
	// Travel is the sum over all routes. Work is the same in every plan, so this ranks as the total does.
	Travel int64
	// Extra is what waiting, breaks and paces add to that under rules. Of two equal totals, the one with less travel wins.
	Extra int64
}

// Max is the length of the longest route.
func (f Fitness) Max() int64 { return f.Longest[0] }

// Compare is negative if f is better than g.
func (f Fitness) Compare(g Fitness) int {
	return cmp.Or(cmp.Compare(f.Shortfall, g.Shortfall), slices.Compare(f.Longest, g.Longest),
		cmp.Compare(f.Travel+f.Extra, g.Travel+g.Extra), cmp.Compare(f.Travel, g.Travel))
}

// Fitness ranks a plan with the given route lengths. It reorders and keeps lengths.
func (t *Table) Fitness(lengths []int64, travel int64) Fitness {
	if !t.Even {
		lengths[0] = slices.Max(lengths)
		return Fitness{Longest: lengths[:1], Travel: travel}
	}
	slices.Sort(lengths)
	slices.Reverse(lengths)
	return Fitness{Longest: lengths, Travel: travel}
}

// Evaluate ranks a plan from its routes. It knows nothing of rules.
func (t *Table) Evaluate(routes [][]int32) Fitness {
	lengths, total := make([]int64, len(routes)), int64(0)
	for r, stops := range routes {
		var travel, work int64
		at := int32(0)
		for _, stop := range stops {
			travel += t.Leg(at, stop)
			work += t.Work[stop]
			at = stop
		}
		travel += t.Leg(at, 0)
		lengths[r] = t.Length(travel, work)
		total += travel
	}
	return t.Fitness(lengths, total)
}
