package problem_test

import (
	"slices"
	"testing"

	"evenroute/internal/problem"
)

func TestReasons(t *testing.T) {
	t.Parallel()
	const crowded = "does not fit: the salesmen who could serve it have "
	holds := func(n float64) problem.Terms { return problem.Terms{Capacity: &problem.Load{n}} }
	knows := func(skill string) problem.Terms { return problem.Terms{Skills: []string{skill}} }
	works := func(hours string) problem.Terms { return problem.Terms{Shift: span(hours)} }
	demand := func(n float64) problem.Needs { return problem.Needs{Demand: problem.Load{n}} }
	skills := func(names ...string) problem.Needs { return problem.Needs{Skills: names} }
	// Ann serves s1 and Bo s2, each with a demand of 5. That leaves s3, 40 minutes from the depot.
	for want, c := range map[string]struct {
		ann, bo problem.Terms
		needs   problem.Needs
		pinned  bool
	}{
		`needs the skill "oil", which no salesman has`:                        {ann: knows("gas"), needs: skills("gas", "oil")},
		`needs the skills "gas", "oil", and no one salesman has them all`:     {ann: knows("gas"), bo: knows("oil"), needs: skills("gas", "oil")},
		`is pinned to Bo, and needs the skill "gas", which salesman Bo lacks`: {ann: knows("gas"), needs: skills("gas"), pinned: true},
		"has a demand of 9; the largest capacity on offer is 8":               {ann: holds(6), bo: holds(8), needs: demand(9)},
		"closes at 09:00; the earliest arrival is 09:40":                      {ann: works("10-17"), bo: works("9-17"), needs: open("6-7, 8-9")},
		crowded + "no capacity left for its demand of 4":                      {ann: holds(6), bo: holds(8), needs: demand(4)},
		crowded + "no time left in their day":                                 {ann: works("8-9:35"), bo: works("8-9")},
		crowded + "no time left to be there within 08:00-08:40":               {ann: works("8-9:35"), bo: works("9-17"), needs: open("8-8:40")},
		"was not given a place before the search ended":                       {ann: holds(20), bo: holds(5), needs: demand(1)},
		crowded + "no capacity left for its demand of 4, or no stops left under their limit": {
			ann: holds(6), bo: problem.Terms{MaxStops: 1}, needs: demand(4),
		},
		"fits no shift: with this stop alone, salesman Bo would finish at 10:30, and the shift ends at 10:15": {
			ann: works("8-9"), bo: works("9-10:15"),
		},
	} {
		spec := street(c.ann, stopAt(5, demand(5)), stopAt(5, demand(5)), stopAt(40, c.needs))
		spec.Salesmen = append(spec.Salesmen, problem.Salesman{Name: "Bo", Terms: c.bo})
		if c.pinned {
			spec.Pins = map[string]int{"s3": 1}
		}
		p := mustNew(t, spec)
		plan, err := p.Plan([][]int{{1}, {2}})
		if err != nil || !slices.Equal(plan.Unassigned, []int{3}) {
			t.Fatalf("%s: got %v and %v", want, plan.Unassigned, err)
		}
		if got := p.Reason(plan, 3); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAStopBeyondMissingLegs(t *testing.T) {
	t.Parallel()
	spec := street(problem.Terms{MaxStops: 1}, stopAt(0, problem.Needs{}), stopAt(0, problem.Needs{}))
	spec.Matrix = &problem.Matrix{IDs: []string{"depot", "s1", "s2"}, Unit: problem.Seconds, Rows: [][]float64{{0, 1, missing}, {1, 0, 1}, {1, 1, 0}}}
	p := mustNew(t, spec)
	plan, err := p.Plan([][]int{nil})
	if err != nil || plan.Max != 0 || !slices.Equal(plan.Unassigned, []int{1, 2}) {
		t.Fatalf("got %+v and %v", plan, err)
	}
	if got := p.Reason(plan, 2); got != "cannot be reached, or left again: the matrix lacks the legs" {
		t.Errorf("got %s", got)
	}
}
