package ui

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

// A browser remembers how its user likes to read plans.
const (
	unitsCookie = "evenroute_units"
	startCookie = "evenroute_start"
)

// units is how distances read.
type units string

const (
	kilometres units = "km"
	miles      units = "miles"
)

// Length words a length.
func (u units) Length(length float64, unit problem.Unit) string {
	if u == miles && unit == problem.Metres {
		return exporter.FormatMiles(length)
	}
	return exporter.FormatLength(length, unit)
}

func unitsOf(c echo.Context) units {
	if cookie, err := c.Cookie(unitsCookie); err == nil && units(cookie.Value) == miles {
		return miles
	}
	return kilometres
}

// clock is a time of day, in seconds since midnight of the plan's date.
type clock float64

const defaultStart clock = 8 * 3600

func parseClock(text string) (clock, error) {
	t, err := time.Parse("15:04", text)
	if err != nil {
		return 0, problem.Invalidf("%q is not a time such as 08:00", text)
	}
	return clock(t.Hour()*3600 + t.Minute()*60), nil
}

// String gives "08:05", or "01:30 +1 d" on the next day.
func (t clock) String() string {
	const day = 24 * 60
	minutes := math.Round(float64(t) / 60)
	ofDay := int(math.Mod(minutes, day))
	text := fmt.Sprintf("%02d:%02d", ofDay/60, ofDay%60)
	if minutes >= day {
		text += fmt.Sprintf(" +%.0f d", math.Floor(minutes/day))
	}
	return text
}

// startOf is when the user's routes leave the depot.
func startOf(c echo.Context) clock {
	if cookie, err := c.Cookie(startCookie); err == nil {
		if start, err := parseClock(cookie.Value); err == nil {
			return start
		}
	}
	return defaultStart
}

// chooseDisplay remembers the units and the start time, and returns to the plan.
func chooseDisplay(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	start, err := parseClock(cmp.Or(c.FormValue("start"), startOf(c).String()))
	if err != nil {
		return err
	}
	chosen := cmp.Or(units(c.FormValue("units")), unitsOf(c))
	if chosen != kilometres && chosen != miles {
		return problem.Invalidf("%q is neither km nor miles", chosen)
	}
	expires := time.Now().AddDate(1, 0, 0)
	setCookie(c, startCookie, start.String(), expires)
	setCookie(c, unitsCookie, string(chosen), expires)
	return redirect(c, planPath(id))
}
