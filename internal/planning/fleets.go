package planning

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Salesman is a member of a fleet.
type Salesman struct {
	// ID may be 0 in a [FleetInput]. That means the fleet's salesman of this name, or else a new one.
	ID   int64
	Name string
	// Terms is nil for a salesman who has none. In a [FleetInput], nil keeps those that are stored.
	Terms *Terms
}

// FleetInput is what a user says about a fleet.
type FleetInput struct {
	Name string
	// Speed, in km/h, turns distances into times. It defaults to [problem.DefaultSpeed].
	Speed float64
	// Detour multiplies straight lines where travel is estimated. It defaults to [problem.DefaultDetour].
	Detour   float64
	Salesmen []Salesman
}

// Fleet is a named group of salesmen at a depot.
type Fleet struct {
	ID        int64
	DepotID   int64
	DepotName string
	// Metric is the depot's, and places the salesmen's homes.
	Metric problem.Metric
	FleetInput
}

// NumberedSalesmen returns m salesmen named "1", "2" and so on.
func NumberedSalesmen(m int) ([]Salesman, error) {
	numbered, err := problem.NumberedSalesmen(m)
	return convert(numbered, func(s problem.Salesman) Salesman { return Salesman{Name: s.Name} }), err
}

// Fleets lists a depot's fleets by name, or those of all depots if depotID is 0.
func (s *Service) Fleets(ctx context.Context, depotID int64) ([]Fleet, error) {
	page, err := s.FleetPage(ctx, depotID, Paging{Whole: true})
	return page.Items, err
}

// FleetPage is a page of [Service.Fleets].
func (s *Service) FleetPage(ctx context.Context, depotID int64, paging Paging) (Page[Fleet], error) {
	return fleetPage(ctx, s.store.Queries, depotID, paging)
}

func fleetPage(ctx context.Context, q *db.Queries, depotID int64, paging Paging) (Page[Fleet], error) {
	if err := paging.checkSorted(); err != nil {
		return Page[Fleet]{}, err
	}
	rows, err := q.ListFleets(ctx, db.ListFleetsParams{DepotID: depotID, AfterName: paging.AfterText, After: paging.After, RowLimit: paging.rowLimit()})
	return newSortedPage(toFleets(rows), paging, func(f Fleet) (string, int64) { return f.Name, f.ID }), err
}

// Fleet returns one fleet.
func (s *Service) Fleet(ctx context.Context, id int64) (Fleet, error) {
	return getFleet(ctx, s.store.Queries, id)
}

// CreateFleet adds a fleet to a depot.
func (s *Service) CreateFleet(ctx context.Context, depotID int64, in FleetInput) (Fleet, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Fleet, error) {
		fleet, err := createFleet(ctx, tx, depotID, in)
		if err != nil {
			return Fleet{}, err
		}
		return fleet, recordFleet(ctx, tx, audit.Created, fleet, counted(len(fleet.Salesmen), "salesman", "salesmen"))
	})
}

// UpdateFleet replaces what is said about a fleet. Salesmen who are not listed are removed.
func (s *Service) UpdateFleet(ctx context.Context, id int64, in FleetInput) (Fleet, error) {
	if err := in.settle(); err != nil {
		return Fleet{}, err
	}
	return transact(ctx, s.store, func(tx store.Tx) (Fleet, error) {
		old, err := lockFleet(ctx, tx, id)
		if err != nil {
			return Fleet{}, err
		}
		if err := tx.UpdateFleet(ctx, db.UpdateFleetParams{ID: id, Name: in.Name, SpeedKmh: in.Speed, Detour: in.Detour}); err != nil {
			return Fleet{}, err
		}
		if err := saveSalesmen(ctx, tx, old, in.Salesmen); err != nil {
			return Fleet{}, err
		}
		fleet, err := getFleet(ctx, tx.Queries, id)
		if err != nil {
			return Fleet{}, err
		}
		return fleet, recordFleet(ctx, tx, audit.Edited, fleet, wordFleetEdit(old, fleet))
	})
}

// DeleteFleet removes a fleet and its what-ifs. Its other plans stay.
func (s *Service) DeleteFleet(ctx context.Context, id int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		fleet, err := lockFleet(ctx, tx, id)
		if err != nil {
			return err
		}
		if err := tx.DeleteFleet(ctx, id); err != nil {
			return err
		}
		if err := recordFleet(ctx, tx, audit.Removed, fleet, "with "+counted(len(fleet.Salesmen), "salesman", "salesmen")); err != nil {
			return err
		}
		return tx.PruneMatrixVersions(ctx, fleet.DepotID)
	})
}

