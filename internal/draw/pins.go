package draw

// crossMark stands for an unassigned stop. Its shape, not only its colour, tells it from a route's markers.
const crossMark = `<circle r="7" fill="` + paper + `" stroke="` + AlertColour + `" stroke-width="1.5"/>` +
	`<path d="M-3 -3L3 3M3 -3L-3 3" stroke="` + AlertColour + `" stroke-width="2" stroke-linecap="round"/>`

// bases lists, once each, the places beside the depot at which a route with stops starts or ends.
func (m Map) bases() (bases []Place) {
	seen := map[Place]bool{m.Depot: true}
	for _, route := range m.Routes {
		for _, base := range []*Place{route.Start.Place, route.End.Place} {
			if base != nil && len(route.Stops) > 0 && !seen[*base] {
				seen[*base] = true
				bases = append(bases, *base)
			}
		}
	}
	return bases
}

// drawPins marks bases, visits that break a rule, and unassigned stops.
func (m Map) drawPins(c *canvas, p projection, bases []Place) {
	var pins canvas
	for _, base := range bases {
		pins.printf(`<g class="map-base" transform="translate(%s)"><title>Base: %s</title>`, p.pixel(base.Point), escape(base.Name))
		pins.printf(`<rect x="-9" y="-9" width="18" height="18" rx="4.5" fill="%s" stroke="%s" stroke-width="1.5"/>`, paper, ink)
		pins.printf(`<path d="%s" transform="scale(.8)" fill="%s"/></g>`, house, ink)
	}
	for _, route := range m.Routes {
		for _, stop := range route.Stops {
			if stop.Trouble != "" {
				pins.printf(`<g class="map-breach" transform="translate(%s)"><title>%s %s</title>`, p.pixel(stop.Point), escape(stop.Name), escape(stop.Trouble))
				pins.printf(`<circle r="%g" fill="none" stroke="%s" stroke-width="2.5"/></g>`, markerRadius+3, AlertColour)
			}
		}
	}
	if len(m.Unassigned) > maxMarkers {
		m.drawUnassignedDots(c, p)
	} else {
		for i, stop := range m.Unassigned {
			pins.printf(`<g class="map-unassigned" data-unassigned="%d" transform="translate(%s)"><title>Unassigned: %s %s</title>%s</g>`,
				i, p.pixel(stop.Point), escape(stop.Name), escape(stop.Trouble), crossMark)
		}
	}
	if pins.Len() > 0 {
		c.printf(`<g class="map-pins">%s</g>`, pins.String())
	}
}

// drawUnassignedDots draws squares, as one path on the ground.
func (m Map) drawUnassignedDots(c *canvas, p projection) {
	c.printf(`<path class="map-unassigned-dots" stroke="%s" stroke-width="4" stroke-linecap="square" vector-effect="non-scaling-stroke" d="`, AlertColour)
	for _, stop := range m.Unassigned {
		c.printf("M%sh0", p.pixel(stop.Point))
	}
	c.printf(`"><title>Unassigned stops: %d</title></path>`, len(m.Unassigned))
}
