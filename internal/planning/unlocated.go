package planning

import (
	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

// unlocatedReason says why a plan without a matrix leaves a stop out. It is empty for
// a stop that has a position, and for one that no geocoder could give one.
func unlocatedReason(depot db.Depot, stop db.Stop) string {
	if stop.X != nil || stop.Address == "" || !problem.Metric(depot.Metric).OnGlobe() {
		return ""
	}
	return "its address has not been located yet"
}
