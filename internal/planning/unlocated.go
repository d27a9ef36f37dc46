package planning

import (
	"context"

	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

// Unlocated counts stops that have an address, but no position yet.
type Unlocated struct {
	// Waiting stops have not been looked up. Those ToReview have, and need a user to place them.
	Waiting, ToReview int
}

// Unlocated counts a depot's unlocated stops. A planar depot has none, as addresses mean nothing there.
func (s *Service) Unlocated(ctx context.Context, depotID int64) (Unlocated, error) {
	row, err := s.store.CountUnlocatedStops(ctx, depotID)
	return Unlocated{Waiting: int(row.Waiting), ToReview: int(row.ToReview)}, err
}

// Locatable reports whether a stop lacks a position that its address could give it.
func (in StopInput) Locatable(metric problem.Metric) bool {
	return in.Point == nil && in.Address != "" && metric.OnGlobe()
}

// unlocatedReason says why a plan without a matrix leaves a stop out, and reads on from its name.
// It is empty for a stop that has a position, and for one that no geocoder could give one.
func unlocatedReason(depot db.Depot, stop db.Stop) string {
	in := StopInput{Address: stop.Address, Point: toPoint(stop.X, stop.Y)}
	if !in.Locatable(problem.Metric(depot.Metric)) {
		return ""
	}
	switch Lookup(stop.Lookup) {
	case LookupDoubtful:
		return "has a doubtful address, which awaits review"
	case LookupNotFound:
		return "has an address that was not found"
	case LookupFailed:
		return "has an address that could not be looked up"
	default:
		return "has an address that is not located yet"
	}
}