// settle fills in defaults and checks the rest.
func (in *FleetInput) settle() error {
	in.Name = strings.TrimSpace(in.Name)
	in.Speed, in.Detour = cmp.Or(in.Speed, problem.DefaultSpeed), cmp.Or(in.Detour, problem.DefaultDetour)
	if err := cmp.Or(checkName("the fleet's name", in.Name), problem.CheckSpeed(in.Speed), problem.CheckDetour(in.Detour)); err != nil {
		return err
	}
	switch m := len(in.Salesmen); {
	case m == 0:
		return problem.Invalidf("there are no salesmen: a fleet needs at least one")
	case m > problem.MaxSalesmen:
		return problem.Invalidf("there are %d salesmen; the limit is %d", m, problem.MaxSalesmen)
	}
	in.Salesmen = slices.Clone(in.Salesmen)
	seen := make(map[string]bool, len(in.Salesmen))
	for i := range in.Salesmen {
		name := strings.TrimSpace(in.Salesmen[i].Name)
		if err := checkName("a salesman's name", name); err != nil {
			return err
		}
		if seen[name] {
			return problem.Invalidf("two salesmen are named %q", name)
		}
		seen[name], in.Salesmen[i].Name = true, name
	}
	return nil
}

func createFleet(ctx context.Context, tx store.Tx, depotID int64, in FleetInput) (Fleet, error) {
	if err := in.settle(); err != nil {
		return Fleet{}, err
	}
	if _, err := lockDepot(ctx, tx, depotID); err != nil {
		return Fleet{}, err
	}
	id, err := tx.CreateFleet(ctx, db.CreateFleetParams{DepotID: depotID, Name: in.Name, SpeedKmh: in.Speed, Detour: in.Detour})
	if err != nil {
		return Fleet{}, err
	}
	if err := saveSalesmen(ctx, tx, Fleet{ID: id, DepotID: depotID}, in.Salesmen); err != nil {
		return Fleet{}, err
	}
	return getFleet(ctx, tx.Queries, id)
}

// saveSalesmen turns a fleet's old salesmen into the wanted ones. Whoever stays keeps their id.
func saveSalesmen(ctx context.Context, tx store.Tx, fleet Fleet, wanted []Salesman) error {
	fleetID, old := fleet.ID, fleet.Salesmen
	free := make(map[int64]bool, len(old))
	named := make(map[string]int64, len(old))
	for _, s := range old {
		free[s.ID], named[s.Name] = true, s.ID
	}
	for _, s := range wanted {
		if s.ID != 0 && !free[s.ID] {
			return problem.Invalidf("salesman %d is not in this fleet, or is listed twice", s.ID)
		}
		delete(free, s.ID)
	}
	var kept db.UpdateSalesmenParams
	var added []db.CopySalesmenParams
	for i, s := range wanted {
		if s.ID == 0 && free[named[s.Name]] {
			s.ID = named[s.Name]
		}
		if s.ID == 0 {
			added = append(added, db.CopySalesmenParams{FleetID: fleetID, Position: int32(i), Name: s.Name})
			continue
		}
		kept.IDs = append(kept.IDs, s.ID)
		kept.Positions = append(kept.Positions, int32(i))
		kept.Names = append(kept.Names, s.Name)
	}
	if err := tx.DeleteOtherSalesmen(ctx, db.DeleteOtherSalesmenParams{FleetID: fleetID, Kept: kept.IDs}); err != nil {
		return err
	}
	if err := tx.UpdateSalesmen(ctx, kept); err != nil {
		return err
	}
	if _, err := tx.CopySalesmen(ctx, added); err != nil {
		return err
	}
	return saveTerms(ctx, tx, fleet, wanted)
}

func getFleet(ctx context.Context, q *db.Queries, id int64) (Fleet, error) {
	if id == 0 {
		return Fleet{}, notFound("fleet", id)
	}
	rows, err := q.ListFleets(ctx, db.ListFleetsParams{ID: id})
	if err != nil {
		return Fleet{}, err
	}
	if len(rows) == 0 {
		return Fleet{}, notFound("fleet", id)
	}
	return toFleets(rows)[0], nil
}

// lockFleet locks a fleet's depot, and returns the fleet as it then is.
func lockFleet(ctx context.Context, tx store.Tx, id int64) (Fleet, error) {
	fleet, err := getFleet(ctx, tx.Queries, id)
	if err != nil {
		return Fleet{}, err
	}
	if _, err := lockDepot(ctx, tx, fleet.DepotID); err != nil {
		return Fleet{}, err
	}
	return getFleet(ctx, tx.Queries, id)
}

func toFleets(rows []db.ListFleetsRow) []Fleet {
	var fleets []Fleet
	for i, row := range rows {
		if f := row.Fleet; i == 0 || f.ID != rows[i-1].Fleet.ID {
			fleets = append(fleets, Fleet{
				ID: f.ID, DepotID: f.DepotID, DepotName: row.DepotName, Metric: problem.Metric(row.Metric),
				FleetInput: FleetInput{Name: f.Name, Speed: f.SpeedKmh, Detour: f.Detour},
			})
		}
		last := &fleets[len(fleets)-1]
		last.Salesmen = append(last.Salesmen, Salesman{ID: row.Salesman.ID, Name: row.Salesman.Name, Terms: rowTerms(row)})
	}
	return fleets
}
