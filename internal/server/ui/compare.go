package ui

import (
	"math"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type compareView struct {
	planning.Comparison
	// format words a length in the unit of the plan To.
	format func(float64) string
}

// lengthChange is a difference in words, with the class that colours it.
type lengthChange struct{ Text, Class string }

var comparePage = newPage[compareView]("compare")

func (h handler) comparePlans(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	with := queryID(c, "with")
	if with == 0 {
		return problem.Invalidf("choose a plan to compare with, on the page of plan %d.", id)
	}
	diff, err := h.Planning.ComparePlans(c.Request().Context(), with, id)
	if err != nil {
		return err
	}
	return comparePage.show(c, compareView{diff, func(v float64) string { return unitsOf(c).Length(v, diff.To.Unit) }})
}

// Overall is the difference of the totals, or of the averages that stand in for them. It is nil if there is none to take.
func (v compareView) Overall() *float64 {
	if v.Total == nil {
		return nil
	}
	return new(overall(v.To) - overall(v.From))
}

// Change words a difference of lengths, which is nil if there is none to take.
func (v compareView) Change(difference *float64) lengthChange {
	const rounding = 1e-9 // of the total: what summing in another order can change
	switch {
	case difference == nil:
		return lengthChange{"–", "muted"}
	case math.Abs(*difference) <= rounding*v.To.Total:
		return lengthChange{"No change", "muted"}
	case *difference < 0:
		return lengthChange{"−" + v.format(-*difference), "shorter"}
	}
	return lengthChange{"+" + v.format(*difference), "longer"}
}
