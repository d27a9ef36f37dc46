package problem

import (
	"cmp"
	"math"
)

// Grace is the lateness, in seconds, that is put down to rounding.
const Grace = 0.01

// Day is a route against the clock. It ends as early as it can, and starts as late as that allows.
// Where a rule cannot be kept, it is as little late as it can be.
type Day struct {
	Leave, Return float64
	// Visits has the times at each stop.
	Visits []Visit
	// Waiting is the time that is not travel, service or the break.
	Waiting float64
	// Break is nil for a salesman who has none.
	Break *Pause
}

// Visit is when a salesman reaches a stop, and when the service begins.
type Visit struct{ Arrive, Begin float64 }

// Pause is a break as it is taken.
type Pause struct {
	// Leg is the number of stops that are served before it.
	Leg            int
	Begin, Seconds float64
}

// Begin is the first moment, from ready on, at which one of ws is open; and how late that is, if all have closed.
func (ws Windows) Begin(ready float64) (begin, late float64) {
	for _, w := range ws {
		if ready <= w.To+Grace {
			return max(ready, w.From), 0
		}
		late = ready - w.To
	}
	return ready, late
}

// Latest is the last moment, up to limit, at which one of ws is open, or -Inf.
func (ws Windows) Latest(limit float64) float64 {
	if len(ws) == 0 {
		return limit
	}
	latest := math.Inf(-1)
	for _, w := range ws {
		if w.From <= limit+Grace {
			latest = min(limit, w.To)
		}
	}
	return latest
}

// itinerary is a route that is to be given its times.
type itinerary struct {
	Terms
	stops []*Location
	// legs are in seconds, and end with the way back.
	legs []float64
}

// day tries the break on every leg on which it can still begin.
func (p *Problem) day(salesman int, stops []int) *Day {
	it := itinerary{Terms: p.Salesmen[salesman].Terms}
	at, end := p.Ends(salesman)
	for _, stop := range stops {
		it.stops, it.legs = append(it.stops, &p.Locations[stop]), append(it.legs, it.Pace()*p.Time(at, stop))
		at = stop
	}
	it.legs = append(it.legs, it.Pace()*p.Time(at, end))

	var best *Day
	var least float64
	for breakLeg := range it.legs {
		day, late := it.follow(it.Hours().From, breakLeg)
		if breakLeg > 0 && (day.Break == nil || day.Break.Begin > it.Break.Window.To+Grace) {
			break
		}
		day, _ = it.follow(it.latestLeave(day), breakLeg)
		if best == nil || cmp.Or(compareTimes(late, least), compareTimes(day.Return, best.Return), compareTimes(best.Leave, day.Leave)) <= 0 {
			best, least = day, late
		}
	}
	return best
}

func compareTimes(a, b float64) int {
	if math.Abs(a-b) < Grace/100 {
		return 0
	}
	return cmp.Compare(a, b)
}

// follow goes through the day from a time of leaving, and sums up how late it is at the stops.
func (it itinerary) follow(leave float64, breakLeg int) (day *Day, late float64) {
	day = &Day{Leave: leave, Visits: make([]Visit, len(it.stops))}
	now := leave
	for i, leg := range it.legs {
		if b := it.Break; i == breakLeg && b.Seconds > 0 {
			day.Break = &Pause{Leg: i, Begin: max(now, b.Window.From), Seconds: b.Seconds}
			wait := max(b.Window.From-now-leg, 0)
			day.Waiting += wait
			now += wait + b.Seconds
		}
		if now += leg; i < len(it.stops) {
			begin, over := it.stops[i].Windows.Begin(now)
			day.Visits[i] = Visit{now, begin}
			day.Waiting += begin - now
			now, late = begin+it.stops[i].Service, late+over
		}
	}
	day.Return = now
	return day, late
}

// latestLeave is the last time of leaving that makes nothing of the earliest day late, or later, and ends when it does.
func (it itinerary) latestLeave(earliest *Day) float64 {
	latest := earliest.Return
	for i := len(it.stops); i >= 0; i-- {
		if i < len(it.stops) {
			latest = max(it.stops[i].Windows.Latest(latest-it.stops[i].Service), earliest.Visits[i].Begin)
		}
		latest -= it.legs[i]
		if b := earliest.Break; b != nil && b.Leg == i {
			latest = min(latest-b.Seconds, it.Break.Window.To)
		}
	}
	if !(latest > earliest.Leave) { // also where a missing leg has left no number
		return earliest.Leave
	}
	return latest
}
