package ui

import (
	"context"
	"errors"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

type publishView struct {
	Possible bool
	// OtherID is the plan that is published in this one's place, or 0.
	OtherID int64
	// Progress is filled for a published plan.
	Progress planning.Progress
	Rivals   []planning.Plan
}

func (h handler) mountPublish(r router) {
	r.action("/plans/:id/publish", h.publishPlan)
	r.action("/plans/:id/unpublish", h.unpublishPlan)
	r.view("/plans/:id/compare", h.comparePlans)
}

func (h handler) fillPublish(c echo.Context, view *planView) (err error) {
	if view.Status != planning.Done {
		return nil
	}
	ctx, publish := c.Request().Context(), &view.Publish
	if publish.Rivals, err = h.Planning.RivalPlans(ctx, view.ID); err != nil {
		return err
	}
	if view.Published {
		publish.Progress, err = h.Planning.Progress(ctx, view.ID)
		return err
	}
	publish.Possible = view.CheckPublishable() == nil
	publish.OtherID, err = h.publishedInstead(ctx, view.Plan)
	return err
}

// publishedInstead returns the id of another plan that is published for plan's fleet and date, or 0.
func (h handler) publishedInstead(ctx context.Context, plan planning.Plan) (int64, error) {
	other, err := h.Planning.PublishedPlan(ctx, plan.FleetID, plan.Date)
	if errors.Is(err, planning.ErrNotFound) || other.ID == plan.ID {
		return 0, nil
	}
	return other.ID, err
}

func (h handler) publishPlan(c echo.Context) error {
	plan, err := load(c, func(ctx context.Context, id int64) (planning.Plan, error) {
		user, _ := auth.IdentityFrom(ctx)
		return h.Planning.PublishPlan(ctx, id, user.Name)
	})
	if err != nil {
		return err
	}
	message := "Published. The salesmen's links for this day show this plan."
	if plan.Unassigned > 0 {
		message += " Nobody goes to its " + count(plan.Unassigned, "unassigned stop", "unassigned stops") + "."
	}
	return finish(c, planPath(plan.ID), message)
}

func (h handler) unpublishPlan(c echo.Context) error {
	plan, err := load(c, h.Planning.UnpublishPlan)
	if err != nil {
		return err
	}
	return finish(c, planPath(plan.ID), "Withdrawn. Links and ticks are kept for the next plan that you publish for this day.")
}
