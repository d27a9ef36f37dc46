package problem_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"evenroute/internal/problem"
)

// wordDay gives the leaving, each stop's arrival/beginning, the return, the minutes of waiting, and the break with its leg.
func wordDay(day *problem.Day) string {
	text := problem.Clock(day.Leave)
	for _, v := range day.Visits {
		text += " " + problem.Clock(v.Arrive) + "/" + problem.Clock(v.Begin)
	}
	text += fmt.Sprintf(" %s, waits %g", problem.Clock(day.Return), day.Waiting/60)
	if b := day.Break; b != nil {
		text += fmt.Sprintf(", break %s on leg %d", problem.Clock(b.Begin), b.Leg)
	}
	return text
}

func TestDays(t *testing.T) {
	t.Parallel()
	shift, none, always := span("8-17"), problem.Base{None: true}, problem.Needs{}
	home := problem.Base{Place: &problem.Location{ID: "home", Point: &problem.Point{X: 25}}}
	for name, c := range map[string]struct {
		spec    problem.Spec
		want    string
		minutes float64
	}{
		"leaving at the shift's start": {
			street(problem.Terms{Shift: shift}, stopAt(30, always)), "08:00 08:30/08:30 09:10, waits 0", 70,
		},
		"leaving later": {
			street(problem.Terms{Shift: shift}, stopAt(30, open("10-12"))), "09:30 10:00/10:00 10:40, waits 0", 70,
		},
		"leaving only as late as an earlier window allows": {
			street(problem.Terms{Shift: shift}, stopAt(30, open("8-9")), stopAt(40, open("10-11"))),
			"08:30 09:00/09:00 09:20/10:00 10:50, waits 40", 140,
		},
		"missing the first of two windows": {
			street(problem.Terms{Shift: shift}, stopAt(30, open("8-8:15, 13-14"))), "12:30 13:00/13:00 13:40, waits 0", 70,
		},
		"leaving for the second of two windows": {
			street(problem.Terms{Shift: shift}, stopAt(30, open("8-9, 11-11:30")), stopAt(40, open("12-13"))),
			"11:00 11:30/11:30 11:50/12:00 12:50, waits 10", 110,
		},
		"a break part of the way along a leg": {
			street(problem.Terms{Shift: shift, Break: pause(30, "9-9:05")}, stopAt(30, open("8:30-8:30")), stopAt(90, always)),
			"08:00 08:30/08:30 10:10/10:10 11:50, waits 0, break 09:00 on leg 1", 230,
		},
		"a break in place of waiting": {
			street(problem.Terms{Shift: shift, Break: pause(30, "8-16")}, stopAt(30, open("8:30-8:30")), stopAt(40, open("9:30-10"))),
			"08:00 08:30/08:30 09:20/09:30 10:20, waits 10, break 08:40 on leg 1", 140,
		},
		"a break that must be waited for": {
			street(problem.Terms{Shift: shift, Break: pause(30, "12-13")}, stopAt(30, open("8-9"))),
			"08:30 09:00/09:00 12:30, waits 140, break 12:00 on leg 1", 240,
		},
		"leaving later for the break": {
			street(problem.Terms{Shift: shift, Break: pause(30, "12-13")}, stopAt(30, always)),
			"10:50 11:20/11:20 12:30, waits 0, break 12:00 on leg 1", 100,
		},
		"no return": {street(problem.Terms{Shift: shift, End: none}, stopAt(30, always)), "08:00 08:30/08:30 08:40, waits 0", 40},
		"no start":  {street(problem.Terms{Shift: shift, Start: none}, stopAt(30, always)), "08:00 08:00/08:00 08:40, waits 0", 40},
		"from home": {street(problem.Terms{Shift: shift, Start: home}, stopAt(30, always)), "08:00 08:05/08:05 08:45, waits 0", 45},
		"twice as fast, but for the service": {
			street(problem.Terms{Shift: shift, SpeedFactor: 2}, stopAt(30, always)), "08:00 08:15/08:15 08:40, waits 0", 40,
		},
	} {
		r := inOrder(mustNew(t, c.spec))
		if got := wordDay(r.Day); got != c.want || r.Length != 60*c.minutes || r.Breaches != nil {
			t.Errorf("%s:\ngot  %s, %g minutes, %v\nwant %s, %g minutes", name, got, r.Length/60, r.Breaches, c.want, c.minutes)
		}
	}
}

