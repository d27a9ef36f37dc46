package roads

import (
	"context"

	"evenroute/internal/problem"
)

// Place is a stop, a depot or a base, as the router sees it.
type Place struct {
	// Name is what messages call it.
	Name  string
	Point problem.Point
	// Home marks a depot or a base: a place where routes start or end.
	Home bool
	// Snap is how many metres it lies from the road that the router put it on, as a [Tile] gives it.
	Snap float64
}

// Survey holds the router's answers for all legs between some places.
type Survey struct {
	Places []Place
	// Metres[i][j] and Seconds[i][j] are the leg from Places[i] to Places[j], as a [Tile] gives it.
	Metres, Seconds [][]float64
}

// Survey asks for all legs between places, and for their snaps. After each tile it tells progress how many legs it has.
func (c *Client) Survey(ctx context.Context, places []Place, progress func(legs int)) (*Survey, error) {
	n := len(places)
	s := &Survey{Places: make([]Place, n), Metres: unknownRows(n, n), Seconds: unknownRows(n, n)}
	points := make([]problem.Point, n)
	for i, place := range places {
		s.Places[i], points[i] = place, place.Point
	}
	legs := 0
	err := c.Table(ctx, points, points, func(t Tile) error {
		for i, snap := range t.FromSnaps {
			row := t.Row + i
			copy(s.Metres[row][t.Column:], t.Metres[i])
			copy(s.Seconds[row][t.Column:], t.Seconds[i])
			// OSRM may put a place on an isolated road if all of a tile's places lie there, so the farthest snap counts.
			s.Places[row].Snap = max(s.Places[row].Snap, snap)
		}
		legs += t.Cells()
		progress(legs)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}
