package draw

import "math"

const (
	// maxNumbered is the most stops that a map numbers; more numbers would hide the routes.
	maxNumbered = 400
	// maxMarkers is the most stops that get an element each; more would slow a browser.
	maxMarkers = 2_000

	markerRadius = 8.5
	dotRadius    = 3.0

	// house is the outline on a depot or a base.
	house = "M0 -6.5L6.5 -1V6H2V1.5H-2V6H-6.5V-1Z"
)

// drawMarkers gives each stop a named marker: its number where there is room, else a dot.
func (m Map) drawMarkers(c *canvas, p projection, stops int) {
	var numbers canvas // They go on top of all dots.
	taken := []pixel{p.pixel(m.Depot.Point)}
	c.printf(`<g class="map-stops" stroke="%s" font-size="9.5" font-weight="600" text-anchor="middle">`, paper)
	for r, route := range m.Routes {
		pen := RoutePen(r)
		for i, stop := range route.Stops {
			at := p.pixel(stop.Point)
			numbered := stops <= maxNumbered && hasRoom(at, taken)
			layer := c
			if numbered {
				layer, taken = &numbers, append(taken, at)
			}
			layer.printf(`<g class="map-stop" data-route="%d" data-stop="%d" transform="translate(%s)"><title>%s, stop %[2]d: %[5]s</title>`,
				r, i+1, at, escape(route.Salesman), escape(stop.Name))
			if numbered {
				layer.printf(`<circle r="%g" fill="%s"/><text y="3.3" fill="%s" stroke="none">%d</text></g>`, markerRadius, pen.Colour, pen.Ink, i+1)
			} else {
				layer.printf(`<circle r="%g" fill="%s"/></g>`, dotRadius, pen.Colour)
			}
		}
	}
	c.printf("%s</g>", numbers.String())
}

func hasRoom(at pixel, taken []pixel) bool {
	for _, other := range taken {
		if math.Hypot(at.x-other.x, at.y-other.y) < 2*markerRadius {
			return false
		}
	}
	return true
}

// drawDots draws all of a route's stops as one path: a segment of no length shows its round cap.
func (m Map) drawDots(c *canvas, p projection) {
	c.WriteString(`<g class="map-stops" stroke-width="2.5" stroke-linecap="round">`)
	for r, route := range m.Routes {
		c.printf(`<path data-route="%d" stroke="%s" vector-effect="non-scaling-stroke" d="`, r, RoutePen(r).Colour)
		for _, stop := range route.Stops {
			c.printf("M%sh0", p.pixel(stop.Point))
		}
		c.WriteString(`"/>`)
	}
	c.WriteString("</g>")
}

func drawDepot(c *canvas, at pixel, name string) {
	c.printf(`<g class="map-depot" transform="translate(%s)"><title>Depot: %s</title>`, at, escape(name))
	c.printf(`<rect x="-12" y="-12" width="24" height="24" rx="6" fill="%s" stroke="%s" stroke-width="2"/>`, ink, paper)
	c.printf(`<path d="%s" fill="%s"/></g>`, house, paper)
}
