package planning

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

// defaultDepotID is the depot's id in a plan, unless a matrix has another for it.
const defaultDepotID = "depot"

// depotRow chooses which of a matrix's ids stands for the depot. People's
// matrices often hold their stops alone, so the last resort is the nearest
// stop, with a warning.
func depotRow(depot db.Depot, ids []string, stops []db.Stop) (id, warning string, err error) {
	if depot.MatrixRow != "" {
		if !slices.Contains(ids, depot.MatrixRow) {
			return "", "", problem.Invalidf("the matrix has no row %q, which is set as the depot's matrix row", depot.MatrixRow)
		}
		return depot.MatrixRow, "", nil
	}
	for _, name := range []string{depot.Name, defaultDepotID} {
		if i := slices.IndexFunc(ids, func(id string) bool { return strings.EqualFold(id, name) }); i >= 0 {
			return ids[i], "", nil
		}
	}
	id, distance := nearestStop(depot, ids, stops)
	if id == "" {
		return "", "", problem.Invalidf("the matrix has no row for the depot: add a row named %q, or set the depot's matrix row", defaultDepotID)
	}
	unit := problem.Plain
	if problem.Metric(depot.Metric) == problem.Geographic {
		unit = problem.Metres
	}
	return id, fmt.Sprintf(
		"the matrix has no row for the depot, so routes start and end at the nearest stop, %q (%s away); set the depot's matrix row to choose another",
		id, exporter.FormatLength(distance, unit)), nil
}

// nearestStop looks among the stops that the ids label, and returns its label, or none if none has a position.
func nearestStop(depot db.Depot, ids []string, stops []db.Stop) (id string, distance float64) {
	rows := problem.JoinRows(ids, problem.Location{}, convert(stops, stopLocation))[1:]
	from, distance := toPoint(depot.X, depot.Y), math.Inf(1)
	for i, stop := range stops {
		to := toPoint(stop.X, stop.Y)
		if from == nil || to == nil || rows[i] == problem.NoRow {
			continue
		}
		if d := problem.Metric(depot.Metric).Distance(*from, *to); d < distance {
			id, distance = ids[rows[i]], d
		}
	}
	return id, distance
}
