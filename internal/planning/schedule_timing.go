package planning

import (
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Zones must resolve on a machine that has none installed.

	"evenroute/internal/due"
	"evenroute/internal/problem"
)

const clockLayout = "15:04"

// Timing says when a schedule runs.
type Timing struct {
	// Time is on the clocks of Zone, such as 02:30 and Europe/Berlin.
	Time, Zone string
	// Weekdays are those on which it runs, as "Mon" to "Sun". Nil stands for all.
	Weekdays []string
}

// calendar is a checked [Timing]. Its dates have the form that [ParseDate] gives.
type calendar struct {
	clock    time.Time
	zone     *time.Location
	weekdays due.Weekdays
}

func (t Timing) calendar() (c calendar, err error) {
	if c.clock, err = time.Parse(clockLayout, strings.TrimSpace(t.Time)); err != nil {
		return c, problem.Invalidf("%.40q is not a time such as 02:30", t.Time)
	}
	// "Local" could differ between servers.
	name := strings.TrimSpace(t.Zone)
	if c.zone, err = time.LoadLocation(name); err != nil || name == "" || name == "Local" {
		return c, problem.Invalidf("%.60q is not a time zone such as Europe/Berlin", t.Zone)
	}
	if t.Weekdays == nil {
		c.weekdays = due.Week
	}
	for _, day := range t.Weekdays {
		i := slices.IndexFunc(due.Week.Names(), func(name string) bool { return strings.EqualFold(name, day) })
		if i < 0 {
			return c, problem.Invalidf("%.40q is not one of the weekdays %s", day, due.Week)
		}
		c.weekdays |= 1 << i
	}
	if c.weekdays == 0 {
		return c, problem.Invalidf("a schedule needs at least one weekday")
	}
	return c, nil
}

func (c calendar) timing() Timing {
	return Timing{c.clock.Format(clockLayout), c.zone.String(), c.weekdays.Names()}
}

// wall is what the zone's clocks show at t, as a time in UTC.
func (c calendar) wall(t time.Time) time.Time {
	_, offset := t.In(c.zone).Zone()
	return t.UTC().Add(time.Duration(offset) * time.Second)
}

func (c calendar) date(t time.Time) time.Time { return c.wall(t).Truncate(24 * time.Hour) }

// moment is the first at which the clocks show the schedule's time on date, or have jumped past it.
// [time.Date] leaves open what it does with a time that is skipped or comes twice.
func (c calendar) moment(date time.Time) time.Time {
	const largestOffset = 14 * time.Hour
	wanted := time.Date(date.Year(), date.Month(), date.Day(), c.clock.Hour(), c.clock.Minute(), 0, 0, time.UTC)
	t := wanted.Add(-largestOffset)
	for c.wall(t).Before(wanted) {
		t = t.Add(time.Minute)
	}
	return t
}

// after returns the first date with a run that follows date.
func (c calendar) after(date time.Time) time.Time {
	for {
		if date = date.AddDate(0, 0, 1); c.weekdays&due.Weekday(date.Weekday()) != 0 {
			return date
		}
	}
}

// upcoming returns the date of the first run that is later than now.
func (c calendar) upcoming(now time.Time) time.Time {
	date := c.after(c.date(now).AddDate(0, 0, -1))
	if !c.moment(date).After(now) {
		return c.after(date)
	}
	return date
}
