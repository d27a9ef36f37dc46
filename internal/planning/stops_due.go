package planning

import (
	"time"

	"evenroute/internal/due"
	"evenroute/internal/store/db"
)

// dueOn reports whether a stop's weekdays and dates include a date, be it active or not.
func dueOn(stop db.Stop, date time.Time) bool { return toDays(stop).Includes(date) }

func toDays(stop db.Stop) due.Days {
	return due.Days{Weekdays: due.Weekdays(stop.Weekdays) & due.Week, Dates: due.NewDates(stop.Dates)}
}
