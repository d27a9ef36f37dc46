package draw

import (
	"fmt"
	"slices"

	"evenroute/internal/problem"
)

// StopGroup is stops that share a colour.
type StopGroup struct {
	Name, Colour string
	Stops        []Place
}

// StopMap shows stops without routes.
type StopMap struct {
	// Geographic is as for [Map].
	Geographic bool
	// Depot is nil if it has no position.
	Depot *Place
	// Groups are drawn last to first, so that the first lies on top.
	Groups []StopGroup
}

// SVG draws the map. It is empty if there is no stop.
func (m StopMap) SVG() string {
	var points []problem.Point
	for _, group := range m.Groups {
		for _, stop := range group.Stops {
			points = append(points, stop.Point)
		}
	}
	stops := len(points)
	if stops == 0 {
		return ""
	}
	if m.Depot != nil {
		points = append(points, m.Depot.Point)
	}
	p := fit(points, m.Geographic)

	var c canvas
	c.open("map", fmt.Sprintf("Map of the stops. Stops: %d.", stops), mapWidth, mapHeight, "")
	c.printf(`<rect class="map-land" width="%g" height="%g" fill="%s"/>`, mapWidth, mapHeight, land)
	for _, group := range slices.Backward(m.Groups) {
		if stops <= maxMarkers {
			group.drawMarkers(&c, p)
		} else {
			group.drawDots(&c, p)
		}
	}
	if m.Depot != nil {
		drawDepot(&c, p.pixel(m.Depot.Point), m.Depot.Name)
	}
	drawScaleBar(&c, p, false)
	return c.close()
}

func (g StopGroup) drawMarkers(c *canvas, p projection) {
	c.printf(`<g class="map-stops" fill="%s" stroke="%s">`, escape(g.Colour), paper)
	for _, stop := range g.Stops {
		c.printf(`<circle r="%g" transform="translate(%s)"><title>%s: %s</title></circle>`,
			1.5*dotRadius, p.pixel(stop.Point), escape(g.Name), escape(stop.Name))
	}
	c.WriteString("</g>")
}

// drawDots draws at most one dot on each pixel, which bounds the drawing's size.
func (g StopGroup) drawDots(c *canvas, p projection) {
	c.printf(`<path class="map-stops" stroke="%s" stroke-width="%g" stroke-linecap="round" d="`, escape(g.Colour), dotRadius)
	drawn := map[[2]int]bool{}
	for _, stop := range g.Stops {
		at := p.pixel(stop.Point)
		if cell := [2]int{int(at.x), int(at.y)}; !drawn[cell] {
			drawn[cell] = true
			c.printf("M%d %dh0", cell[0], cell[1])
		}
	}
	c.WriteString(`"/>`)
}
