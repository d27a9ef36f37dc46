package planning

import (
	"fmt"
	"slices"

	"evenroute/internal/due"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// stopsFile is a file of stops that has been read.
type stopsFile struct {
	*importer.Stops
	name string
	// given tells what the file speaks of.
	given struct{ name, address, notes, point, service, weekdays, dates, windows, demand, skills, priority bool }
}

func readStopsFile(name string, data []byte, fields map[string]importer.Field) (stopsFile, error) {
	stops, err := importer.ReadStopsWith(name, data, importer.Options{Columns: fields})
	if err != nil {
		return stopsFile{}, err
	}
	f := stopsFile{Stops: stops, name: name}
	// A number that is 0 looks like none in a row, but not in its column.
	f.given.service = f.fills(importer.FieldService)
	f.given.demand = f.fills(importer.FieldDemand)
	f.given.priority = f.fills(importer.FieldPriority)
	for _, row := range stops.Rows {
		f.given.name = f.given.name || row.Name != ""
		f.given.address = f.given.address || row.Address != ""
		f.given.notes = f.given.notes || row.Notes != ""
		f.given.point = f.given.point || row.Point != nil
		f.given.service = f.given.service || row.Service != 0
		f.given.weekdays = f.given.weekdays || row.Due.Weekdays != 0
		f.given.dates = f.given.dates || row.Due.Dates != due.Dates{}
		f.given.windows = f.given.windows || len(row.Windows) > 0
		f.given.demand = f.given.demand || row.Demand != problem.Load{}
		f.given.skills = f.given.skills || len(row.Skills) > 0
		f.given.priority = f.given.priority || row.Priority != 0
	}
	return f, nil
}

// fills reports whether a column holds values for field.
func (f stopsFile) fills(field importer.Field) bool {
	return slices.ContainsFunc(f.Columns, func(c importer.Column) bool {
		return c.Field == field && slices.ContainsFunc(c.Samples, func(sample string) bool { return sample != "" })
	})
}

// merge works out what the file does to a depot and its stored stops.
func (f stopsFile) merge(depot Depot, stored []Stop, deactivate, geocoder bool) (Import, error) {
	metric, err := f.metricFor(depot, stored)
	if err != nil {
		return Import{}, err
	}
	result := Import{Format: f.Format, Columns: f.Columns, Metric: metric}
	places := newPlacer(f, metric, stored, geocoder)
	missing := make(map[string]*Stop, len(stored))
	for i := range stored {
		missing[stored[i].ID] = &stored[i]
	}
	for _, row := range f.Rows {
		old, known := missing[row.ID]
		delete(missing, row.ID)
		var stop Stop
		if known {
			stop = *old
		}
		was := stop
		stop.Active = stop.Active || !known || deactivate
		f.apply(row, &stop.StopInput)
		places.place(row, was, &stop.StopInput)
		if err := stop.settle(metric); err != nil {
			return Import{}, fmt.Errorf("%s, row %d: %w", f.name, row.Row, err)
		}
		switch {
		case !known:
			result.Added = append(result.Added, stop.StopInput)
		case stop.equal(old.StopInput):
			result.Unchanged = append(result.Unchanged, stop.StopInput)
		default:
			result.Changed = append(result.Changed, StopChange{stop, old.StopInput})
		}
	}
	if err := checkStopCount(len(stored) + len(result.Added)); err != nil {
		return Import{}, fmt.Errorf("%s: %w", f.name, err)
	}
	for _, stop := range stored {
		switch {
		case missing[stop.ID] == nil:
		case deactivate && stop.Active:
			stop.Active = false
			result.Deactivated = append(result.Deactivated, stop)
		default:
			result.LeftOut = append(result.LeftOut, stop)
		}
	}
	result.Unlocated = places.unlocated
	result.Warnings = append(f.warnings(result), places.warnings()...)
	return result, nil
}

func (f stopsFile) apply(row importer.Stop, stop *StopInput) {
	stop.ID = row.ID
	if f.given.name {
		stop.Name = row.Name
	}
	if f.given.address {
		stop.Address = row.Address
	}
	if f.given.notes {
		stop.Notes = row.Notes
	}
	if f.given.point {
		stop.Point = row.Point
	}
	if f.given.service {
		stop.Service = row.Service
	}
	if f.given.weekdays {
		stop.Due.Weekdays = row.Due.Weekdays
	}
	if f.given.dates {
		stop.Due.Dates = row.Due.Dates
	}
	if f.given.windows {
		stop.Windows = row.Windows
	}
	if f.given.demand {
		stop.Demand = row.Demand
	}
	if f.given.skills {
		stop.Skills = row.Skills
	}
	if f.given.priority {
		stop.Priority = row.Priority
	}
	if row.Active != nil {
		stop.Active = *row.Active
	}
}

// depotMetric is the metric of a depot that can hold the file's points.
func (f stopsFile) depotMetric() problem.Metric {
	if f.Metric.OnGlobe() {
		return problem.Geographic
	}
	return problem.Planar
}

// metricFor gives a depot the metric of the file, unless something is already placed by another.
func (f stopsFile) metricFor(depot Depot, stored []Stop) (problem.Metric, error) {
	metric := f.depotMetric()
	if !f.given.point || metric == depot.Metric {
		return depot.Metric, nil
	}
	if depot.Point != nil || slices.ContainsFunc(stored, func(stop Stop) bool { return stop.Point != nil }) {
		return "", problem.Invalidf("%s: its stops are placed by %s, but the depot %q uses %s",
			f.name, DescribeMetric(metric), depot.Name, DescribeMetric(depot.Metric))
	}
	return metric, nil
}

// warnings adds those of an import to the file's own.
func (f stopsFile) warnings(result Import) []string {
	warnings := slices.Clone(f.Warnings)
	if f.Metric != f.depotMetric() || f.Matrix != nil {
		warnings = append(warnings, f.name+": only the stops are imported, not the file's own distances")
	}
	if len(result.Changed) > 0 && len(f.Columns) > 0 && !f.fills(importer.FieldID) {
		warnings = append(warnings, fmt.Sprintf("%s: no column holds ids, so rows may overwrite stops that only share their number, such as %q",
			f.name, result.Changed[0].ID))
	}
	return warnings
}

func (in StopInput) equal(other StopInput) bool {
	return in.ID == other.ID && in.Name == other.Name && in.Address == other.Address && in.Notes == other.Notes &&
		samePointee(in.Point, other.Point) && in.Service == other.Service && in.Active == other.Active && in.Due == other.Due &&
		slices.Equal(in.Windows, other.Windows) && in.Demand == other.Demand && slices.Equal(in.Skills, other.Skills) && in.Priority == other.Priority
}

func samePointee[T comparable](a, b *T) bool {
	return a == b || a != nil && b != nil && *a == *b
}
