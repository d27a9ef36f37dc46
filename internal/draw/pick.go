package draw

import (
	"fmt"
	"slices"

	"evenroute/internal/problem"
)

// pickReach, in degrees, is how far around a lone point a [PickMap] shows: about 5 km.
const pickReach = 0.045

// PickMap is a geographic map on which to choose a position. Its script is map-surface.js.
type PickMap struct {
	// Depot is nil if it has no position.
	Depot *Place
	// Stops are plain dots, to find one's way by.
	Stops []Place
	// Matches are numbered from 1.
	Matches []Place
}

// SVG draws the map, as [Map.SVG] describes. It shows the world if there is nothing to show.
// A match is a mark of class "map-match" in the group "map-pins", with its number as data-match.
func (m PickMap) SVG() string {
	p := fit(m.extent(), true)

	var c canvas
	description := fmt.Sprintf("Map to place a stop on. Matches: %d. Other stops: %d.", len(m.Matches), len(m.Stops))
	c.open("map", description, mapWidth, mapHeight, p.attributes())
	c.printf(`<rect class="map-land" width="%g" height="%g" fill="%s"/><g class="map-ground">`, mapWidth, mapHeight, land)
	c.printf(`<path class="map-others" stroke="%s" stroke-width="%g" stroke-linecap="round" vector-effect="non-scaling-stroke" d="`, mutedInk, 2*dotRadius)
	drawn := map[[2]int]bool{}
	for _, stop := range m.Stops {
		at := p.pixel(stop.Point)
		if cell := [2]int{int(at.x), int(at.y)}; len(m.Stops) <= maxMarkers || !drawn[cell] {
			drawn[cell] = true
			c.printf("M%sh0", at)
		}
	}
	c.WriteString(`"/>`)
	if m.Depot != nil {
		drawDepot(&c, p.pixel(m.Depot.Point), m.Depot.Name)
	}
	c.WriteString(`<g class="map-pins" font-size="12" font-weight="600" text-anchor="middle">`)
	pen := RoutePen(0)
	for i, match := range slices.Backward(m.Matches) { // The first lies on top.
		c.printf(`<g class="map-match" data-match="%d" transform="translate(%s)"><title>%s</title>`, i+1, p.pixel(match.Point), escape(match.Name))
		c.printf(`<circle r="11" fill="%s" stroke="%s" stroke-width="2"/><text y="4.2" fill="%s">%d</text></g>`, pen.Colour, paper, pen.Ink, i+1)
	}
	c.WriteString("</g></g>")
	drawScaleBar(&c, p, false)
	return c.close()
}

// extent has the points that the map must show.
func (m PickMap) extent() (points []problem.Point) {
	for _, place := range slices.Concat(m.Stops, m.Matches) {
		points = append(points, place.Point)
	}
	if m.Depot != nil {
		points = append(points, m.Depot.Point)
	}
	if len(points) == 0 {
		return []problem.Point{problem.LatLon(-55, -170), problem.LatLon(0, -60), problem.LatLon(0, 60), problem.LatLon(70, 170)}
	}
	if only := points[0]; !slices.ContainsFunc(points, func(p problem.Point) bool { return p != only }) {
		return append(points, problem.LatLon(only.Y-pickReach, only.X), problem.LatLon(only.Y+pickReach, only.X))
	}
	return points
}
