package planning

import (
	"cmp"
	"context"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// DepotInput is what a user says about a depot.
type DepotInput struct {
	Name string
	// Metric is Geographic, the default, or Planar. It holds for the depot's stops too.
	Metric problem.Metric
	// Point is nil for a depot that is planned with a matrix alone.
	Point *problem.Point
	// MatrixRow is the id of the depot's row in a matrix. If it is empty, a plan
	// takes the row named like the depot or "depot", else the nearest stop's.
	MatrixRow string
}

// Depot is where routes start and end.
type Depot struct {
	ID int64
	DepotInput
	// Demo marks the made-up company's depots.
	Demo bool
	// Stops counts all stops, and ActiveStops those that get planned.
	Stops, ActiveStops int
}

// Depots lists all depots by name.
func (s *Service) Depots(ctx context.Context) ([]Depot, error) {
	page, err := s.DepotPage(ctx, Paging{Whole: true})
	return page.Items, err
}

// DepotPage is a page of [Service.Depots].
func (s *Service) DepotPage(ctx context.Context, paging Paging) (Page[Depot], error) {
	if err := paging.checkSorted(); err != nil {
		return Page[Depot]{}, err
	}
	rows, err := s.store.ListDepots(ctx, db.ListDepotsParams{AfterName: paging.AfterText, After: paging.After, RowLimit: paging.rowLimit()})
	depots := convert(rows, func(row db.ListDepotsRow) Depot { return toDepot(db.GetDepotRow(row)) })
	return newSortedPage(depots, paging, func(d Depot) (string, int64) { return d.Name, d.ID }), err
}

// Depot returns one depot.
func (s *Service) Depot(ctx context.Context, id int64) (Depot, error) {
	return getDepot(ctx, s.store.Queries, id)
}

// CreateDepot adds a depot.
func (s *Service) CreateDepot(ctx context.Context, in DepotInput) (Depot, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Depot, error) {
		depot, err := createDepot(ctx, tx.Queries, in, false)
		if err != nil {
			return Depot{}, err
		}
		return depot, recordDepot(ctx, tx, audit.Created, depot.ID, depot.Name, "")
	})
}

// UpdateDepot replaces what is said about a depot. Its metric cannot change while a stop has a position.
func (s *Service) UpdateDepot(ctx context.Context, id int64, in DepotInput) (Depot, error) {
	if err := in.settle(); err != nil {
		return Depot{}, err
	}
	return transact(ctx, s.store, func(tx store.Tx) (Depot, error) {
		old, err := lockDepot(ctx, tx, id)
		if err != nil {
			return Depot{}, err
		}
		if metric := problem.Metric(old.Metric); metric != in.Metric {
			count, err := tx.CountStops(ctx, id)
			if err != nil {
				return Depot{}, err
			}
			if count.Placed > 0 {
				return Depot{}, problem.Invalidf("the depot's stops are placed by %s, so the depot must be too", DescribeMetric(metric))
			}
			if err := checkNoBases(ctx, tx.Queries, id, metric); err != nil {
				return Depot{}, err
			}
		}
		x, y := toColumns(in.Point)
		err = tx.UpdateDepot(ctx, db.UpdateDepotParams{
			ID: id, Name: in.Name, Metric: string(in.Metric), X: x, Y: y, MatrixRow: in.MatrixRow,
		})
		if err != nil {
			return Depot{}, err
		}
		// A depot that moves on to the globe gives its stops' addresses a meaning.
		if err := s.queueGeocoding(ctx, tx, id); err != nil {
			return Depot{}, err
		}
		was := toDepot(db.GetDepotRow{Depot: old}).DepotInput
		if err := recordDepot(ctx, tx, audit.Edited, id, in.Name, wordDepotEdit(was, in)); err != nil {
			return Depot{}, err
		}
		return getDepot(ctx, tx.Queries, id)
	})
}

// DeleteDepot removes a depot with its stops, fleets, matrices and plans.
// It refuses while a salesman of another depot starts or ends there.
func (s *Service) DeleteDepot(ctx context.Context, id int64) error {
	if err := checkNoVisitors(ctx, s.store.Queries, id); err != nil {
		return err
	}
	err := s.store.InTx(ctx, func(tx store.Tx) error {
		if _, err := lockDepot(ctx, tx, id); err != nil {
			return err
		}
		depot, err := getDepot(ctx, tx.Queries, id)
		if err != nil {
			return err
		}
		if _, err := tx.DeleteDepot(ctx, id); err != nil {
			return err
		}
		summary := "with " + counted(depot.Stops, "stop", "stops") + ", and its fleets, matrices and plans"
		return recordDepot(ctx, tx, audit.Removed, id, depot.Name, summary)
	})
	if store.Violates(err, "salesmen_start_depot_id_fkey") || store.Violates(err, "salesmen_end_depot_id_fkey") {
		return cmp.Or(checkNoVisitors(ctx, s.store.Queries, id), err) // one has come since
	}
	return err
}

// settle fills in defaults and checks the rest.
func (in *DepotInput) settle() error {
	in.Name, in.MatrixRow = strings.TrimSpace(in.Name), strings.TrimSpace(in.MatrixRow)
	in.Metric = cmp.Or(in.Metric, problem.Geographic)
	if in.Metric != problem.Geographic && in.Metric != problem.Planar {
		return problem.Invalidf("unknown metric %q: use geographic or planar", in.Metric)
	}
	return cmp.Or(
		checkName("the depot's name", in.Name),
		checkText("the depot's matrix row", in.MatrixRow, MaxNameLength),
		checkPoint(in.Metric, in.Point),
	)
}

func createDepot(ctx context.Context, q *db.Queries, in DepotInput, demo bool) (Depot, error) {
	if err := in.settle(); err != nil {
		return Depot{}, err
	}
	x, y := toColumns(in.Point)
	id, err := q.CreateDepot(ctx, db.CreateDepotParams{
		Name: in.Name, Metric: string(in.Metric), X: x, Y: y, MatrixRow: in.MatrixRow, Demo: demo,
	})
	return Depot{ID: id, DepotInput: in, Demo: demo}, err
}

func getDepot(ctx context.Context, q *db.Queries, id int64) (Depot, error) {
	row, err := q.GetDepot(ctx, id)
	return toDepot(row), found(err, "depot", id)
}

// lockDepot waits for all other work on a depot, and keeps it out until tx ends.
func lockDepot(ctx context.Context, tx store.Tx, id int64) (db.Depot, error) {
	depot, err := tx.LockDepot(ctx, id)
	return depot, found(err, "depot", id)
}

func toDepot(row db.GetDepotRow) Depot {
	d := row.Depot
	return Depot{
		ID:          d.ID,
		DepotInput:  DepotInput{Name: d.Name, Metric: problem.Metric(d.Metric), Point: toPoint(d.X, d.Y), MatrixRow: d.MatrixRow},
		Demo:        d.Demo || d.DemoID != nil,
		Stops:       int(row.Stops),
		ActiveStops: int(row.ActiveStops),
	}
}
