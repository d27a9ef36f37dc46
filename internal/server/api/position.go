package api

import "evenroute/internal/problem"

// positionJSON holds lat and lon, or x and y, or nothing.
type positionJSON struct {
	Lat *float64 `json:"lat,omitempty"`
	Lon *float64 `json:"lon,omitempty"`
	X   *float64 `json:"x,omitempty"`
	Y   *float64 `json:"y,omitempty"`
}

func toPositionJSON(metric problem.Metric, p *problem.Point) positionJSON {
	switch {
	case p == nil:
		return positionJSON{}
	case metric == problem.Geographic:
		return positionJSON{Lat: new(p.Y), Lon: new(p.X)}
	default:
		return positionJSON{X: new(p.X), Y: new(p.Y)}
	}
}

// point returns neither a metric nor a point if no position is given.
func (p positionJSON) point() (problem.Metric, *problem.Point, error) {
	switch {
	case (p.Lat == nil) != (p.Lon == nil):
		return "", nil, problem.Invalidf(`give both "lat" and "lon", or neither`)
	case (p.X == nil) != (p.Y == nil):
		return "", nil, problem.Invalidf(`give both "x" and "y", or neither`)
	case p.Lat != nil && p.X != nil:
		return "", nil, problem.Invalidf(`a position has "lat" and "lon", or "x" and "y", not both; null clears a pair`)
	case p.Lat != nil:
		return problem.Geographic, new(problem.LatLon(*p.Lat, *p.Lon)), nil
	case p.X != nil:
		return problem.Planar, &problem.Point{X: *p.X, Y: *p.Y}, nil
	}
	return "", nil, nil
}
