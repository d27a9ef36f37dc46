package exporter

import (
	"cmp"
	"io"
	"strings"

	"evenroute/internal/draw"
	"evenroute/internal/problem"
)

// Map returns the plan's map, if all the places on its routes have a position.
func (p *Plan) Map() (m draw.Map, ok bool) {
	if needPositions(p) != nil {
		return draw.Map{}, false
	}
	m = draw.Map{Geographic: p.Metric.OnGlobe(), Depot: mapPlace(p.Depot, "")}
	for _, route := range p.Routes {
		places := make([]draw.Place, len(route.Stops))
		for i, stop := range route.Stops {
			places[i] = mapPlace(stop.Location, joinBreaches(stop.Breaches))
		}
		m.Routes = append(m.Routes, draw.Route{
			Salesman: route.Salesman, Start: mapBase(route.Terms.Start), End: mapBase(route.Terms.End), Stops: places, Shapes: p.routeShapes(route),
		})
	}
	for _, stop := range p.Unassigned {
		if stop.Point != nil {
			m.Unassigned = append(m.Unassigned, mapPlace(stop.Location, stop.Reason))
		}
	}
	return m, true
}

func mapPlace(l problem.Location, trouble string) draw.Place {
	return draw.Place{Name: cmp.Or(l.Name, l.ID), Point: *l.Point, Trouble: trouble}
}

func mapBase(base problem.Base) draw.Base {
	if base.None || base.Place == nil {
		return draw.Base{None: base.None}
	}
	return draw.Base{Place: new(mapPlace(*base.Place, ""))}
}

// joinBreaches puts breaches into one text. They hold semicolons and commas of their own.
func joinBreaches(breaches []string) string { return strings.Join(breaches, " | ") }

// writeSVG adds the legend that a page has beside its map, and spells out what is amiss.
func writeSVG(w io.Writer, p *Plan) error {
	m, _ := p.Map() // The format's check has passed.
	for _, route := range p.Routes {
		m.Legend = append(m.Legend, p.lengthText(route))
	}
	m.Notes = p.mapNotes()
	_, err := io.WriteString(w, m.SVG()+"\n")
	return err
}

// mapNotes has the note on travel, the unassigned stops, the breaches, and then each route's times and load.
func (p *Plan) mapNotes() (notes []string) {
	if note := p.mapNote(); note != "" {
		notes = append(notes, capitalize(note))
	}
	for _, reason := range p.reasons() {
		notes = append(notes, labelled("Unassigned", reason))
	}
	for _, breach := range p.Breaches() {
		notes = append(notes, labelled("Breach", breach))
	}
	for _, route := range p.Routes {
		var facts []string
		if day := route.Day; day != nil {
			facts = append(facts, "leaves "+problem.Clock(day.Leave), "finishes "+problem.Clock(day.Return), "waits "+formatSeconds(day.Waiting))
		}
		if text := route.BreakText(); text != "" {
			facts = append(facts, "break "+text)
		}
		if text := route.LoadText(); text != "" {
			facts = append(facts, "load "+text)
		}
		if len(facts) > 0 && len(route.Stops) > 0 {
			notes = append(notes, labelled(route.Salesman, strings.Join(facts, ", ")))
		}
	}
	return notes
}
