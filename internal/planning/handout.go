package planning

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/auth"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Handout is all that a [RouteLink] shows: nothing of any other salesman.
type Handout struct {
	Salesman, Fleet string
	Date            time.Time
	// Route has no stops if no plan is published, or the salesman has no work in it.
	Route      exporter.Route
	Depot      problem.Location
	Metric     problem.Metric
	TravelUnit problem.Unit
	// TravelNote labels travel that is an estimate.
	TravelNote  string
	PublishedAt time.Time
	// Ticked has the ids of the route's stops that are done.
	Ticked map[string]bool

	fleetID, salesmanID int64
	// plan is zero if none is published.
	plan Plan
}

// Handout returns what a link shows now. A secret that is unknown, expired or revoked gives [ErrNotFound].
func (s *Service) Handout(ctx context.Context, secret string) (handout Handout, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		handout, err = loadHandout(ctx, tx, secret)
		return err
	})
	return handout, err
}

// TickStop marks a stop of a link's route as done, or as not done. A tick belongs to
// the stop, fleet and date, so it holds in whichever plan is published next.
func (s *Service) TickStop(ctx context.Context, secret, stopID string, done bool) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		handout, err := loadHandout(ctx, tx, secret)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(handout.Route.Stops, func(stop exporter.Stop) bool { return stop.ID == stopID })
		if i < 0 {
			return problem.Invalidf("that stop is not on your route any more, so nothing was changed")
		}
		if handout.Ticked[stopID] == done {
			return nil
		}
		tick := db.PutTickParams{FleetID: handout.fleetID, Date: handout.Date, StopID: stopID}
		if done {
			err = tx.PutTick(ctx, tick)
		} else {
			err = tx.DeleteTick(ctx, db.DeleteTickParams(tick))
		}
		if err != nil {
			return err
		}
		// The link gives the right to tick, whoever else is signed in on that phone.
		ctx := audit.WithActor(ctx, audit.Actor{Kind: audit.ByLink, ID: handout.salesmanID, Name: handout.Salesman})
		summary := stopLabel(stopID, handout.Route.Stops[i].Name) + " is " + switched("done", !done, done)
		return recordPlan(ctx, tx, audit.Ticked, handout.plan, summary)
	})
}

func loadHandout(ctx context.Context, tx store.Tx, secret string) (Handout, error) {
	link, err := tx.GetRouteLink(ctx, auth.HashSecret(secret))
	if store.IsNoRows(err) {
		return Handout{}, ErrNotFound // Errors are logged, so this one does not name the secret.
	} else if err != nil {
		return Handout{}, err
	}
	handout := Handout{Salesman: link.Name, Fleet: link.FleetName, Date: link.Date, fleetID: link.FleetID, salesmanID: link.SalesmanID}
	plan, err := tx.GetPublishedPlan(ctx, db.GetPublishedPlanParams{FleetID: link.FleetID, Date: link.Date})
	if store.IsNoRows(err) {
		return handout, nil
	} else if err != nil {
		return Handout{}, err
	}
	progress, err := loadProgress(ctx, tx, plan)
	if err != nil {
		return Handout{}, err
	}
	result, err := loadRoutes(ctx, tx, plan)
	if err != nil {
		return Handout{}, err
	}
	handout.Depot, handout.Metric, handout.TravelUnit = result.Depot, result.Metric, result.TravelUnit
	handout.TravelNote, handout.plan = result.TravelNote(), toPlan(plan)
	handout.PublishedAt, handout.Ticked = orZero(plan.PublishedAt), map[string]bool{}
	for i, route := range result.Routes {
		if own := progress.Routes[i]; own.SalesmanID == link.SalesmanID {
			handout.Route = route
			for _, tick := range own.Ticks {
				handout.Ticked[tick.StopID] = true
			}
		}
	}
	return handout, nil
}
