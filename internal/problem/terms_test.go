package problem_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestRefusedNeeds(t *testing.T) {
	t.Parallel()
	for want, needs := range map[string]problem.Needs{
		"a priority of -1":                                 {Priority: -1},
		"a priority of 101":                                {Priority: 101},
		"the demand is negative (-2)":                      {Demand: problem.Load{1, -2}},
		"a demand of NaN":                                  {Demand: problem.Load{math.NaN()}},
		"the window 12:00-09:00 ends before it starts":     {Windows: problem.Windows{{From: 12 * 3600, To: 9 * 3600}}},
		"the window -1 to 5 seconds is not a span of time": {Windows: problem.Windows{{From: -1, To: 5}}},
		`"a,b" cannot be a skill`:                          {Skills: []string{"a,b"}},
		`"" cannot be a skill`:                             {Skills: []string{""}},
	} {
		checkRefusal(t, needs.Check(), want)
		_, err := problem.New(street(problem.Terms{}, stopAt(10, needs)))
		checkRefusal(t, err, `"s1": `+want)
	}
}

func TestRefusedTerms(t *testing.T) {
	t.Parallel()
	for want, terms := range map[string]problem.Terms{
		"the shift 17:00-08:00 ends before it starts":       {Shift: &problem.Window{From: 17 * 3600, To: 8 * 3600}},
		"a limit of -1 stops":                               {MaxStops: -1},
		"a speed factor of -1":                              {SpeedFactor: -1},
		"a speed factor of NaN":                             {SpeedFactor: math.NaN()},
		"the capacity is negative":                          {Capacity: &problem.Load{-1}},
		`" gas" cannot be a skill`:                          {Skills: []string{" gas"}},
		"a break of -5 minutes":                             {Break: pause(-5, "12-13")},
		"the break's window 00:02-00:01 ends before":        {Break: problem.Break{Seconds: 60, Window: problem.Window{From: 120, To: 60}}},
		"a break of 30 minutes that begins within 06:00":    {Shift: span("8-12"), Break: pause(30, "6-7")},
		"a break of 30 minutes that begins within 11:45-13": {Shift: span("8-12"), Break: pause(30, "11:45-13")},
	} {
		checkRefusal(t, terms.Check(), want)
		_, err := problem.New(street(terms, stopAt(10, problem.Needs{})))
		checkRefusal(t, err, `salesman "Ann": `+want)
	}
}

func TestAShareNeedsAShift(t *testing.T) {
	t.Parallel()
	for _, shift := range []*problem.Window{nil, span("8-"), span("8-8")} {
		spec := street(problem.Terms{Shift: shift}, stopAt(10, problem.Needs{}))
		spec.Measure = problem.Share
		_, err := problem.New(spec)
		checkRefusal(t, err, "has no shift to take a share of")
	}
}

func TestParseSkills(t *testing.T) {
	t.Parallel()
	if got, err := problem.ParseSkills(" Gas; heat pumps | gas,,"); err != nil || !slices.Equal(got, []string{"Gas", "heat pumps"}) {
		t.Errorf("got %q and %v", got, err)
	}
	_, err := problem.ParseSkills(strings.Repeat("x", 61))
	checkRefusal(t, err, "cannot be a skill")
}

func TestLoads(t *testing.T) {
	t.Parallel()
	capacity := &problem.Load{0.3, 2}
	if sum := (problem.Load{0.1}).Plus(problem.Load{0.2, 2}); !sum.Within(capacity) || !sum.Within(nil) || sum.String() != "0.3/2" {
		t.Errorf("%s does not fit %s", sum, capacity)
	}
	if (problem.Load{0, 0, 1}).Within(capacity) {
		t.Error("a load fits a dimension that has no room")
	}
}

func TestRulesAreThoseThatCanBind(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		terms problem.Terms
		needs problem.Needs
		want  string
		timed bool
	}{
		{needs: problem.Needs{Demand: problem.Load{1}, Priority: 5}},
		{terms: problem.Terms{Capacity: &problem.Load{1}, SpeedFactor: 1, Skills: []string{"gas"}}},
		{terms: problem.Terms{Shift: span("8-")}, timed: true},
		{terms: problem.Terms{Capacity: &problem.Load{1}}, needs: problem.Needs{Demand: problem.Load{1}}, want: "capacities"},
		{terms: problem.Terms{MaxStops: 1, SpeedFactor: 2, End: problem.Base{None: true}}, want: "limits on stops, speed factors and starts or ends away from the depot"},
		{terms: problem.Terms{Shift: span("8-17"), Break: pause(5, "9-")}, needs: open("9-10"), want: "time windows, shifts and breaks", timed: true},
	} {
		p := mustNew(t, street(c.terms, stopAt(10, c.needs)))
		if got := problem.ListWords(p.Rules()); got != c.want || p.Timed() != c.timed {
			t.Errorf("got %q and timed %t, want %q and %t", got, p.Timed(), c.want, c.timed)
		}
	}
}
