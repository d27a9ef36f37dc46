package planning

import (
	"context"
	"fmt"
	"math"
	"reflect"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Import tells what a file of stops did.
type Import struct {
	// Updated counts the rows whose id the depot had, whether or not they differ.
	Created, Updated int
	Warnings         []string
}

// ImportStops adds a file's stops to a depot, and updates those whose id it has.
// A column that is absent, or empty throughout, leaves stored values alone.
// The file's name is for messages.
func (s *Service) ImportStops(ctx context.Context, depotID int64, name string, data []byte) (Import, error) {
	file, err := importer.ReadStops(name, data)
	if err != nil {
		return Import{}, err
	}
	given := givenColumns(file.Rows)
	metric, warnings := importedMetric(name, file)
	return transact(ctx, s.store, func(tx store.Tx) (Import, error) {
		depot, err := lockDepot(ctx, tx, depotID)
		if err != nil {
			return Import{}, err
		}
		if given.point && metric != problem.Metric(depot.Metric) {
			if err := adoptMetric(ctx, tx, depot, name, metric); err != nil {
				return Import{}, err
			}
		}
		stored, err := tx.AllStops(ctx, depotID)
		if err != nil {
			return Import{}, err
		}
		added, changed, err := mergeStops(convert(stored, toStop), file.Rows, given, metric)
		if err != nil {
			return Import{}, fmt.Errorf("%s: %w", name, err)
		}
		if err := addStops(ctx, tx, depotID, added); err != nil {
			return Import{}, err
		}
		result := Import{Created: len(added), Updated: len(file.Rows) - len(added), Warnings: warnings}
		return result, updateStops(ctx, tx, changed)
	})
}

// columns tells what a file speaks of.
type columns struct{ name, address, notes, point, service bool }

func givenColumns(rows []importer.Stop) columns {
	var c columns
	for _, row := range rows {
		c.name = c.name || row.Name != ""
		c.address = c.address || row.Address != ""
		c.notes = c.notes || row.Notes != ""
		c.point = c.point || row.Point != nil
		c.service = c.service || row.Service != 0
	}
	return c
}

func (c columns) apply(row importer.Stop, stop *StopInput) {
	stop.ID = row.ID
	if c.name {
		stop.Name = row.Name
	}
	if c.address {
		stop.Address = row.Address
	}
	if c.notes {
		stop.Notes = row.Notes
	}
	if c.point {
		stop.Point = row.Point
	}
	if c.service {
		stop.Service = row.Service
	}
}

// importedMetric returns the metric of a depot that can hold the file's stops, and the file's warnings.
func importedMetric(name string, file *importer.Stops) (problem.Metric, []string) {
	metric, warnings := problem.Planar, file.Warnings
	if file.Metric.OnGlobe() {
		metric = problem.Geographic
	}
	if file.Metric != metric || file.Matrix != nil {
		warnings = append(warnings, name+": only the stops are imported, not the file's own distances")
	}
	return metric, warnings
}

// adoptMetric gives a depot the metric of a file, unless something is already placed by another.
func adoptMetric(ctx context.Context, tx store.Tx, depot db.Depot, name string, metric problem.Metric) error {
	count, err := tx.CountStops(ctx, depot.ID)
	if err != nil {
		return err
	}
	if depot.X != nil || count.Placed > 0 {
		return problem.Invalidf("%s: its stops are placed by %s, but the depot %q uses %s",
			name, DescribeMetric(metric), depot.Name, DescribeMetric(problem.Metric(depot.Metric)))
	}
	return tx.SetDepotMetric(ctx, db.SetDepotMetricParams{ID: depot.ID, Metric: string(metric)})
}

// mergeStops sorts a file's rows into new stops and changes to stored ones.
func mergeStops(stored []Stop, rows []importer.Stop, given columns, metric problem.Metric) (added []StopInput, changed []Stop, err error) {
	if !given.point {
		// Stored points stay, and any of them is in range as a planar one.
		metric = problem.Planar
	}
	byID := make(map[string]Stop, len(stored))
	for _, stop := range stored {
		byID[stop.ID] = stop
	}
	for _, row := range rows {
		old, known := byID[row.ID]
		stop := old
		given.apply(row, &stop.StopInput)
		if err := stop.settle(metric); err != nil {
			return nil, nil, fmt.Errorf("row %d: %w", row.Row, err)
		}
		switch {
		case !known:
			stop.Active = true
			added = append(added, stop.StopInput)
		case !reflect.DeepEqual(stop, old):
			changed = append(changed, stop)
		}
	}
	return added, changed, checkStopCount(len(stored) + len(added))
}

func addStops(ctx context.Context, tx store.Tx, depotID int64, stops []StopInput) error {
	_, err := tx.CopyStops(ctx, convert(stops, func(in StopInput) db.CopyStopsParams { return in.row(depotID) }))
	return err
}

func updateStops(ctx context.Context, tx store.Tx, stops []Stop) error {
	var u db.UpdateStopsParams
	for _, stop := range stops {
		point := problem.Point{X: math.NaN(), Y: math.NaN()}
		if stop.Point != nil {
			point = *stop.Point
		}
		u.Keys = append(u.Keys, stop.Key)
		u.Names = append(u.Names, stop.Name)
		u.Addresses = append(u.Addresses, stop.Address)
		u.Notes = append(u.Notes, stop.Notes)
		u.Xs = append(u.Xs, point.X)
		u.Ys = append(u.Ys, point.Y)
		u.ServiceSeconds = append(u.ServiceSeconds, stop.Service)
		u.Active = append(u.Active, stop.Active)
	}
	return tx.UpdateStops(ctx, u)
}
