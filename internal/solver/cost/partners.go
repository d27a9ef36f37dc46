package cost

import "context"

const (
	// partnerCount is the length of a list of partners.
	partnerCount = 32
	// maxPaired is the number of stops up to which every pair is weighed. Past it, partners are among the poolSize nearest.
	maxPaired = 3000
	poolSize  = 96
	// A second of unavoidable waiting or lateness between two stops counts as this much of a second of travel.
	waitWeight = 0.3
	lateWeight = 2.0
)

// findPartners fills in the rules' Partners. Without windows, they are the nearest stops.
func (t *Table) findPartners(ctx context.Context, space *tree, threads int) error {
	if !t.Rules.Windows {
		t.Rules.Partners = t.Near
		return nil
	}
	t.Rules.Partners = make([][]Neighbour, t.Stops+1)
	all := make([]int32, t.Stops)
	for i := range all {
		all[i] = int32(i + 1)
	}
	return t.forEach(ctx, threads, t.Stops+1, func() func(int32) {
		f, list := t.newFinder(space), shortlist{}
		return func(origin int32) {
			pool := all
			if t.Stops > maxPaired {
				pool = f.nearest(origin, poolSize)
			}
			list.reset(partnerCount)
			for _, stop := range pool {
				if gap := min(t.remoteness(origin, stop), t.remoteness(stop, origin)); gap < list.reach && stop != origin {
					list.add(stop, gap)
				}
			}
			for _, stop := range list.stops {
				t.Rules.Partners[origin] = append(t.Rules.Partners[origin], Neighbour{stop, t.Leg(origin, stop), t.Leg(stop, origin)})
			}
		}
	})
}

// remoteness is how badly one stop follows another, in seconds.
func (t *Table) remoteness(from, to int32) float64 {
	a, b, leg := &t.Rules.Needs[from], &t.Rules.Needs[to], t.Seconds(from, to, t.Leg(from, to))
	return leg + waitWeight*max(b.Open-a.Close-a.Service-leg, 0) + lateWeight*max(a.Open+a.Service+leg-b.Close, 0)
}
