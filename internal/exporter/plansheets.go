package exporter

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// visit is a place on a route: the depot at either end, or a stop.
type visit struct {
	Stop
	// kind is "start", "stop" or "return".
	kind string
	// order is 0 for the start, so stops count from 1.
	order int
	// travel is the sum of the legs so far.
	travel float64
}

// visits goes from the depot to the depot. An idle salesman has none.
func (p *Plan) visits(route Route) iter.Seq[visit] {
	depot := p.Depot
	depot.Service = 0
	return func(yield func(visit) bool) {
		if len(route.Stops) == 0 || !yield(visit{Stop: Stop{Location: depot}, kind: "start"}) {
			return
		}
		travel := 0.0
		for i, stop := range route.Stops {
			if travel += stop.Leg; !yield(visit{stop, "stop", i + 1, travel}) {
				return
			}
		}
		yield(visit{Stop{Location: depot, Leg: route.ReturnLeg}, "return", len(route.Stops) + 1, travel + route.ReturnLeg})
	}
}

// planSheet is all visits in one table for programs, in the plan's own units.
func planSheet(p *Plan) sheet {
	first, second := axes(p.Metric)
	return sheet{
		columns: plainColumns("salesman", "order", "kind", "id", "name", "address", "notes", first, second,
			"leg", "travel", "travel_unit", "service_seconds"),
		rows: func(yield func(row) bool) {
			for _, route := range p.Routes {
				for v := range p.visits(route) {
					a, b := coordinates(p.Metric, v.Point)
					if !yield(row{
						route.Salesman, v.order, v.kind, v.ID, v.Name, v.Address, v.Notes, a, b,
						tidy(v.Leg), tidy(v.travel), string(p.TravelUnit), v.Service,
					}) {
						return
					}
				}
			}
		},
	}
}

// planSheets is a workbook for people: a summary, and a sheet for each salesman.
func planSheets(p *Plan) []sheet {
	sheets := []sheet{p.summarySheet()}
	for _, route := range p.Routes {
		sheets = append(sheets, p.routeSheet(route))
	}
	return sheets
}

func (p *Plan) summarySheet() sheet {
	length, travel, service := scaleOf(p.Unit), scaleOf(p.TravelUnit), scaleOf(problem.Seconds)
	above := []row{
		{"Depot", cmp.Or(p.Depot.Name, p.Depot.ID)},
		{"Stops", p.StopCount()},
		{"Balanced by", string(p.Measure)},
		{"Longest route" + length.suffix, length.of(p.Max)},
		{"Total" + length.suffix, length.of(p.Total)},
		{"Quality", p.Optimality()},
	}
	if p.Title != "" {
		above = slices.Insert(above, 0, row{"Plan", p.Title})
	}
	for _, warning := range p.Warnings {
		above = append(above, row{"Warning", warning})
	}
	rows := make([]row, len(p.Routes))
	for i, r := range p.Routes {
		rows[i] = row{r.Salesman, len(r.Stops), travel.of(r.Travel), service.of(r.Service), length.of(r.Length)}
	}
	return sheet{
		name:    "Summary",
		above:   append(above, nil),
		columns: append(plainColumns("Salesman", "Stops"), travel.column("Travel"), service.column("Service"), length.column("Length")),
		rows:    slices.Values(rows),
	}
}

func (p *Plan) routeSheet(route Route) sheet {
	travel, service := scaleOf(p.TravelUnit), scaleOf(problem.Seconds)
	first, second := axes(p.Metric)
	return sheet{
		name: route.Salesman,
		columns: slices.Concat(
			plainColumns("Salesman", "No.", "Id", "Name", "Address", "Notes"),
			[]column{travel.column("Leg"), travel.column("Travel so far"), service.column("Service")},
			plainColumns(capitalize(first), capitalize(second)),
		),
		rows: func(yield func(row) bool) {
			if len(route.Stops) == 0 {
				yield(row{route.Salesman, "Idle"})
				return
			}
			for v := range p.visits(route) {
				var number any = v.order
				if v.kind != "stop" {
					number = capitalize(v.kind)
				}
				a, b := coordinates(p.Metric, v.Point)
				if !yield(row{
					route.Salesman, number, v.ID, v.Name, v.Address, v.Notes,
					travel.of(v.Leg), travel.of(v.travel), service.of(v.Service), a, b,
				}) {
					return
				}
			}
		},
	}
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
	default:
		return scale{"", 1}
	}
}

func (s scale) of(length float64) float64 { return tidy(length / s.size) }

func (s scale) column(heading string) column {
	return column{heading: heading + s.suffix, rounded: true}
}

// capitalize is for this file's own ASCII words.
func capitalize(word string) string { return strings.ToUpper(word[:1]) + word[1:] }
