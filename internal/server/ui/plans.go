package ui

import (
	"context"
	"fmt"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type plansView struct {
	Plans  planRows
	Pager  pager
	Fleets []planning.Fleet
	// FleetID is 0 if the plans are those of all fleets.
	FleetID int64
}

type planView struct {
	planning.Plan
	// Result is nil unless the plan is done.
	Result  *drawnResult
	Live    liveView
	Edit    editView
	Publish publishView
}

// planRows is a table of plans.
type planRows []planning.Plan

var (
	plansPage = newPage[plansView]("plans")
	planPage  = newPage[planView]("plan")
)

func planPath(id int64) string { return fmt.Sprint("/plans/", id) }

func planFormPath(fleetID int64) string { return fmt.Sprintf("/fleets/%d/plan", fleetID) }

// Waiting describes the plans that have yet to end, and changes when one of them moves on.
func (rows planRows) Waiting() string {
	var state strings.Builder
	for _, plan := range rows {
		if plan.Status.Pending() {
			fmt.Fprintf(&state, "%d:%s ", plan.ID, plan.Status)
		}
	}
	return state.String()
}

func (h handler) listPlans(c echo.Context) error {
	ctx := c.Request().Context()
	view := plansView{FleetID: queryID(c, "fleet")}
	plans, err := h.Planning.PlansByDate(ctx, view.FleetID, paging(c))
	if err != nil {
		return err
	}
	if view.Fleets, err = h.Planning.Fleets(ctx, 0); err != nil {
		return err
	}
	view.Plans, view.Pager = plans.Items, newSortedPager(c, plans.Next, plans.NextText)
	return plansPage.show(c, view)
}

func (h handler) showPlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	plan, final, err := h.Planning.PlanOutline(c.Request().Context(), id)
	if err != nil {
		return err
	}
	view := planView{Plan: plan}
	for _, fill := range []func(echo.Context, *planView) error{h.fillLive, h.fillEdit, h.fillPublish} {
		if err := fill(c, &view); err != nil {
			return err
		}
	}
	if plan.Status == planning.Done {
		if err := h.fillResult(c, &view, final); err != nil {
			return err
		}
	}
	return planPage.show(c, view)
}

func (h handler) removePlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	plan, _, err := h.Planning.PlanOutline(c.Request().Context(), id)
	if err != nil {
		return err
	}
	return removal{
		What: fmt.Sprintf("plan %d of %s", id, plan.FleetName), Consequence: "Its routes and history go with it.", Back: planPath(id), Then: "/plans",
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeletePlan(ctx, id) })
}

// NewPlanPath leads to the planning form, by way of the fleets if it is not clear which is meant.
func (v plansView) NewPlanPath() string {
	switch {
	case v.FleetID != 0:
		return planFormPath(v.FleetID)
	case len(v.Fleets) == 1:
		return planFormPath(v.Fleets[0].ID)
	}
	return "/fleets"
}
