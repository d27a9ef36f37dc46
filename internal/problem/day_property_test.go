package problem_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"evenroute/internal/problem"
)

const minute = 60.0

// randomStreet has all its times on whole minutes, and nothing that opens after minute 300.
func randomStreet(rng *rand.Rand) problem.Spec {
	minutes := func(n int) float64 { return minute * float64(rng.IntN(n)) }
	terms := problem.Terms{Start: problem.Base{None: rng.IntN(4) == 0}, End: problem.Base{None: rng.IntN(4) == 0}}
	terms.Shift = &problem.Window{From: minutes(30), To: 200*minute + minutes(200)}
	if rng.IntN(3) > 0 {
		from := minutes(150)
		terms.Break = problem.Break{Seconds: minute + minutes(40), Window: problem.Window{From: from, To: max(from, terms.Shift.From) + minutes(60)}}
	}
	stops := make([]problem.Location, 1+rng.IntN(5))
	for i := range stops {
		stops[i] = problem.Location{Point: &problem.Point{X: float64(rng.IntN(25))}, Service: minutes(15)}
		closed := minutes(1 + 15*i)
		for range rng.IntN(4) {
			from := closed + minutes(50)
			closed = from + minutes(40)
			stops[i].Windows = append(stops[i].Windows, problem.Window{From: from, To: closed})
		}
	}
	return street(terms, stops...)
}

// walk drives a minute at a time, and takes the break on its leg as soon as it may. It is not ok if that is too late.
func walk(spec problem.Spec, leave float64, breakLeg int) (visits []problem.Visit, end, late float64, ok bool) {
	terms := spec.Salesmen[0].Terms
	now, x := leave, 0.0
	for leg := range len(spec.Stops) + 1 {
		to := 0.0
		if leg < len(spec.Stops) {
			to = spec.Stops[leg].Point.X
		}
		ahead := math.Abs(to - x)
		if x = to; leg == 0 && terms.Start.None || leg == len(spec.Stops) && terms.End.None {
			ahead = 0
		}
		if b := terms.Break; leg == breakLeg && b.Seconds > 0 {
			for now < b.Window.From {
				now, ahead = now+minute, max(ahead-1, 0)
			}
			if now > b.Window.To {
				return nil, 0, 0, false
			}
			now += b.Seconds
		}
		if now += ahead * minute; leg == len(spec.Stops) {
			break
		}
		arrive, windows := now, spec.Stops[leg].Windows
		if n := len(windows); n > 0 {
			late += max(now-windows[n-1].To, 0)
			for now < windows[n-1].To && !slices.ContainsFunc(windows, func(w problem.Window) bool { return w.From <= now && now <= w.To }) {
				now += minute
			}
		}
		visits = append(visits, problem.Visit{Arrive: arrive, Begin: now})
		now += spec.Stops[leg].Service
	}
	return visits, now, late, true
}

// bestDay tries every minute of leaving with every leg for the break: least late, then first to end, then last to leave.
func bestDay(spec problem.Spec) (late, end, leave float64) {
	best := []float64{math.Inf(1), 0, 0}
	for leave := spec.Salesmen[0].Shift.From; leave <= 300*minute; leave += minute {
		for breakLeg := range len(spec.Stops) + 1 {
			_, end, late, ok := walk(spec, leave, breakLeg)
			if day := []float64{late, end, -leave}; ok && slices.Compare(day, best) < 0 {
				best = day
			}
		}
	}
	return best[0], best[1], -best[2]
}

func TestDayAgainstBruteForce(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(7, 1))
	seen := map[string]int{}
	for i := range 1500 {
		spec := randomStreet(rng)
		r, terms := inOrder(mustNew(t, spec)), spec.Salesmen[0].Terms
		day, breakLeg := r.Day, 0
		if day.Break != nil {
			breakLeg = day.Break.Leg
		}
		wantLate, wantEnd, wantLeave := bestDay(spec)
		visits, end, late, ok := walk(spec, day.Leave, breakLeg)
		switch {
		case !ok || end != day.Return || !slices.Equal(visits, day.Visits) || (day.Break != nil) != (terms.Break.Seconds > 0):
			t.Fatalf("case %d: %s cannot be driven: %v, %g", i, wordDay(day), visits, end)
		case late != wantLate || end != wantEnd || day.Leave != wantLeave:
			t.Fatalf("case %d: %s is %g s late; the best is %s to %s, %g s late", i, wordDay(day), late, problem.Clock(wantLeave), problem.Clock(wantEnd), wantLate)
		case r.Length != end-day.Leave:
			t.Fatalf("case %d: %s has a length of %g", i, wordDay(day), r.Length)
		case (r.Breaches != nil) != (late > 0 || end > terms.Shift.To):
			t.Fatalf("case %d: %s, %g s late, has the breaches %v", i, wordDay(day), late, r.Breaches)
		}
		for kind, is := range map[string]bool{
			"late": late > 0, "in time": late == 0, "waiting": day.Waiting > 0, "leaving later": day.Leave > terms.Shift.From, "a later break": breakLeg > 0,
		} {
			if is {
				seen[kind]++
			}
		}
	}
	for _, kind := range []string{"late", "in time", "waiting", "leaving later", "a later break"} {
		if seen[kind] < 100 {
			t.Errorf("only %d days have the trait %q", seen[kind], kind)
		}
	}
}
