package draw

import (
	"fmt"
	"slices"

	"evenroute/internal/problem"
)

const (
	mapWidth, mapHeight = 880.0, 680.0
	mapMargin           = 44.0
	// maxScaleBar is the scale bar's greatest width.
	maxScaleBar = 160.0
)

// MetresPerMile is the length of the international mile.
const MetresPerMile = 1609.344

// Place is a depot or a stop on a map.
type Place struct {
	Name  string
	Point problem.Point
	// Trouble reads on from a stop's name: the rules that its visit breaks, or why it is unassigned.
	Trouble string
}

// Base is where a route starts or ends. The zero value is the depot.
type Base struct {
	// Place is another depot or a home.
	Place *Place
	// None makes the route start at its first stop, or end at its last.
	None bool
}

// Route is a salesman's way through their stops.
type Route struct {
	Salesman   string
	Start, End Base
	Stops      []Place
	// Shapes[i] has the points on the way to Stops[i], and one more those to End. A leg without any is straight.
	Shapes [][]problem.Point
}

// Map shows the routes of a plan.
type Map struct {
	// Geographic says that points are longitudes and latitudes, to be drawn in Web Mercator.
	Geographic bool
	Depot      Place
	// Routes[i] is drawn with RoutePen(i).
	Routes []Route
	// Unassigned are the stops on no route.
	Unassigned []Place
	// Legend is empty, or has a note on each route, to list with its salesman below the map.
	Legend []string
	// Notes are written out below the legend.
	Notes []string
	// Miles puts a geographic scale bar in miles.
	Miles bool
}

// SVG draws the map.
//
// Whatever lies on the ground is in the group "map-ground", so one transform
// pans and zooms it, and lines keep their width. A world position w is at pixel
// (w - data-origin) × data-scale; for data-projection="mercator", the world is
// the unit square of map tiles. All that is shown lies between the two corners of
// data-extent. Lines and markers carry their route's index as data-route, and a
// marker its number on that route as data-stop. A line names the colour of its
// numbers in data-ink. Its points that follow M or L are its start, unless it has
// data-start="none"; its stops; and its end, unless it has data-end="none" or
// closes with Z. Those that follow a comma are bends of the road. The group
// "map-pins", if there is one, holds the marks of class "map-base", "map-breach"
// and "map-unassigned", each placed by a translation.
func (m Map) SVG() string {
	points := []problem.Point{m.Depot.Point}
	for _, route := range m.Routes {
		for _, stop := range route.Stops {
			points = append(points, stop.Point)
		}
	}
	stops := len(points) - 1
	bases := m.bases()
	for _, place := range slices.Concat(bases, m.Unassigned) {
		points = append(points, place.Point)
	}
	for _, route := range m.Routes {
		for _, shape := range route.Shapes {
			points = append(points, shape...)
		}
	}
	p := fit(points, m.Geographic)

	var c canvas
	notes := wrapNotes(m.Notes)
	description := fmt.Sprintf("Map of the routes from %s. Routes: %d. Stops: %d.", m.Depot.Name, len(m.Routes), stops)
	if len(m.Unassigned) > 0 {
		description += fmt.Sprintf(" Unassigned stops: %d.", len(m.Unassigned))
	}
	c.open("map", description, mapWidth, mapHeight+m.legendHeight()+notesHeight(notes), p.attributes())
	c.printf(`<rect class="map-land" width="%g" height="%g" fill="%s"/><g class="map-ground">`, mapWidth, mapHeight, land)
	m.drawLines(&c, p, stops)
	if stops <= maxMarkers {
		m.drawMarkers(&c, p, stops)
	} else {
		m.drawDots(&c, p)
	}
	drawDepot(&c, p.pixel(m.Depot.Point), m.Depot.Name)
	m.drawPins(&c, p, bases)
	c.WriteString("</g>")
	drawScaleBar(&c, p, m.Miles)
	m.drawLegend(&c)
	drawNotes(&c, mapHeight+m.legendHeight(), notes)
	return c.close()
}

func drawScaleBar(c *canvas, p projection, miles bool) {
	resolution := p.resolution()
	if p.geographic && miles {
		resolution /= MetresPerMile
	}
	length := roundDown(maxScaleBar * resolution)
	width := decimal(length/resolution, 1)
	label := stepLabel(length, length)
	switch {
	case p.geographic && miles:
		label += " mi"
	case p.geographic && length >= 1000:
		label = stepLabel(length/1000, 1) + " km"
	case p.geographic:
		label += " m"
	}
	c.printf(`<g class="map-scale" transform="translate(18 %g)"><path d="M0 -5V0H%sV-5" fill="none" stroke="%s" stroke-width="1.5"/>`,
		mapHeight-14, width, mutedInk)
	c.printf(`<text x="6" y="-6" font-size="12" fill="%s">%s</text></g>`, mutedInk, label)
}
