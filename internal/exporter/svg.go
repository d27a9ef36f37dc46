package exporter

import (
	"cmp"
	"io"

	"evenroute/internal/draw"
)

// Map returns the plan's map, if all its locations have a position.
func (p *Plan) Map() (m draw.Map, ok bool) {
	if needPositions(p) != nil {
		return draw.Map{}, false
	}
	m = draw.Map{Geographic: p.Metric.OnGlobe(), Depot: draw.Place{Name: cmp.Or(p.Depot.Name, p.Depot.ID), Point: *p.Depot.Point}}
	for _, route := range p.Routes {
		places := make([]draw.Place, len(route.Stops))
		for i, stop := range route.Stops {
			places[i] = draw.Place{Name: cmp.Or(stop.Name, stop.ID), Point: *stop.Point}
		}
		m.Routes = append(m.Routes, draw.Route{Salesman: route.Salesman, Stops: places})
	}
	return m, true
}

// writeSVG adds the legend that a page has beside its map.
func writeSVG(w io.Writer, p *Plan) error {
	m, _ := p.Map() // The format's check has passed.
	for _, route := range p.Routes {
		length := FormatLength(route.Length, p.Unit)
		if len(route.Stops) == 0 {
			length = "idle"
		}
		m.Legend = append(m.Legend, length)
	}
	_, err := io.WriteString(w, m.SVG()+"\n")
	return err
}
