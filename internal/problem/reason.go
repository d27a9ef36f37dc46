package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Reason says in plain words why a stop is on no route of plan. It reads on from the stop's name.
func (p *Problem) Reason(plan Plan, stop int) string {
	salesmen, prefix := p.Workers(), ""
	if pin := p.Pin(stop); pin != Unpinned {
		salesmen, prefix = []int{pin}, fmt.Sprintf("is pinned to %s, and ", p.Salesmen[pin].Name)
	}
	able, reason := p.sift(salesmen, stop)
	if len(able) == 0 {
		return prefix + reason
	}
	return prefix + p.crowdedOut(plan, able, stop)
}

// sift returns the salesmen who could serve a stop if they had no other, or else the reason why none could.
func (p *Problem) sift(salesmen []int, stop int) (able []int, reason string) {
	needs := &p.Locations[stop].Needs
	keep := func(ok func(salesman int) bool) bool {
		if able = slices.DeleteFunc(slices.Clone(salesmen), func(s int) bool { return !ok(s) }); len(able) > 0 {
			salesmen = able
		}
		return len(able) > 0
	}
	if !keep(func(s int) bool { return p.Salesmen[s].LackedSkill(needs.Skills) == "" }) {
		return nil, p.lackOfSkill(salesmen, needs.Skills)
	}
	if !keep(func(s int) bool { return needs.Demand.Within(p.Salesmen[s].Capacity) }) {
		largest := slices.MaxFunc(salesmen, func(a, b int) int { return slices.Compare(p.Salesmen[a].Capacity[:], p.Salesmen[b].Capacity[:]) })
		return nil, fmt.Sprintf("has a demand of %s; the largest capacity on offer is %s", needs.Demand, p.Salesmen[largest].Capacity)
	}
	alone := make(map[int]Route, len(salesmen))
	for _, s := range salesmen {
		alone[s] = p.Route(s, []int{stop})
	}
	if !keep(func(s int) bool { return !math.IsInf(alone[s].Travel, 1) }) {
		return nil, "cannot be reached, or left again: the matrix lacks the legs"
	}
	if !keep(func(s int) bool {
		return !slices.ContainsFunc(alone[s].Breaches, func(b Breach) bool { return b.Stop == stop })
	}) {
		arrival := func(s int) float64 { return alone[s].Day.Visits[0].Arrive }
		first := slices.MinFunc(salesmen, func(a, b int) int { return cmp.Compare(arrival(a), arrival(b)) })
		closing := needs.Windows[len(needs.Windows)-1].To
		return nil, fmt.Sprintf("closes at %s; the earliest arrival is %s", exactClock(closing), clockPast(arrival(first), closing))
	}
	if !keep(func(s int) bool { return len(alone[s].Breaches) == 0 }) {
		overtime := func(s int) float64 { return alone[s].Day.Return - p.Salesmen[s].Hours().To }
		s := slices.MinFunc(salesmen, func(a, b int) int { return cmp.Compare(overtime(a), overtime(b)) })
		end := p.Salesmen[s].Hours().To
		return nil, fmt.Sprintf("fits no shift: with this stop alone, salesman %s would finish at %s, and the shift ends at %s",
			p.Salesmen[s].Name, clockPast(alone[s].Day.Return, end), exactClock(end))
	}
	return able, ""
}

func (p *Problem) lackOfSkill(salesmen []int, skills []string) string {
	who := "no salesman has"
	if len(salesmen) == 1 {
		who = "salesman " + p.Salesmen[salesmen[0]].Name + " lacks"
	}
	for _, skill := range skills {
		if !slices.ContainsFunc(salesmen, func(s int) bool { return hasSkill(p.Salesmen[s].Skills, skill) }) {
			return fmt.Sprintf("needs the skill %q, which %s", skill, who)
		}
	}
	return fmt.Sprintf("needs the skills %s, and no one salesman has them all", listIDs(skills))
}

// crowdedOut says what the other stops have used up.
func (p *Problem) crowdedOut(plan Plan, able []int, stop int) string {
	needs := &p.Locations[stop].Needs
	const unplaced = "was not given a place before the search ended"
	var full, busy, other bool
	for _, i := range able {
		switch s, r := p.Salesmen[i], plan.Routes[i]; {
		case len(r.Stops) == 0:
			return unplaced
		case !r.Load.Plus(needs.Demand).Within(s.Capacity):
			full = true
		case s.MaxStops > 0 && len(r.Stops) >= s.MaxStops:
			busy = true
		default:
			other = true
		}
	}
	var lacks []string
	if full {
		lacks = append(lacks, fmt.Sprintf("no capacity left for its demand of %s", needs.Demand))
	}
	if busy {
		lacks = append(lacks, "no stops left under their limit")
	}
	switch {
	case other && !p.timed:
		return unplaced
	case other && len(needs.Windows) > 0:
		lacks = append(lacks, fmt.Sprintf("no time left to be there within %s", needs.Windows))
	case other:
		lacks = append(lacks, "no time left in their day")
	}
	return "does not fit: the salesmen who could serve it have " + strings.Join(lacks, ", or ")
}
