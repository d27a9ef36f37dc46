package planning

import (
	"context"
	"slices"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// maxRivals is as many plans as a menu can offer.
const maxRivals = 30

// Comparison is what changes on going from one plan to another.
type Comparison struct {
	From, To Plan
	// Max and Total are To's less From's, or nil if the plans measure different things.
	Max, Total *float64
	// Routes has the salesmen of To, and then those of From alone.
	Routes []RouteChange
	// Moved counts the stops that change hands; Added and Dropped those that only To or From has.
	Moved, Added, Dropped int
	// Served counts the stops of both plans that only To has on a route, and Unserved those that only From has.
	Served, Unserved int
}

// RouteChange is what changes for one salesman.
type RouteChange struct {
	Salesman string
	// From and To are nil for a plan without this salesman.
	From, To *exporter.Route
	// Length is To's less From's, or nil if there is no such difference.
	Length       *float64
	Gains, Loses []Handover
	// Reordered means that the stops which the salesman keeps come in another order.
	Reordered bool
}

// Handover is a stop that a salesman gains or loses.
type Handover struct {
	ID, Name string
	// Other is the salesman who had it or gets it, or empty if the other plan has it on no route.
	Other string
	// Unassigned means that the other plan has the stop, but leaves it unassigned.
	Unassigned bool
}

// comparedPlan is one side of a comparison.
type comparedPlan struct {
	Plan
	routes []exporter.Route
	owners []db.PlanSalesman
	// routeOf has every stop of the plan by id, with nil for one that is unassigned.
	routeOf map[string]*exporter.Route
}

// ComparePlans compares two finished plans of one depot.
func (s *Service) ComparePlans(ctx context.Context, fromID, toID int64) (Comparison, error) {
	var from, to comparedPlan
	err := s.store.InReadTx(ctx, func(tx store.Tx) (err error) {
		if to, err = loadCompared(ctx, tx, toID); err != nil {
			return err
		}
		from, err = loadCompared(ctx, tx, fromID)
		return err
	})
	if err != nil {
		return Comparison{}, err
	}
	if from.DepotID != to.DepotID {
		return Comparison{}, problem.Invalidf("plans %d and %d are for different depots, so they share no stops", fromID, toID)
	}
	return comparePlans(from, to), nil
}

// RivalPlans lists plans to compare one with, those of the same fleet and date first.
func (s *Service) RivalPlans(ctx context.Context, id int64) ([]Plan, error) {
	rows, err := s.store.ListRivalPlans(ctx, db.ListRivalPlansParams{ID: id, RowLimit: maxRivals})
	return convert(rows, toPlan), err
}

func loadCompared(ctx context.Context, tx store.Tx, id int64) (comparedPlan, error) {
	row, err := tx.GetPlan(ctx, id)
	if err != nil {
		return comparedPlan{}, found(err, "plan", id)
	}
	if Status(row.Status) != Done {
		return comparedPlan{}, problem.Invalidf("plan %d is %s; only finished plans can be compared", id, row.Status)
	}
	result, err := loadRoutes(ctx, tx, row)
	if err != nil {
		return comparedPlan{}, err
	}
	owners, err := tx.ListRouteOwners(ctx, id)
	return comparedPlan{toPlan(row), result.Routes, owners, routesByStop(result)}, err
}

func comparePlans(from, to comparedPlan) Comparison {
	less := func(after, before float64) *float64 {
		if from.Unit != to.Unit || from.Measure != to.Measure {
			return nil
		}
		return new(after - before)
	}
	twins := pairOwners(from.owners, to.owners)
	c := Comparison{
		From: from.Plan, To: to.Plan, Max: less(to.Max, from.Max), Total: less(to.Total, from.Total), Routes: pairRoutes(from, to, twins),
		Moved: exporter.ChangedHands(exporter.StopIDs(from.routes), exporter.StopIDs(to.routes), twins),
	}
	before, after := from.routeOf, to.routeOf
	for i := range c.Routes {
		change := &c.Routes[i]
		var oldOrder, newOrder []string
		oldOrder, change.Loses = splitStops(change.From, change.To, after)
		newOrder, change.Gains = splitStops(change.To, change.From, before)
		change.Reordered = !slices.Equal(oldOrder, newOrder)
		if change.From != nil && change.To != nil {
			change.Length = less(change.To.Length, change.From.Length)
		}
	}
	for id, route := range after {
		switch was, shared := before[id]; {
		case !shared:
			c.Added++
		case was == nil && route != nil:
			c.Served++
		case was != nil && route == nil:
			c.Unserved++
		}
	}
	c.Dropped = len(before) + c.Added - len(after)
	return c
}

// pairOwners gives each salesman of to an index into from, or -1.
// It knows a salesman by id, which outlasts a renaming, and failing that by name.
func pairOwners(from, to []db.PlanSalesman) []int {
	twins, paired := slices.Repeat([]int{-1}, len(to)), make([]bool, len(from))
	pair := func(same func(a, b db.PlanSalesman) bool) {
		for i, owner := range to {
			j := slices.IndexFunc(from, func(o db.PlanSalesman) bool { return !paired[o.Salesman] && same(o, owner) })
			if twins[i] < 0 && j >= 0 {
				twins[i], paired[j] = j, true
			}
		}
	}
	pair(func(a, b db.PlanSalesman) bool { return a.SalesmanID != nil && *a.SalesmanID == orZero(b.SalesmanID) })
	pair(func(a, b db.PlanSalesman) bool { return a.Name == b.Name })
	return twins
}

func pairRoutes(from, to comparedPlan, twins []int) []RouteChange {
	changes := make([]RouteChange, len(to.routes))
	for i, twin := range twins {
		changes[i] = RouteChange{Salesman: to.routes[i].Salesman, To: &to.routes[i]}
		if twin >= 0 {
			changes[i].From = &from.routes[twin]
		}
	}
	for j := range from.routes {
		if !slices.Contains(twins, j) {
			changes = append(changes, RouteChange{Salesman: from.routes[j].Salesman, From: &from.routes[j]})
		}
	}
	return changes
}

func routesByStop(plan *exporter.Plan) map[string]*exporter.Route {
	byStop, routes := map[string]*exporter.Route{}, plan.Routes
	for _, stop := range plan.Unassigned {
		byStop[stop.ID] = nil
	}
	for i := range routes {
		for _, stop := range routes[i].Stops {
			byStop[stop.ID] = &routes[i]
		}
	}
	return byStop
}

// splitStops parts a route's stops into those that are also on its twin in the other plan, and the rest.
func splitStops(route, twin *exporter.Route, other map[string]*exporter.Route) (shared []string, rest []Handover) {
	if route == nil {
		return nil, nil
	}
	for _, stop := range route.Stops {
		switch there, planned := other[stop.ID]; there {
		case nil:
			rest = append(rest, Handover{ID: stop.ID, Name: stop.Name, Unassigned: planned})
		case twin:
			shared = append(shared, stop.ID)
		default:
			rest = append(rest, Handover{ID: stop.ID, Name: stop.Name, Other: there.Salesman})
		}
	}
	return shared, rest
}
