package planning

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// ImportOptions steer an import.
type ImportOptions struct {
	// DeactivateMissing takes the file as the whole list of what to plan: the stops that it
	// lacks become inactive, and those that it has become active, unless their row says otherwise.
	DeactivateMissing bool
	// DryRun saves nothing.
	DryRun bool
}

// Import tells what a file does to a depot's stops. Each stop is in one list, as it is afterwards.
type Import struct {
	// Format and Columns say how the file was read.
	Format  string
	Columns []importer.Column
	// Metric is the depot's, afterwards.
	Metric problem.Metric
	// These are in the file.
	Added     []StopInput
	Changed   []StopChange
	Unchanged []StopInput
	// These are not in the file. Those LeftOut stay as they are.
	LeftOut, Deactivated []Stop
	// Unlocated counts those in the file that have only an address afterwards.
	Unlocated Unlocated
	Warnings  []string
}

// StopChange is a stop as an import leaves it, and as it found it.
type StopChange struct {
	Stop
	Was StopInput
}

// Updated counts the rows whose id the depot had, whether or not they differ.
func (i Import) Updated() int { return len(i.Changed) + len(i.Unchanged) }

// Summary counts the stops in each list.
func (i Import) Summary() string {
	return fmt.Sprintf("Stops: %d added, %d changed, %d deactivated, %d unchanged, %d left out",
		len(i.Added), len(i.Changed), len(i.Deactivated), len(i.Unchanged), len(i.LeftOut))
}

// ImportStops adds a file's stops to a depot, and updates those whose id it has. It reads
// the columns as they were chosen for that depot. A column that is absent, or empty
// throughout, leaves stored values alone. The file's name is for messages.
func (s *Service) ImportStops(ctx context.Context, depotID int64, name string, data []byte, options ImportOptions) (Import, error) {
	fields, err := rememberedFields(ctx, s.store.Queries, depotID)
	if err != nil {
		return Import{}, err
	}
	file, err := readStopsFile(name, data, fields)
	if err != nil {
		return Import{}, err
	}
	if options.DryRun {
		return s.tryImport(ctx, depotID, file, options.DeactivateMissing)
	}
	return transact(ctx, s.store, func(tx store.Tx) (Import, error) {
		return s.saveImport(ctx, tx, depotID, file, options.DeactivateMissing)
	})
}

// tryImport returns what saveImport would.
func (s *Service) tryImport(ctx context.Context, depotID int64, file stopsFile, deactivate bool) (result Import, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) (err error) {
		result, err = s.compareWithDepot(ctx, tx, depotID, file, deactivate)
		return err
	})
	return result, err
}

func (s *Service) saveImport(ctx context.Context, tx store.Tx, depotID int64, file stopsFile, deactivate bool) (Import, error) {
	depot, err := lockDepot(ctx, tx, depotID)
	if err != nil {
		return Import{}, err
	}
	result, err := s.compareWithDepot(ctx, tx, depotID, file, deactivate)
	if err != nil {
		return Import{}, err
	}
	if err := tx.SetDepotMetric(ctx, db.SetDepotMetricParams{ID: depotID, Metric: string(result.Metric)}); err != nil {
		return Import{}, err
	}
	if err := addStops(ctx, tx, depotID, result.Added); err != nil {
		return Import{}, err
	}
	changed := convert(result.Changed, func(c StopChange) Stop { return c.Stop })
	if err := updateStops(ctx, tx, append(changed, result.Deactivated...)); err != nil {
		return Import{}, err
	}
	if err := recordDepot(ctx, tx, audit.Imported, depotID, depot.Name, wordImport(file.name, result.Summary())); err != nil {
		return Import{}, err
	}
	return result, s.queueGeocoding(ctx, tx, depotID)
}

func (s *Service) compareWithDepot(ctx context.Context, tx store.Tx, depotID int64, file stopsFile, deactivate bool) (Import, error) {
	depot, err := getDepot(ctx, tx.Queries, depotID)
	if err != nil {
		return Import{}, err
	}
	stored, err := tx.AllStops(ctx, depotID)
	if err != nil {
		return Import{}, err
	}
	result, err := file.merge(depot, convert(stored, toStop), deactivate, s.HasGeocoder())
	if err == nil && result.Metric != depot.Metric {
		err = checkNoBases(ctx, tx.Queries, depotID, depot.Metric)
	}
	return result, err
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
		u.Weekdays = append(u.Weekdays, int16(stop.Due.Weekdays))
		u.Dates = append(u.Dates, stop.Due.Dates.String())
		u.Windows = append(u.Windows, strings.Join(convert(windowColumn(stop.Windows), exactNumber), ", "))
		u.Demands = append(u.Demands, stop.Demand[0])
		u.Skills = append(u.Skills, strings.Join(stop.Skills, ", "))
		u.Priorities = append(u.Priorities, int16(stop.Priority))
	}
	return tx.UpdateStops(ctx, u)
}

func exactNumber(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }
