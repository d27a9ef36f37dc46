package ui

import (
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

const recentPlans = 8

type homeView struct {
	HasDemo bool
	// BeyondDemo is the next step to a plan of the user's own, while there is only the demo's.
	BeyondDemo *step
	// Steps lead to the first plan, and are empty once there is one.
	Steps  []step
	Date   shownDate
	Fleets []fleetCard
	Recent planRows
}

type fleetCard struct {
	planning.FleetDay
	// Progress is filled if the plan is published.
	Progress planning.Progress
}

// shownDate is the day that a page is about.
type shownDate struct{ time.Time }

// ISO is the date as addresses and fields hold it.
func (d shownDate) ISO() string { return d.Format(time.DateOnly) }

// Plus is the date that many days later.
func (d shownDate) Plus(days int) shownDate { return shownDate{d.AddDate(0, 0, days)} }

// IsToday goes by the server's clock.
func (d shownDate) IsToday() bool { return d.Equal(planning.Today()) }

// queryDate reads the query's date, which defaults to today.
func queryDate(c echo.Context) (shownDate, error) {
	date, err := planning.ParseDate(c.QueryParam("date"))
	if date.IsZero() {
		date = planning.Today()
	}
	return shownDate{date}, err
}

// Waiting is that of all the plans on the page.
func (v homeView) Waiting() string {
	plans := slices.Clone(v.Recent)
	for _, fleet := range v.Fleets {
		if fleet.Plan != nil {
			plans = append(plans, *fleet.Plan)
		}
	}
	return plans.Waiting()
}

// Working counts the salesmen who are not absent.
func (f fleetCard) Working() int { return len(f.Fleet.Salesmen) - len(f.Absent) }

var homePage = newPage[homeView]("home")

func (h handler) home(c echo.Context) (err error) {
	ctx := c.Request().Context()
	var view homeView
	if view.Date, err = queryDate(c); err != nil {
		return err
	}
	depots, err := h.Planning.Depots(ctx)
	if err != nil {
		return err
	}
	view.HasDemo = slices.ContainsFunc(depots, func(d planning.Depot) bool { return d.Demo })
	recent, err := h.Planning.PlansByDate(ctx, 0, planning.Paging{Limit: recentPlans})
	if err != nil {
		return err
	}
	if view.Recent = recent.Items; len(view.Recent) == 0 {
		var first planning.Depot
		if len(depots) > 0 {
			first = depots[0]
		}
		if view.Steps, err = h.firstSteps(ctx, first); err != nil {
			return err
		}
		return homePage.show(c, view)
	}
	if view.HasDemo {
		if view.BeyondDemo, err = h.stepBeyondDemo(ctx, depots); err != nil {
			return err
		}
	}
	days, err := h.Planning.Overview(ctx, view.Date.Time)
	if err != nil {
		return err
	}
	for _, day := range days {
		card := fleetCard{FleetDay: day}
		if day.Plan != nil && day.Plan.Published {
			if card.Progress, err = h.Planning.Progress(ctx, day.Plan.ID); err != nil {
				return err
			}
		}
		view.Fleets = append(view.Fleets, card)
	}
	return homePage.show(c, view)
}
