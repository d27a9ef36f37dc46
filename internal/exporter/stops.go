package exporter

import (
	"math"
	"slices"
	"strings"

	"evenroute/internal/due"
	"evenroute/internal/problem"
)

// Stops is a depot's stops, which are written as the importer reads them.
type Stops struct {
	// Metric says what the points mean.
	Metric problem.Metric
	Rows   []ListedStop
}

// ListedStop is a stop apart from any route.
type ListedStop struct {
	problem.Location
	Details
	Active bool
	Due    due.Days
}

// serviceColumn is in minutes where they are all whole, since a fraction might not read back exactly.
func (s *Stops) serviceColumn() (heading string, seconds float64) {
	if slices.ContainsFunc(s.Rows, func(stop ListedStop) bool { return math.Mod(stop.Service, 60) != 0 }) {
		return "service_seconds", 1
	}
	return "service_minutes", 60
}

func stopsSheet(s *Stops) sheet {
	first, second := axes(s.Metric)
	service, unit := s.serviceColumn()
	return sheet{
		name:  "Stops",
		exact: true,
		columns: plainColumns("id", "name", "address", "notes", first, second, service, "active", "due_weekdays", "due_dates",
			"time_windows", "demand", "skills", "priority"),
		rows: func(yield func(row) bool) {
			for _, stop := range s.Rows {
				a, b := coordinates(s.Metric, stop.Point)
				if !yield(row{
					stop.ID, stop.Name, stop.Address, stop.Notes, a, b, stop.Service / unit, stop.Active, stop.Due.Weekdays.String(), stop.Due.Dates.String(),
					stop.Windows.String(), unlessZero(stop.Demand[0]), skillsCell(stop.Skills), unlessZero(stop.Priority),
				}) {
					return
				}
			}
		},
	}
}

// unlessZero leaves the cell of a number empty where zero says nothing.
func unlessZero[T int | float64](v T) any {
	if v == 0 {
		return nil
	}
	return v
}

func skillsCell(skills []string) string { return strings.Join(skills, ", ") }
