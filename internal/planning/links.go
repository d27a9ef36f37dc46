package planning

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/auth"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// minLinkLife keeps a link for a day in the past from being born expired.
const minLinkLife = 12 * time.Hour

// RouteLink opens a salesman's route in whichever plan is published for one date.
type RouteLink struct {
	SalesmanID int64
	Salesman   string
	// Secret cannot be had again: only its hash is stored.
	Secret    string
	ExpiresAt time.Time
}

// Path is the address of the phone page. The secret is in the query, which no log holds.
func (l RouteLink) Path() string { return "/route?key=" + l.Secret }

// CreateRouteLinks makes a link for one salesman of a published plan, in place of any that they
// have for its date. With a salesmanID of 0, it makes one for each who has stops and no link.
func (s *Service) CreateRouteLinks(ctx context.Context, planID, salesmanID int64) ([]RouteLink, error) {
	return transact(ctx, s.store, func(tx store.Tx) ([]RouteLink, error) {
		plan, err := lockedPlan(ctx, tx, planID)
		if err != nil {
			return nil, err
		}
		if !plan.Published {
			return nil, problem.Invalidf("plan %d is not published; publish it before handing it out", planID)
		}
		progress, err := loadProgress(ctx, tx, plan)
		if err != nil {
			return nil, err
		}
		routes := slices.DeleteFunc(progress.Routes, func(r RouteProgress) bool {
			if salesmanID != 0 {
				return r.SalesmanID != salesmanID
			}
			return !r.NeedsLink()
		})
		if salesmanID != 0 && len(routes) == 0 {
			return nil, problem.Invalidf("plan %d has no salesman with the id %d", planID, salesmanID)
		}
		expiry := linkExpiry(plan.Date, time.Now())
		links := make([]RouteLink, len(routes))
		for i, route := range routes {
			links[i] = RouteLink{SalesmanID: route.SalesmanID, Salesman: route.Salesman, Secret: auth.NewSecret(), ExpiresAt: expiry}
			if err := tx.PutRouteLink(ctx, db.PutRouteLinkParams{
				SalesmanID: route.SalesmanID, Date: plan.Date, SecretHash: auth.HashSecret(links[i].Secret), ExpiresAt: expiry,
			}); err != nil {
				return nil, err
			}
			if err := recordLink(ctx, tx, audit.Created, route.SalesmanID, route.Salesman, plan.Date); err != nil {
				return nil, err
			}
		}
		return links, nil
	})
}

// RevokeRouteLink ends a salesman's link for a plan's date. Their ticks stay.
func (s *Service) RevokeRouteLink(ctx context.Context, planID, salesmanID int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		plan, err := tx.GetPlan(ctx, planID)
		if err != nil {
			return found(err, "plan", planID)
		}
		links, err := tx.ListRouteLinks(ctx, db.ListRouteLinksParams{FleetID: orZero(plan.FleetID), Date: plan.Date})
		if err != nil {
			return err
		}
		i := slices.IndexFunc(links, func(l db.ListRouteLinksRow) bool { return l.SalesmanID == salesmanID })
		if i < 0 {
			return notFound("a link for salesman", salesmanID)
		}
		if err := tx.DeleteRouteLink(ctx, db.DeleteRouteLinkParams{SalesmanID: salesmanID, Date: plan.Date}); err != nil {
			return err
		}
		return recordLink(ctx, tx, audit.Revoked, salesmanID, links[i].Name, plan.Date)
	})
}

func recordLink(ctx context.Context, tx store.Tx, action audit.Action, salesmanID int64, salesman string, date time.Time) error {
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Link, ID: salesmanID, Name: salesman}, "for "+date.Format(time.DateOnly))
}

// linkExpiry is the end of the day after date in UTC, by when date is over in every time zone.
func linkExpiry(date, now time.Time) time.Time {
	if end := date.AddDate(0, 0, 2); end.Sub(now) > minLinkLife {
		return end
	}
	return now.Add(minLinkLife).Truncate(time.Minute)
}
