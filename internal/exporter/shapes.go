package exporter

import (
	"fmt"
	"slices"

	"evenroute/internal/problem"
)

// maxDriveLegs fit in one request to a router, and are the most that its failure loses.
const maxDriveLegs = 99

// Leg is the way from one position to another.
type Leg struct{ From, To problem.Point }

// Shapes are the ways of a plan's legs on the roads.
type Shapes struct {
	// Paths has the points that a leg passes. A leg without any is a straight line.
	Paths map[Leg][]problem.Point
	// Pending says that the router has yet to be asked for some.
	Pending bool
	// Failure is why the router did not give them all, if that is known.
	Failure string
}

// Legs lists the legs that the routes drive, in their order and once each.
// It leaves out those that go nowhere, or lack a position at either end.
func (p *Plan) Legs() (legs []Leg) {
	seen := map[Leg]bool{}
	for _, route := range p.Routes {
		var from *problem.Point
		for _, to := range p.points(route) {
			if from != nil && to != nil && *from != *to && !seen[Leg{*from, *to}] {
				seen[Leg{*from, *to}] = true
				legs = append(legs, Leg{*from, *to})
			}
			from = to
		}
	}
	return legs
}

// StraightLegs is [Plan.Legs] without those that have a shape.
func (p *Plan) StraightLegs() []Leg {
	return slices.DeleteFunc(p.Legs(), func(leg Leg) bool { return len(p.Shapes.Paths[leg]) > 0 })
}

// Drives joins legs that follow each other into lists of points, so that a router is asked for many at once.
func Drives(legs []Leg) (all [][]problem.Point) {
	for i, leg := range legs {
		if i == 0 || leg.From != legs[i-1].To || len(all[len(all)-1]) > maxDriveLegs {
			all = append(all, []problem.Point{leg.From})
		}
		all[len(all)-1] = append(all[len(all)-1], leg.To)
	}
	return all
}

// shapesState is "complete", "pending" or "incomplete" for a plan on [Roads], and empty for any other.
func (p *Plan) shapesState() string {
	switch {
	case p.Travel != Roads:
		return ""
	case len(p.StraightLegs()) == 0:
		return "complete"
	case p.Shapes.Pending:
		return "pending"
	}
	return "incomplete"
}

// ShapesNote says which lines of a plan on [Roads] do not follow them, and why. It is empty
// if all do, and for any other plan. It is a sentence without its capital and its full stop.
func (p *Plan) ShapesNote() string {
	if p.Travel != Roads {
		return ""
	}
	straight, all := len(p.StraightLegs()), len(p.Legs())
	note := "lengths are those of the roads, but "
	switch straight {
	case 0:
		return ""
	case all:
		note += "the routes are drawn straight"
	case 1:
		note += fmt.Sprintf("1 of %d legs is drawn straight", all)
	default:
		note += fmt.Sprintf("%d of %d legs are drawn straight", straight, all)
	}
	switch {
	case p.Shapes.Pending:
		return note + " until the router has given the way"
	case p.Shapes.Failure != "":
		return note + ": " + p.Shapes.Failure
	}
	return note
}

// points has the positions of a route's start, stops and end. An idle salesman has none.
func (p *Plan) points(route Route) []*problem.Point {
	if len(route.Stops) == 0 {
		return nil
	}
	points := make([]*problem.Point, 0, len(route.Stops)+2)
	start, end := p.Ends(route)
	if start != nil {
		points = append(points, start.Point)
	}
	for _, stop := range route.Stops {
		points = append(points, stop.Point)
	}
	if end != nil {
		points = append(points, end.Point)
	}
	return points
}

// routeShapes has the shape of the leg to each stop, and then of that to the end.
func (p *Plan) routeShapes(route Route) (shapes [][]problem.Point) {
	points := p.points(route)
	if route.Terms.Start.None {
		shapes = append(shapes, nil)
	}
	for i := 1; i < len(points); i++ {
		shapes = append(shapes, p.Shapes.Paths[Leg{*points[i-1], *points[i]}])
	}
	return shapes
}

// way is a route's line: its places, with each leg's shape between them. All need a position.
func (p *Plan) way(route Route) (way []problem.Point) {
	for _, to := range p.points(route) {
		if len(way) > 0 {
			way = append(way, p.Shapes.Paths[Leg{way[len(way)-1], *to}]...)
		}
		way = append(way, *to)
	}
	if len(p.Shapes.Paths) == 0 {
		return way
	}
	return slices.Compact(way) // A shape may well start and end at its places.
}