func TestADayUnderEachMeasure(t *testing.T) {
	t.Parallel()
	for measure, want := range map[problem.Measure]float64{problem.Time: 7200, problem.Share: 50, problem.Distance: 80, problem.Stops: 2} {
		spec := street(problem.Terms{Shift: span("8-12"), SpeedFactor: 2}, stopAt(30, open("8:15-8:15")), stopAt(40, open("9:30-10")))
		spec.Measure = measure
		p := mustNew(t, spec)
		if r := inOrder(p); math.Abs(r.Length-want) > 1e-9 || wordDay(r.Day) != "08:00 08:15/08:15 08:30/09:30 10:00, waits 60" {
			t.Errorf("%s: got %g and %s, want %g", measure, r.Length, wordDay(r.Day), want)
		}
		if idle := p.Route(0, nil); idle.Day != nil || idle.Length != 0 {
			t.Errorf("%s: an idle salesman has %+v", measure, idle)
		}
	}
}

// timedRoads has a kilometre between the depot and its stop, which takes a given time on the way back.
func timedRoads(measure problem.Measure, back float64) problem.Spec {
	spec := street(problem.Terms{Shift: span("8-17")}, stopAt(0, problem.Needs{}))
	spec.Measure = measure
	spec.Matrix = &problem.Matrix{IDs: []string{"depot", "s1"}, Unit: problem.Metres, Rows: [][]float64{{0, 1000}, {1000, 0}}}
	spec.Durations = &problem.Matrix{IDs: []string{"s1", "depot"}, Unit: problem.Seconds, Rows: [][]float64{{0, back}, {300, 0}}}
	return spec
}

func TestDurationsTimeTheLegs(t *testing.T) {
	t.Parallel()
	for measure, want := range map[problem.Measure]float64{problem.Distance: 2000, problem.Time: 2100} {
		r := inOrder(mustNew(t, timedRoads(measure, 1200)))
		if r.Length != want || wordDay(r.Day) != "08:00 08:05/08:05 08:35, waits 0" {
			t.Errorf("%s: got %g and %s, want %g", measure, r.Length, wordDay(r.Day), want)
		}
	}
}

func TestALegWithoutADurationIsMissing(t *testing.T) {
	t.Parallel()
	spec := street(problem.Terms{Shift: span("8-17")}, stopAt(0, problem.Needs{}), stopAt(0, problem.Needs{}))
	ids := []string{"depot", "s1", "s2"}
	spec.Measure = problem.Distance
	spec.Matrix = &problem.Matrix{IDs: ids, Unit: problem.Metres, Rows: [][]float64{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}}
	spec.Durations = &problem.Matrix{IDs: ids, Unit: problem.Seconds, Rows: [][]float64{{0, 1, 1}, {1, 0, missing}, {1, 1, 0}}}
	_, err := mustNew(t, spec).Plan([][]int{{1, 2}})
	checkRefusal(t, err, `the leg from "s1" to "s2"`)
}

func TestBreaches(t *testing.T) {
	t.Parallel()
	needs := problem.Needs{Windows: open("7-8, 8:10-8:20").Windows, Demand: problem.Load{7}, Skills: []string{"GAS", "oil"}}
	terms := problem.Terms{Shift: span("8-9"), Capacity: &problem.Load{6}, MaxStops: 1, Skills: []string{"gas"}}
	want := []problem.Breach{
		{Stop: 1, Text: `needs the skill "oil", which Ann lacks`},
		{Stop: 1, Text: "closes at 08:20; the arrival is 08:30"},
		{Stop: 2, Text: "closes at 08:40; the arrival is 08:40:15"},
		{Text: "carries 7; the capacity is 6"},
		{Text: "has 2 stops; the most allowed is 1"},
		{Text: "finishes at 09:21; the shift ends at 09:00"},
	}
	if got := inOrder(mustNew(t, street(terms, stopAt(30, needs), stopAt(30.25, open("-8:40"))))).Breaches; !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}

	needs = problem.Needs{Windows: open("-8:25").Windows, Demand: problem.Load{6}}
	if got := inOrder(mustNew(t, street(terms, stopAt(25, needs)))).Breaches; got != nil {
		t.Errorf("a route at every limit has the breaches %v", got)
	}
}
