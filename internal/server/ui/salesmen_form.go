package ui

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// The choices for a start or an end, besides a depot's id and "" for the fleet's own.
const (
	atHome  = "home"
	nowhere = "none"
)

type termsForm struct {
	Start string `form:"start"`
	End   string `form:"end"`
	HomeX string `form:"home_x"`
	HomeY string `form:"home_y"`
	// EndX and EndY are shown only for a salesman who ends at another home than they start at.
	EndX         string `form:"end_x"`
	EndY         string `form:"end_y"`
	ShiftFrom    string `form:"shift_from"`
	ShiftTo      string `form:"shift_to"`
	BreakMinutes string `form:"break_minutes"`
	BreakFrom    string `form:"break_from"`
	BreakTo      string `form:"break_to"`
	Capacity     string `form:"capacity"`
	MaxStops     string `form:"max_stops"`
	SpeedFactor  string `form:"speed_factor"`
	Skills       string `form:"skills"`
}

func newTermsForm(t planning.Terms) termsForm {
	f := termsForm{
		MaxStops: formatUnlessZero(float64(t.MaxStops)), SpeedFactor: formatUnlessZero(t.SpeedFactor), Skills: strings.Join(t.Skills, ", "),
	}
	var from, to *problem.Point
	f.Start, from = formatBase(t.Start, t.StartDepot)
	f.End, to = formatBase(t.End, t.EndDepot)
	f.HomeX, f.HomeY = formatPoint(cmp.Or(from, to))
	if from != nil && to != nil && *from != *to {
		f.EndX, f.EndY = formatPoint(to)
	}
	if t.Shift != nil {
		f.ShiftFrom, f.ShiftTo = t.Shift.Ends()
	}
	if t.Break.Seconds != 0 {
		f.BreakMinutes = formatNumber(t.Break.Seconds / 60)
		f.BreakFrom, f.BreakTo = t.Break.Window.Ends()
	}
	if t.Capacity != nil {
		f.Capacity = formatNumber(t.Capacity[0])
	}
	return f
}

func formatBase(base problem.Base, depotID int64) (choice string, home *problem.Point) {
	switch {
	case base.None:
		return nowhere, nil
	case depotID != 0:
		return fmt.Sprint(depotID), nil
	case base.Place != nil:
		return atHome, base.Place.Point
	}
	return "", nil
}

func parseBase(choice string, home *problem.Point) (base problem.Base, depotID int64, err error) {
	switch choice {
	case "", nowhere:
		base.None = choice == nowhere
	case atHome:
		base.Place = &problem.Location{Point: home}
	default:
		if depotID, err = strconv.ParseInt(choice, 10, 64); err != nil {
			err = errUnreadable
		}
	}
	return base, depotID, err
}

func (f termsForm) input(metric problem.Metric) (t planning.Terms, err error) {
	t.Skills, err = problem.ParseSkills(f.Skills)
	err = cmp.Or(f.readBases(metric, &t), f.readHours(&t), f.readLimits(&t), err)
	return t, err
}

func (f termsForm) readBases(metric problem.Metric, t *planning.Terms) error {
	home, homeErr := parsePoint(metric, f.HomeX, f.HomeY)
	second, secondErr := parsePoint(metric, f.EndX, f.EndY)
	if home != nil && f.Start != atHome && f.End != atHome {
		return problem.Invalidf("neither the start nor the end is at home: choose Home for one of them, or clear its position")
	}
	var startErr, endErr error
	t.Start, t.StartDepot, startErr = parseBase(f.Start, home)
	t.End, t.EndDepot, endErr = parseBase(f.End, cmp.Or(second, home))
	return cmp.Or(homeErr, secondErr, startErr, endErr)
}

func (f termsForm) readHours(t *planning.Terms) error {
	shift, shiftErr := parseSpan("the shift", f.ShiftFrom, f.ShiftTo)
	if !blank(f.ShiftFrom + f.ShiftTo) {
		t.Shift = &shift
	}
	minutes, minutesErr := parseNumber("the break's length", f.BreakMinutes)
	window, windowErr := parseSpan("the break's window", f.BreakFrom, f.BreakTo)
	if blank(f.BreakMinutes) && !blank(f.BreakFrom+f.BreakTo) {
		minutesErr = problem.Invalidf("the break has times but no length: give its minutes, or clear its times")
	}
	t.Break = problem.Break{Seconds: minutes * 60, Window: window}
	return cmp.Or(shiftErr, minutesErr, windowErr)
}

func (f termsForm) readLimits(t *planning.Terms) error {
	capacity, capacityErr := parseOptional(parseNumber, "the capacity", f.Capacity)
	stops, stopsErr := parseOptional(parseWhole, "the most stops", f.MaxStops)
	factor, factorErr := parseOptional(parseNumber, "the speed factor", f.SpeedFactor)
	return cmp.Or(capacityErr, stopsErr, factorErr, t.SetLimits(capacity, stops, factor))
}
