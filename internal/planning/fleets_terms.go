package planning

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Terms is how a salesman works. A capacity uses the first dimension of a load alone.
type Terms struct {
	// Terms comes back with the places of its bases filled in. Going in, a place is a home, and only its point counts.
	problem.Terms
	// StartDepot and EndDepot are the ids of depots, or 0. They overrule Start and End.
	StartDepot, EndDepot int64
}

// SetLimits takes limits that are nil for none. It refuses a 0 that would silently mean the same.
func (t *Terms) SetLimits(capacity *float64, maxStops *int, speedFactor *float64) error {
	switch {
	case maxStops != nil && *maxStops == 0:
		return problem.Invalidf("the most stops cannot be 0: give none for no limit, or mark the salesman as absent")
	case speedFactor != nil && *speedFactor == 0:
		return problem.Invalidf("the speed factor cannot be 0: give none for the fleet's speed")
	}
	t.Capacity, t.MaxStops, t.SpeedFactor = nil, orZero(maxStops), orZero(speedFactor)
	if capacity != nil {
		t.Capacity = &problem.Load{*capacity}
	}
	return nil
}

// TermsOrNone returns the salesman's terms, which are zero if there are none.
func (s Salesman) TermsOrNone() Terms { return orZero(s.Terms) }

// problemSalesman is a salesman as a plan takes them.
func problemSalesman(s Salesman) problem.Salesman {
	return problem.Salesman{Name: s.Name, Terms: s.TermsOrNone().Terms}
}

// Salesman returns the fleet's salesman with an id.
func (f Fleet) Salesman(id int64) (Salesman, error) {
	i := slices.IndexFunc(f.Salesmen, func(s Salesman) bool { return s.ID == id })
	if i < 0 {
		return Salesman{}, notFound("salesman", id)
	}
	return f.Salesmen[i], nil
}

// SetTerms replaces one salesman's terms. Earlier plans keep them as they were.
func (s *Service) SetTerms(ctx context.Context, fleetID, salesmanID int64, terms Terms) (Salesman, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Salesman, error) {
		fleet, err := lockFleet(ctx, tx, fleetID)
		if err != nil {
			return Salesman{}, err
		}
		salesman, err := fleet.Salesman(salesmanID)
		if err != nil {
			return Salesman{}, err
		}
		salesman.Terms = &terms
		if err := saveTerms(ctx, tx, fleet, []Salesman{salesman}); err != nil {
			return Salesman{}, err
		}
		saved, err := getFleet(ctx, tx.Queries, fleetID)
		if err != nil {
			return Salesman{}, err
		}
		if err := recordFleet(ctx, tx, audit.Edited, saved, wordFleetEdit(fleet, saved)); err != nil {
			return Salesman{}, err
		}
		return saved.Salesman(salesmanID)
	})
}

// saveTerms checks and stores the terms of those salesmen who come with any. It finds them by name.
func saveTerms(ctx context.Context, tx store.Tx, fleet Fleet, salesmen []Salesman) error {
	salesmen = slices.DeleteFunc(slices.Clone(salesmen), func(s Salesman) bool { return s.Terms == nil })
	if len(salesmen) == 0 {
		return nil
	}
	bases, err := readBases(ctx, tx, fleet.DepotID)
	if err != nil {
		return err
	}
	for _, s := range salesmen {
		row, err := s.Terms.row(bases)
		if err != nil {
			return fmt.Errorf("salesman %q: %w", s.Name, err)
		}
		row.FleetID, row.Name = fleet.ID, s.Name
		if err := tx.SetTerms(ctx, row); err != nil {
			return err
		}
	}
	return nil
}

// row checks the terms, and returns their columns.
func (t Terms) row(bases bases) (db.SetTermsParams, error) {
	start, startErr := bases.columns("start", t.Start, t.StartDepot)
	end, endErr := bases.columns("end", t.End, t.EndDepot)
	row := db.SetTermsParams{
		StartDepotID: start.depotID, StartX: start.x, StartY: start.y, StartNone: start.none,
		EndDepotID: end.depotID, EndX: end.x, EndY: end.y, EndNone: end.none,
		MaxStops: int32(t.MaxStops), SpeedFactor: cmp.Or(t.SpeedFactor, 1), Skills: skillsColumn(t.Skills),
	}
	if t.Shift != nil {
		row.ShiftFrom, row.ShiftTo = &t.Shift.From, &t.Shift.To
	}
	if t.Break.Seconds != 0 {
		row.BreakSeconds, row.BreakFrom, row.BreakTo = t.Break.Seconds, t.Break.Window.From, t.Break.Window.To
	}
	if t.Capacity != nil {
		row.Capacity = &t.Capacity[0]
	}
	return row, cmp.Or(startErr, endErr, t.Check(), checkSkillsText(t.Skills))
}

// rowTerms returns nil for a salesman without terms.
func rowTerms(row db.ListFleetsRow) *Terms {
	s := row.Salesman
	t := Terms{StartDepot: orZero(s.StartDepotID), EndDepot: orZero(s.EndDepotID), Terms: problem.Terms{
		Break:    problem.Break{Seconds: s.BreakSeconds, Window: problem.Window{From: s.BreakFrom, To: s.BreakTo}},
		MaxStops: int(s.MaxStops), Skills: columnSkills(s.Skills),
	}}
	t.Start, t.End = rowBases(row)
	if s.ShiftFrom != nil {
		t.Shift = &problem.Window{From: *s.ShiftFrom, To: *s.ShiftTo}
	}
	if s.Capacity != nil {
		t.Capacity = &problem.Load{*s.Capacity}
	}
	if s.SpeedFactor != 1 {
		t.SpeedFactor = s.SpeedFactor
	}
	if reflect.ValueOf(t).IsZero() {
		return nil
	}
	return &t
}
