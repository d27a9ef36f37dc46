package planning

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// bases are the depots at which a fleet's salesmen might start or end.
type bases struct {
	own    db.Depot
	depots map[int64]db.Depot
	// named has their ids by their names in lower case.
	named map[string][]int64
}

// readBases keeps the depots from being removed until tx ends.
func readBases(ctx context.Context, tx store.Tx, ownID int64) (bases, error) {
	rows, err := tx.ShareDepots(ctx)
	depots := make(map[int64]db.Depot, len(rows))
	named := make(map[string][]int64, len(rows))
	for _, depot := range rows {
		name := strings.ToLower(depot.Name)
		named[name] = append(named[name], depot.ID)
		depots[depot.ID] = depot
	}
	return bases{own: depots[ownID], depots: depots, named: named}, err
}

// baseColumns is a start or an end as it is stored. The zero value is the fleet's depot.
type baseColumns struct {
	depotID *int64
	x, y    *float64
	none    bool
}

// columns checks a start or an end, as which says.
func (b bases) columns(which string, base problem.Base, depotID int64) (baseColumns, error) {
	metric := problem.Metric(b.own.Metric)
	switch depot, known := b.depots[depotID]; {
	case depotID == b.own.ID:
		return baseColumns{}, nil
	case known && depot.Metric != b.own.Metric:
		return baseColumns{}, problem.Invalidf("the %s cannot be at %q, which is placed by %s while %q uses %s",
			which, depot.Name, DescribeMetric(problem.Metric(depot.Metric)), b.own.Name, DescribeMetric(metric))
	case known:
		return baseColumns{depotID: &depotID}, nil
	case depotID != 0:
		return baseColumns{}, problem.Invalidf("the %s is at depot %d, which does not exist", which, depotID)
	case base.None || base.Place == nil:
		return baseColumns{none: base.None}, nil
	case base.Place.Point == nil:
		return baseColumns{}, problem.Invalidf("the %s is at home, which needs its %s", which, DescribeMetric(metric))
	}
	if err := metric.Check(*base.Place.Point); err != nil {
		return baseColumns{}, fmt.Errorf("the %s: %w", which, err)
	}
	x, y := toColumns(base.Place.Point)
	return baseColumns{x: x, y: y}, nil
}

// rowBases names a salesman's start and end as a matrix must label them.
func rowBases(row db.ListFleetsRow) (start, end problem.Base) {
	s := row.Salesman
	from, to := toPoint(s.StartX, s.StartY), toPoint(s.EndX, s.EndY)
	home := s.Name + "'s home"
	endHome := home
	if from != nil && !samePointee(from, to) {
		endHome = s.Name + "'s second home"
	}
	start.None, end.None = s.StartNone, s.EndNone
	start.Place = cmp.Or(depotPlace(row.StartName, row.StartRow, toPoint(row.StartDepotX, row.StartDepotY)), homePlace(home, from))
	end.Place = cmp.Or(depotPlace(row.EndName, row.EndRow, toPoint(row.EndDepotX, row.EndDepotY)), homePlace(endHome, to))
	return start, end
}

func depotPlace(name, matrixRow string, point *problem.Point) *problem.Location {
	if name == "" {
		return nil
	}
	return &problem.Location{ID: cmp.Or(matrixRow, name), Name: name, Point: point}
}

func homePlace(name string, point *problem.Point) *problem.Location {
	if point == nil {
		return nil
	}
	return &problem.Location{ID: name, Name: name, Point: point}
}

// checkNoVisitors refuses to remove a depot at which another depot's salesmen start or end.
func checkNoVisitors(ctx context.Context, q *db.Queries, depotID int64) error {
	rows, err := q.ListVisitors(ctx, depotID)
	if err != nil || len(rows) == 0 {
		return err
	}
	return problem.Invalidf("the depot cannot be removed while salesmen of other depots start or end there: %s", nameSalesmen(rows))
}

// checkNoBases refuses to change a depot's metric while a start or an end depends on it.
func checkNoBases(ctx context.Context, q *db.Queries, depotID int64, metric problem.Metric) error {
	rows, err := q.ListBasedSalesmen(ctx, depotID)
	if err != nil || len(rows) == 0 {
		return err
	}
	return problem.Invalidf("the depot must stay placed by %s, as these salesmen's starts or ends are: %s", DescribeMetric(metric),
		nameSalesmen(convert(rows, func(row db.ListBasedSalesmenRow) db.ListVisitorsRow { return db.ListVisitorsRow(row) })))
}

func nameSalesmen(rows []db.ListVisitorsRow) string {
	const named = 10
	names := convert(rows[:min(named, len(rows))], func(row db.ListVisitorsRow) string {
		return fmt.Sprintf("%s (%s, %s)", row.Name, row.FleetName, row.DepotName)
	})
	if len(rows) > named {
		names = append(names, fmt.Sprintf("and %d more", len(rows)-named))
	}
	return strings.Join(names, ", ")
}
