package exporter

import (
	"cmp"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// planSheets is a workbook for people: a summary, the unassigned stops if there are any, and a sheet for each salesman.
func planSheets(p *Plan) []sheet {
	t := p.traits()
	sheets := []sheet{p.summarySheet(t)}
	if len(p.Unassigned) > 0 {
		sheets = append(sheets, p.unassignedSheet())
	}
	for _, route := range p.Routes {
		sheets = append(sheets, p.routeSheet(route, t))
	}
	return sheets
}

func (p *Plan) summarySheet(t traits) sheet {
	length, travel, minutes := scaleOf(p.Unit), scaleOf(p.TravelUnit), scaleOf(problem.Seconds)
	s := tabulate("Summary", func() []Route { return p.Routes },
		textField("Salesman", true, func(r Route) any { return r.Salesman }),
		textField("Stops", true, func(r Route) any { return len(r.Stops) }),
		scaledField(travel, "Travel", true, func(r Route) float64 { return r.Travel }),
		scaledField(minutes, "Service", true, func(r Route) float64 { return r.Service }),
		scaledField(length, "Length", true, func(r Route) float64 { return r.Length }),
		textField("Start", t.ends, func(r Route) any { start, _ := p.Ends(r); return nameOr(start, "First stop") }),
		textField("End", t.ends, func(r Route) any { _, end := p.Ends(r); return nameOr(end, "Last stop") }),
		textField("Shift", t.shifts, shiftCell),
		textField("Leaves", t.timed, ofDay(leaveCell)),
		textField("Finishes", t.timed, ofDay(returnCell)),
		field[Route]{minutes.column("Waiting"), t.timed, ofDay(func(day *problem.Day) any { return minutes.of(day.Waiting) })},
		textField("Break", t.breaks, func(r Route) any { return r.BreakText() }),
		textField("Load", t.dimensions > 0, func(r Route) any { return loadCell(&r.Load) }),
		textField("Capacity", t.dimensions > 0, func(r Route) any { return loadCell(r.Terms.Capacity) }),
	)
	add := func(label string, value any) { s.above = append(s.above, row{label, value}) }
	if p.Title != "" {
		add("Plan", p.Title)
	}
	add("Depot", cmp.Or(p.Depot.Name, p.Depot.ID))
	add("Stops", p.StopCount())
	if len(p.Unassigned) > 0 {
		add("Unassigned", p.UnassignedText())
	}
	add("Balanced by", string(p.Measure))
	if note := p.TravelNote(); note != "" {
		add("Estimate", capitalize(note))
	}
	add("Longest route"+length.suffix, length.of(p.Max))
	add(p.Unit.OverallName()+length.suffix, length.of(p.Unit.Overall(p.Total, len(p.Routes))))
	add("Quality", p.Optimality())
	for _, breach := range p.Breaches() {
		add("Breach", breach)
	}
	for _, warning := range p.Warnings {
		add("Warning", warning)
	}
	s.above = append(s.above, nil)
	return s
}

func nameOr(l *problem.Location, otherwise string) string {
	if l == nil {
		return otherwise
	}
	return cmp.Or(l.Name, l.ID)
}

func (p *Plan) unassignedSheet() sheet {
	minutes := scaleOf(problem.Seconds)
	first, second := axes(p.Metric)
	return sheet{
		name: "Unassigned",
		columns: slices.Concat(
			plainColumns("Id", "Name", "Address", "Notes"), []column{minutes.column("Service")},
			plainColumns("Windows", "Demand", "Skills", "Priority", capitalize(first), capitalize(second), "Reason"),
		),
		rows: func(yield func(row) bool) {
			for _, stop := range p.Unassigned {
				a, b := coordinates(p.Metric, stop.Point)
				if !yield(row{
					stop.ID, stop.Name, stop.Address, stop.Notes, minutes.of(stop.Service),
					stop.Windows.String(), loadCell(&stop.Demand), strings.Join(stop.Skills, ", "), stop.Priority, a, b, stop.Reason,
				}) {
					return
				}
			}
		},
	}
}

func (p *Plan) routeSheet(route Route, t traits) sheet {
	travel, minutes := scaleOf(p.TravelUnit), scaleOf(problem.Seconds)
	first, second := axes(p.Metric)
	s := tabulate(route.Salesman, func() []visit { return p.visits(route) },
		textField("Salesman", true, func(visit) any { return route.Salesman }),
		textField("No.", true, visit.number),
		textField("Id", true, func(v visit) any { return v.ID }),
		textField("Name", true, func(v visit) any { return v.Name }),
		textField("Address", true, func(v visit) any { return v.Address }),
		textField("Notes", true, func(v visit) any { return v.Notes }),
		notOnBreak(scaledField(travel, "Leg", true, func(v visit) float64 { return v.Leg })),
		notOnBreak(scaledField(travel, "Travel so far", true, func(v visit) float64 { return v.travel })),
		notOnBreak(scaledField(minutes, "Service", true, func(v visit) float64 { return v.Service })),
		textField("Windows", t.windows, func(v visit) any { return v.Windows.String() }),
		textField("Arrives", t.timed, func(v visit) any { return v.arrive }),
		scaledField(minutes, "Waiting", t.timed, func(v visit) float64 { return v.waiting }),
		textField("Begins", t.timed, func(v visit) any { return v.begin }),
		textField("Leaves", t.timed, func(v visit) any { return v.leave }),
		notOnBreak(textField("Demand", t.dimensions > 0, func(v visit) any { return loadCell(&v.Demand) })),
		notOnBreak(textField("Load so far", t.dimensions > 0, func(v visit) any { return loadCell(&v.load) })),
		textField(capitalize(first), true, func(v visit) any { a, _ := coordinates(p.Metric, v.Point); return a }),
		textField(capitalize(second), true, func(v visit) any { _, b := coordinates(p.Metric, v.Point); return b }),
		textField("Breaches", t.breaches, func(v visit) any { return joinBreaches(v.Breaches) }),
		notOnBreak(textField("Travel source", p.Travel == Estimate, func(visit) any { return string(p.Travel) })),
	)
	if len(route.Stops) == 0 {
		s.rows = slices.Values([]row{{route.Salesman, "Idle"}})
	}
	return s
}

// number is a stop's place on its route, and a word for any other visit.
func (v visit) number() any {
	if v.kind == kindStop {
		return v.order
	}
	return capitalize(v.kind)
}

// notOnBreak leaves a field empty in the break's row.
func notOnBreak(f field[visit]) field[visit] {
	return field[visit]{f.column, f.shown, func(v visit) any {
		if v.kind == kindBreak {
			return nil
		}
		return f.cell(v)
	}}
}

func scaledField[T any](s scale, heading string, shown bool, length func(T) float64) field[T] {
	return field[T]{s.column(heading), shown, func(item T) any { return s.of(length(item)) }}
}

// scale turns lengths into the unit that people think in.
type scale struct {
	suffix string // of a heading
	size   float64
}

func scaleOf(unit problem.Unit) scale {
	switch unit {
	case problem.Metres:
		return scale{" (km)", 1000}
	case problem.Seconds:
		return scale{" (min)", 60}
	case problem.StopCount:
		return scale{" (stops)", 1}
	case problem.Percent:
		return scale{" (% of shift)", 1}
	default:
		return scale{"", 1}
	}
}

func (s scale) of(length float64) float64 { return tidy(length / s.size) }

func (s scale) column(heading string) column {
	return column{heading: heading + s.suffix, rounded: true}
}

// capitalize is for texts that start with one of this package's own words.
func capitalize(word string) string { return strings.ToUpper(word[:1]) + word[1:] }
