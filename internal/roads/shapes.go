package roads

import (
	"context"
	"net/url"
	"slices"

	"evenroute/internal/problem"
)

// sameSpot, in metres, is over the rounding of OSRM's coordinates, and under the spacing of a road's points.
const sameSpot = 0.3

// Shapes returns the shape of each leg of a drive through points, of which there may be any number: one fewer than they.
// A shape has two points or more, and runs from the road nearest to its leg's start to the road nearest to its end.
// It is nil if the router finds no way, or no road within [MaxSnap] of an end. A failure of the router matches [ErrRouter].
func (c *Client) Shapes(ctx context.Context, points []problem.Point) ([][]problem.Point, error) {
	var shapes [][]problem.Point
	for first := 0; first < len(points)-1; first += maxSide - 1 {
		part, err := c.fetchShapes(ctx, points[first:min(first+maxSide, len(points))])
		if err != nil {
			return nil, err
		}
		shapes = append(shapes, part...)
	}
	return shapes, nil
}

type routeReply struct {
	status
	Routes []struct {
		Geometry struct {
			Coordinates [][2]float64 `json:"coordinates"`
		} `json:"geometry"`
	} `json:"routes"`
	Waypoints []waypoint `json:"waypoints"`
}

// fetchShapes asks for one drive. One leg without a way fails the whole request, so it is then asked for in halves.
func (c *Client) fetchShapes(ctx context.Context, points []problem.Point) ([][]problem.Point, error) {
	// A table lets a vehicle turn round at a stop. Were that barred here, the shapes would not be those of the legs planned on.
	query := url.Values{"overview": {"full"}, "geometries": {"geojson"}, "continue_straight": {"false"}}
	var reply routeReply
	err := c.get(ctx, "route", points, query, &reply)
	code := refusal(err).Code
	noWay := code == codeNoRoute || code == codeNoSegment
	switch {
	case (noWay || code == codeTooBig) && len(points) > 2:
		return c.fetchHalves(ctx, points)
	case noWay:
		return [][]problem.Point{nil}, nil
	case err != nil:
		return nil, err
	case !reply.fits(len(points)):
		return nil, c.failf("sent a route that is not the one asked for")
	}
	return reply.cut(points), nil
}

func (c *Client) fetchHalves(ctx context.Context, points []problem.Point) ([][]problem.Point, error) {
	middle := len(points) / 2
	first, err := c.fetchShapes(ctx, points[:middle+1])
	if err != nil {
		return nil, err
	}
	second, err := c.fetchShapes(ctx, points[middle:])
	return append(first, second...), err
}

func (r routeReply) fits(points int) bool {
	if len(r.Routes) == 0 || len(r.Waypoints) != points {
		return false
	}
	line := r.Routes[0].Geometry.Coordinates
	return len(line) > 0 &&
		!slices.ContainsFunc(r.Waypoints, func(w waypoint) bool { return w.Location == nil }) &&
		!slices.ContainsFunc(line, func(pair [2]float64) bool { return problem.Geographic.Check(lonLat(pair)) != nil })
}

// cut parts the drive's one line at its waypoints, each of which is a point of the line.
func (r routeReply) cut(points []problem.Point) [][]problem.Point {
	line := make([]problem.Point, len(r.Routes[0].Geometry.Coordinates))
	for i, pair := range r.Routes[0].Geometry.Coordinates {
		line[i] = lonLat(pair)
	}
	shapes := make([][]problem.Point, len(points)-1)
	for i := range shapes {
		from, to := r.Waypoints[i], r.Waypoints[i+1]
		end := len(line) - 1
		if i < len(shapes)-1 {
			end = arrival(line, lonLat(*to.Location))
		}
		if max(from.snap(points[i]), to.snap(points[i+1])) <= MaxSnap {
			shapes[i] = slices.Compact(slices.Clone(line[:end+1]))
			if len(shapes[i]) == 1 {
				shapes[i] = append(shapes[i], line[0])
			}
		}
		line = line[end:]
	}
	return shapes
}

// arrival is the index at which line first reaches p, or else comes nearest to it.
func arrival(line []problem.Point, p problem.Point) int {
	nearest, least := 0, problem.Geographic.Distance(line[0], p)
	for i := 1; i < len(line) && least > sameSpot; i++ {
		if d := problem.Geographic.Distance(line[i], p); d < least {
			nearest, least = i, d
		}
	}
	return nearest
}
