package planning

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/store"
)

// FleetFile is a spreadsheet of salesmen. Its name is for messages.
type FleetFile struct {
	Name string
	Data []byte
}

// FleetImport tells what a file did to a fleet.
type FleetImport struct {
	Fleet Fleet
	// Added and Updated count salesmen in the file, and Removed and LeftOut those who are not.
	Added, Updated, Removed, LeftOut int
	Warnings                         []string
}

// Summary gives the counts in words.
func (i FleetImport) Summary() string {
	return fmt.Sprintf("Salesmen: %d added, %d updated, %d removed, %d left out", i.Added, i.Updated, i.Removed, i.LeftOut)
}

// ImportFleet adds a fleet with a file's salesmen to a depot.
func (s *Service) ImportFleet(ctx context.Context, depotID int64, name string, file FleetFile) (FleetImport, error) {
	return transact(ctx, s.store, func(tx store.Tx) (FleetImport, error) {
		if _, err := lockDepot(ctx, tx, depotID); err != nil {
			return FleetImport{}, err
		}
		result, err := file.merge(ctx, tx, Fleet{DepotID: depotID, FleetInput: FleetInput{Name: name}}, false)
		if err != nil {
			return FleetImport{}, err
		}
		if result.Fleet, err = createFleet(ctx, tx, depotID, result.Fleet.FleetInput); err != nil {
			return FleetImport{}, err
		}
		return result, recordFleet(ctx, tx, audit.Imported, result.Fleet, wordImport(file.Name, result.Summary()))
	})
}

// ImportSalesmen merges a file into a fleet by name, so that whoever stays keeps their id, pins and absences.
// Terms of which the file says nothing stay as they are. So do the salesmen that it lacks, unless removeMissing is set.
func (s *Service) ImportSalesmen(ctx context.Context, fleetID int64, file FleetFile, removeMissing bool) (FleetImport, error) {
	return transact(ctx, s.store, func(tx store.Tx) (FleetImport, error) {
		old, err := lockFleet(ctx, tx, fleetID)
		if err != nil {
			return FleetImport{}, err
		}
		result, err := file.merge(ctx, tx, old, removeMissing)
		if err != nil {
			return FleetImport{}, err
		}
		if err := result.Fleet.settle(); err != nil {
			return FleetImport{}, fmt.Errorf("%s: %w", file.Name, err)
		}
		if err := saveSalesmen(ctx, tx, old, result.Fleet.Salesmen); err != nil {
			return FleetImport{}, err
		}
		if result.Fleet, err = getFleet(ctx, tx.Queries, fleetID); err != nil {
			return FleetImport{}, err
		}
		return result, recordFleet(ctx, tx, audit.Imported, result.Fleet, wordImport(file.Name, result.Summary()))
	})
}

// merge returns the fleet as the file would leave it, and saves nothing.
func (f FleetFile) merge(ctx context.Context, tx store.Tx, fleet Fleet, removeMissing bool) (FleetImport, error) {
	bases, err := readBases(ctx, tx, fleet.DepotID)
	if err != nil {
		return FleetImport{}, err
	}
	file, err := importer.ReadFleet(f.Name, f.Data, importer.FleetOptions{Metric: problem.Metric(bases.own.Metric), Depot: bases.resolve})
	if err != nil {
		return FleetImport{}, err
	}
	result, given := FleetImport{Warnings: file.Warnings}, termsGiven(file)
	salesmen, inFile := slices.Clone(fleet.Salesmen), map[int64]bool{0: true} // 0 is a new salesman's id
	for _, row := range file.Rows {
		i := indexByName(fleet.Salesmen, row.Name)
		if i < 0 {
			i, salesmen = len(salesmen), append(salesmen, Salesman{Name: row.Name})
			result.Added++
		}
		terms := given.apply(row.Terms, salesmen[i].TermsOrNone())
		if _, err := terms.row(bases); err != nil {
			return FleetImport{}, file.Errorf(row, "%w", err)
		}
		salesmen[i].Terms, inFile[salesmen[i].ID] = &terms, true
	}
	result.Updated = len(file.Rows) - result.Added
	if missing := len(fleet.Salesmen) - result.Updated; removeMissing {
		salesmen, result.Removed = slices.DeleteFunc(salesmen, func(s Salesman) bool { return !inFile[s.ID] }), missing
	} else {
		result.LeftOut = missing
	}
	result.Fleet = fleet
	result.Fleet.Salesmen = salesmen
	return result, nil
}

// indexByName prefers a name in the same case.
func indexByName(salesmen []Salesman, name string) int {
	if i := slices.IndexFunc(salesmen, func(s Salesman) bool { return s.Name == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(salesmen, func(s Salesman) bool { return strings.EqualFold(s.Name, name) })
}

// givenTerms tells what a file speaks of.
type givenTerms struct{ bases, shift, pause, capacity, maxStops, speed, skills bool }

func termsGiven(file *importer.Fleet) (g givenTerms) {
	g.bases = file.GivesBases
	for _, row := range file.Rows {
		g.shift = g.shift || row.Shift != nil
		g.pause = g.pause || row.Break.Seconds != 0
		g.capacity = g.capacity || row.Capacity != nil
		g.maxStops = g.maxStops || row.MaxStops != 0
		g.speed = g.speed || row.SpeedFactor != 0
		g.skills = g.skills || len(row.Skills) > 0
	}
	return g
}

func (g givenTerms) apply(row problem.Terms, t Terms) Terms {
	if g.bases {
		t.Start, t.StartDepot, t.End, t.EndDepot = row.Start, foundDepot(row.Start), row.End, foundDepot(row.End)
	}
	if g.shift {
		t.Shift = row.Shift
	}
	if g.pause {
		t.Break = row.Break
	}
	if g.capacity {
		t.Capacity = row.Capacity
	}
	if g.maxStops {
		t.MaxStops = row.MaxStops
	}
	if g.speed {
		t.SpeedFactor = row.SpeedFactor
	}
	if g.skills {
		t.Skills = row.Skills
	}
	return t
}

// resolve looks a depot up by its name, if no other has it, or else by its id. The location has that id, and no point.
func (b bases) resolve(nameOrID string) (problem.Location, bool) {
	id, _ := strconv.ParseInt(nameOrID, 10, 64) // 0 is no depot's
	if named := b.named[strings.ToLower(nameOrID)]; len(named) == 1 {
		id = named[0]
	}
	depot, known := b.depots[id]
	return problem.Location{ID: strconv.FormatInt(id, 10), Name: depot.Name}, known
}

// foundDepot returns the id of a base that [bases.resolve] gave, and 0 for any other.
func foundDepot(base problem.Base) (id int64) {
	if base.Place != nil && base.Place.Point == nil {
		id, _ = strconv.ParseInt(base.Place.ID, 10, 64) // resolve wrote it
	}
	return id
}
