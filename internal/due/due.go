// Package due says on which days a stop is to be visited.
package due

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"evenroute/internal/problem"
)

// MaxDates is the limit on the dates of one stop.
const MaxDates = 366

// Days holds when a stop is due: on its weekdays, and also on its dates. The zero value is every day.
type Days struct {
	Weekdays Weekdays
	Dates    Dates
}

// Includes reports whether the stop is due on a date.
func (d Days) Includes(date time.Time) bool {
	return d == Days{} || d.Weekdays&Weekday(date.Weekday()) != 0 || strings.Contains(d.Dates.text, date.Format(time.DateOnly))
}

// String words the days for a user.
func (d Days) String() string {
	if d == (Days{}) {
		return "Every day"
	}
	return strings.Join(append(d.Weekdays.Names(), d.Dates.List()...), ", ")
}

// Summary is short enough for a list, and empty for every day.
func (d Days) Summary() string {
	const shown = 3
	dates := d.Dates.List()
	if len(dates) > shown+1 {
		dates = append(dates[:shown], fmt.Sprintf("and %d more dates", len(dates)-shown))
	}
	return strings.Join(append(d.Weekdays.Names(), dates...), ", ")
}

// Weekdays is a set, with Monday as bit 0 and Sunday as bit 6.
type Weekdays uint8

// Week has all seven days.
const Week Weekdays = 1<<7 - 1

// Weekday returns the set of one day.
func Weekday(day time.Weekday) Weekdays { return 1 << ((day + 6) % 7) }

// Names lists the days from Monday on, as "Mon" to "Sun".
func (w Weekdays) Names() []string {
	names := []string{}
	for i := range time.Weekday(7) {
		if day := (time.Monday + i) % 7; w&Weekday(day) != 0 {
			names = append(names, day.String()[:3])
		}
	}
	return names
}

func (w Weekdays) String() string { return strings.Join(w.Names(), ", ") }

// Dates is a set of dates, which == can compare.
type Dates struct {
	// text has them in order, as YYYY-MM-DD with ", " between.
	text string
}

// NewDates returns the set of the dates on which the times lie.
func NewDates(times []time.Time) Dates {
	list := make([]string, len(times))
	for i, t := range times {
		list[i] = t.Format(time.DateOnly)
	}
	slices.Sort(list)
	return Dates{strings.Join(slices.Compact(list), ", ")}
}

// List returns the dates in order, as YYYY-MM-DD. It is never nil.
func (d Dates) List() []string {
	if d.text == "" {
		return []string{}
	}
	return strings.Split(d.text, ", ")
}

// Times returns the dates in order, at midnight in UTC. It is never nil.
func (d Dates) Times() []time.Time {
	times := []time.Time{}
	for _, date := range d.List() {
		t, _ := time.Parse(time.DateOnly, date) // NewDates wrote it.
		times = append(times, t)
	}
	return times
}

// Check refuses more than [MaxDates].
func (d Dates) Check() error {
	if n := len(d.List()); n > MaxDates {
		return problem.Invalidf("the stop has %d dates; the limit is %d", n, MaxDates)
	}
	return nil
}

func (d Dates) String() string { return d.text }
