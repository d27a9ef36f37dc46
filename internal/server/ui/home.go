package ui

import (
	"fmt"
	"slices"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

const recentPlans = 8

type homeView struct {
	HasDemo bool
	// Steps lead to the first plan, and are empty once there is one.
	Steps  []step
	Fleets []fleetSummary
	Recent planRows
}

type step struct {
	Title, Advice, Path string
	Done, Current       bool
}

type fleetSummary struct {
	planning.Fleet
	ActiveStops int
	// Latest is nil for a fleet that was never planned.
	Latest *planning.Plan
}

var homePage = newPage[homeView]("home")

func (h handler) home(c echo.Context) error {
	ctx := c.Request().Context()
	depots, err := h.Planning.Depots(ctx)
	if err != nil {
		return err
	}
	fleets, err := h.Planning.Fleets(ctx, 0)
	if err != nil {
		return err
	}
	recent, err := h.Planning.Plans(ctx, planning.PlanFilter{}, planning.Paging{Limit: recentPlans})
	if err != nil {
		return err
	}
	view := homeView{Recent: recent.Items}
	activeStops := map[int64]int{}
	for _, depot := range depots {
		view.HasDemo = view.HasDemo || depot.Demo
		activeStops[depot.ID] = depot.ActiveStops
	}
	for _, fleet := range fleets {
		latest, err := h.Planning.Plans(ctx, planning.PlanFilter{FleetID: fleet.ID}, planning.Paging{Limit: 1})
		if err != nil {
			return err
		}
		summary := fleetSummary{Fleet: fleet, ActiveStops: activeStops[fleet.DepotID]}
		if len(latest.Items) > 0 {
			summary.Latest = &latest.Items[0]
		}
		view.Fleets = append(view.Fleets, summary)
	}
	if len(recent.Items) == 0 {
		view.Steps = firstSteps(depots, fleets)
	}
	return homePage.show(c, view)
}

// firstSteps follows the first depot on its way to a plan.
func firstSteps(depots []planning.Depot, fleets []planning.Fleet) []step {
	var depot planning.Depot
	if len(depots) > 0 {
		depot = depots[0]
	}
	var fleet planning.Fleet
	if i := slices.IndexFunc(fleets, func(f planning.Fleet) bool { return f.DepotID == depot.ID }); i >= 0 {
		fleet = fleets[i]
	}
	steps := []step{
		{Title: "Add a depot", Advice: "Where every route starts and ends.", Path: "/depots/new", Done: depot.ID != 0},
		{Title: "Upload stops", Advice: "A spreadsheet of the places to visit.", Path: depotPath(depot.ID) + "/stops/import", Done: depot.Stops > 0},
		{Title: "Add a fleet", Advice: "The salesmen who share the work.", Path: fmt.Sprint("/fleets/new?depot=", depot.ID), Done: fleet.ID != 0},
		{Title: "Make a plan", Advice: "Evenroute makes the longest route as short as it can.", Path: planFormPath(fleet.ID)},
	}
	steps[slices.IndexFunc(steps, func(s step) bool { return !s.Done })].Current = true
	return steps
}
