package exporter

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/problem"
)

// Fleet is a fleet's salesmen, who are written as the importer reads them.
type Fleet struct {
	// Metric says what the homes' points mean.
	Metric problem.Metric
	Rows   []ListedSalesman
}

// ListedSalesman is a salesman apart from any route. A base at his Home is written as "home", and any other by its name.
type ListedSalesman struct {
	problem.Salesman
	// Home may be nil.
	Home *problem.Point
}

// FleetFormats are the forms of a fleet.
var FleetFormats = Formats[*Fleet]{
	csvFormat(fleetSheet),
	xlsxFormat(oneSheet(fleetSheet), nil),
}

func fleetSheet(f *Fleet) sheet {
	first, second := axes(f.Metric)
	pause, unit := "break_minutes", 60.0
	if slices.ContainsFunc(f.Rows, func(s ListedSalesman) bool { return math.Mod(s.Break.Seconds, 60) != 0 }) {
		pause, unit = "break_seconds", 1
	}
	return sheet{
		name:  "Fleet",
		exact: true,
		columns: plainColumns("name", "start", "end", "home_"+first, "home_"+second, "shift", pause, "break_window",
			"capacity", "max_stops", "speed_factor", "skills"),
		rows: func(yield func(row) bool) {
			for _, s := range f.Rows {
				var shift, breakWindow, capacity any
				if s.Shift != nil {
					shift = s.Shift.String()
				}
				if s.Break.Seconds > 0 {
					breakWindow = s.Break.Window.String()
				}
				if s.Capacity != nil {
					capacity = s.Capacity[0]
				}
				a, b := coordinates(f.Metric, s.Home)
				if !yield(row{
					s.Name, s.baseCell(s.Start), s.baseCell(s.End), a, b, shift, unlessZero(s.Break.Seconds / unit), breakWindow,
					capacity, unlessZero(s.MaxStops), unlessZero(s.SpeedFactor), skillsCell(s.Skills),
				}) {
					return
				}
			}
		},
	}
}

func (s ListedSalesman) baseCell(base problem.Base) string {
	switch place := base.Place; {
	case base.None:
		return "none"
	case place == nil:
		return "own depot" // "Depot" may well be another's name.
	case s.Home != nil && place.Point != nil && *place.Point == *s.Home:
		return "home"
	default:
		return cmp.Or(place.Name, place.ID)
	}
}
