package importer

import (
	"cmp"
	"slices"

	"evenroute/internal/problem"
)

// depotFinder finds what a fleet's starts and ends name: a row of the stops, or else a label of the matrix.
type depotFinder struct {
	stops *Stops
	// ids and names hold the rows by those, folded, with absent for a key that two rows share.
	ids, names map[string]int
	// named holds the ids of the rows that have been found.
	named map[string]bool
}

func newDepotFinder(stops *Stops) *depotFinder {
	f := &depotFinder{stops: stops, ids: map[string]int{}, names: map[string]int{}, named: map[string]bool{}}
	index := func(rows map[string]int, label string, row int) {
		key := problem.FoldLabel(label)
		if _, shared := rows[key]; shared {
			row = absent
		}
		rows[key] = row
	}
	for i, stop := range stops.Rows {
		index(f.ids, stop.ID, i)
		index(f.names, stop.Name, i)
	}
	return f
}

func (f *depotFinder) find(label string) (problem.Location, bool) {
	key := problem.FoldLabel(label)
	row, known := f.ids[key]
	if !known {
		row, known = f.names[key]
	} else if row == absent {
		row = slices.IndexFunc(f.stops.Rows, func(stop Stop) bool { return stop.ID == label })
	}
	switch m := f.stops.Matrix; {
	case known && row != absent:
		stop := f.stops.Rows[row]
		f.named[stop.ID] = true
		return stop.Location, true
	case !known && m != nil:
		if at := problem.JoinRows(m.IDs, problem.Location{ID: label}, nil)[0]; at != problem.NoRow {
			return problem.Location{ID: m.IDs[at]}, true
		}
	}
	return problem.Location{}, false
}

// loadFleet reads a fleet's file, and returns the ids of the stops' rows that it makes depots. No path gives no fleet.
func (s *source) loadFleet(path string, stops *Stops) (fleet *Fleet, depots map[string]bool, err error) {
	if path == "" {
		return nil, nil, nil
	}
	data, err := ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	finder := newDepotFinder(stops)
	if fleet, err = ReadFleet(path, data, FleetOptions{Metric: stops.Metric, Depot: finder.find}); err != nil {
		return nil, nil, err
	}
	centre, swapped := middle(stops.Rows), series{source: fleet.source}
	for _, salesman := range fleet.Rows {
		for _, place := range []*problem.Location{salesman.Start.Place, salesman.End.Place} {
			if err := checkBase(place, stops.Matrix); err != nil {
				return nil, nil, fleet.Errorf(salesman, "%w", err)
			}
		}
		if stops.Metric == problem.Geographic && salesman.Home != nil && looksSwapped(*salesman.Home, centre) && swapped.next() {
			fleet.source.warnf(salesman.Row, "salesman %q starts or ends far from the stops: are latitude and longitude swapped?", salesman.Name)
		}
	}
	swapped.close("doubtful positions")
	s.warnings = append(s.warnings, fleet.source.warnings...)
	return fleet, finder.named, nil
}

// checkBase returns an error if there is no way to measure travel to a place.
func checkBase(place *problem.Location, matrix *problem.Matrix) error {
	switch {
	case place == nil:
	case matrix == nil && place.Point == nil:
		return problem.Invalidf("the depot %q has no position: add one to its row, or give a matrix", place.ID)
	case matrix != nil && problem.JoinRows(matrix.IDs, *place, nil)[0] == problem.NoRow:
		return problem.Invalidf("the matrix has no row for %q: with a matrix, start and end at one of its labels", place.ID)
	}
	return nil
}

// salesmen returns the rows as a problem takes them.
func (f *Fleet) salesmen() []problem.Salesman {
	salesmen := make([]problem.Salesman, len(f.Rows))
	for i, s := range f.Rows {
		salesmen[i] = s.Salesman
	}
	return salesmen
}

// warnUnusedDepot notices a first row that is the depot only by default, and so may be a stop that nobody would visit.
func (s *source) warnUnusedDepot(first Stop, salesmen []problem.Salesman) {
	uses := func(b problem.Base) bool { return !b.None && cmp.Or(b.Place, &first.Location).ID == first.ID }
	if !slices.ContainsFunc(salesmen, func(s problem.Salesman) bool { return uses(s.Start) || uses(s.End) }) {
		s.warnf(first.Row, "%q is the depot, though no salesman starts or ends there: if it is a stop, name another with --depot", first.ID)
	}
}

// warnDepotNeeds names a row that is taken as a depot, though it asks for something as a stop does.
func (s *source) warnDepotNeeds(depot Stop) {
	if len(depot.Windows) > 0 || depot.Demand != (problem.Load{}) || len(depot.Skills) > 0 {
		s.warnf(depot.Row, "%q is a depot, so its time windows, demand and skills do not count", depot.ID)
	}
}
