package draw

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/problem"
)

const (
	// maxBends is the most points of shapes that a map draws, at about 14 bytes each.
	maxBends = 20_000
	// leastBend, in pixels, is the precision of a drawing's coordinates. A smaller bend would never show.
	leastBend = 0.01
)

// waypoint is a point of a route's line.
type waypoint struct {
	pixel
	// weight is about how many pixels the line would move without it. That of a place is infinite.
	weight float64
}

func (w waypoint) isPlace() bool { return math.IsInf(w.weight, 1) }

func (m Map) drawLines(c *canvas, p projection, stops int) {
	width := 2.25
	if stops > maxMarkers {
		width = 1
	}
	lines := make([][]waypoint, len(m.Routes))
	for i, route := range m.Routes {
		lines[i] = m.line(p, route)
	}
	least := leastWeight(lines)

	c.printf(`<g class="map-lines" fill="none" stroke-width="%g" stroke-linejoin="round" stroke-linecap="round">`, width)
	for i, route := range m.Routes {
		if len(route.Stops) == 0 {
			continue
		}
		pen := RoutePen(i)
		c.printf(`<path data-route="%d" stroke="%s" data-ink="%s" stroke-dasharray="%s" vector-effect="non-scaling-stroke"`,
			i, pen.Colour, pen.Ink, pen.Dash)
		if route.Start.None {
			c.WriteString(` data-start="none"`)
		}
		if route.End.None {
			c.WriteString(` data-end="none"`)
		}
		c.WriteString(` d="`)
		start, end := m.ends(route)
		trace(c, lines[i], least, !route.Start.None && !route.End.None && start == end)
		c.printf(`"><title>%s</title></path>`, escape(route.Salesman))
	}
	c.WriteString("</g>")
}

func (m Map) ends(route Route) (start, end problem.Point) {
	return cmp.Or(route.Start.Place, &m.Depot).Point, cmp.Or(route.End.Place, &m.Depot).Point
}

// line has a route's places, and between them the points of its shapes.
func (m Map) line(p projection, route Route) (line []waypoint) {
	if len(route.Stops) == 0 {
		return nil
	}
	to := func(place problem.Point, leg int) {
		from := len(line) - 1
		if from >= 0 && leg < len(route.Shapes) {
			for _, point := range route.Shapes[leg] {
				line = append(line, waypoint{pixel: p.pixel(point)})
			}
		}
		line = append(line, waypoint{p.pixel(place), math.Inf(1)})
		weigh(line[max(from, 0):], math.MaxFloat64)
	}
	start, end := m.ends(route)
	if !route.Start.None {
		to(start, 0)
	}
	for i, stop := range route.Stops {
		to(stop.Point, i)
	}
	if !route.End.None {
		to(end, len(route.Stops))
	}
	return line
}

// weigh gives each point between a line's ends the tolerance up to which the Douglas-Peucker
// algorithm would keep it, so that one pass serves any tolerance. None gets more than most.
func weigh(line []waypoint, most float64) {
	if len(line) < 3 {
		return
	}
	first, last := line[0].pixel, line[len(line)-1].pixel
	farthest, distance := 0, 0.0
	for i := 1; i < len(line)-1; i++ {
		if d := line[i].distanceFrom(first, last); d > distance {
			farthest, distance = i, d
		}
	}
	if distance <= leastBend {
		return
	}
	most = min(most, distance)
	line[farthest].weight = most
	weigh(line[:farthest+1], most)
	weigh(line[farthest:], most)
}

// distanceFrom measures to the segment from a to b, not to its whole line, as a road may turn back on itself.
func (p pixel) distanceFrom(a, b pixel) float64 {
	dx, dy, along := b.x-a.x, b.y-a.y, 0.0
	if square := dx*dx + dy*dy; square > 0 {
		along = max(0, min(((p.x-a.x)*dx+(p.y-a.y)*dy)/square, 1))
	}
	x, y := p.x-a.x-along*dx, p.y-a.y-along*dy
	return math.Sqrt(x*x + y*y)
}

// leastWeight is what a bend must weigh more than, for the lines to have at most maxBends.
func leastWeight(lines [][]waypoint) float64 {
	var weights []float64
	for _, line := range lines {
		for _, w := range line {
			if w.weight > 0 && !w.isPlace() {
				weights = append(weights, w.weight)
			}
		}
	}
	if len(weights) <= maxBends {
		return 0
	}
	slices.Sort(weights)
	return weights[len(weights)-maxBends-1]
}

// trace writes a line's path data. Only places get a command, by which a script tells them from bends.
func trace(c *canvas, line []waypoint, least float64, closed bool) {
	for i, w := range line {
		switch {
		case i == 0:
			c.printf("M%s", w.pixel)
		case closed && i == len(line)-1:
			c.WriteString("Z")
		case w.isPlace():
			c.printf("L%s", w.pixel)
		case w.weight > least:
			c.printf(",%s", w.pixel)
		}
	}
}
