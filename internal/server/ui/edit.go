package ui

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type editView struct {
	planning.Editing
	// Offered is whether this user may edit this revision.
	Offered bool
}

// stopEdit is what a stop's row shows of editing.
type stopEdit struct {
	// PlanID is 0 unless the user may edit this revision.
	PlanID int64
	Pinned bool
}

// offRoutes, as a form's route, leaves the stop unassigned.
const offRoutes = -1

// editForm is sent by its page, by a drop, and again after a conflict. The stop's id is in the query.
type editForm struct {
	Route int    `form:"route"`
	Place string `form:"place"`
	// Pinned holds "false" and then, from a ticked box, "true". A drop sends neither.
	Pinned []bool `form:"pinned"`
}

type editFormView struct {
	planning.Plan
	Form   editForm
	Routes []editRoute
	StopID string
	// Label, Salesman and Place tell of the stop before the edit. Place is 0 for an unassigned one, which has a Reason.
	Label, Salesman, Reason string
	Place                   int
}

type editRoute struct {
	exporter.Route
	Number int
}

type conflictView struct {
	Newest planning.Plan
	// Refused is the edit that came too late, or nil for an undo.
	Refused *editFormView
}

var (
	editPage     = newPage[editFormView]("edit_form")
	conflictPage = newPage[conflictView]("edit_conflict")
)

func (h handler) mountEdit(r router) {
	r.form("/plans/:id/edit", h.editPlan)
	r.action("/plans/:id/undo", h.undoEdit)
	r.view("/plans/:id/revisions", h.listRevisions)
	r.view("/fleets/:id/pins", h.listPins)
	r.action("/fleets/:id/pins/remove", h.removePin)
}

func (h handler) fillEdit(c echo.Context, view *planView) (err error) {
	if view.Status != planning.Done {
		return nil
	}
	ctx := c.Request().Context()
	if view.Edit.Editing, err = h.Planning.Editing(ctx, view.ID); err != nil {
		return err
	}
	user, _ := auth.IdentityFrom(ctx)
	view.Edit.Offered = view.Edit.Open && user.Role.Allows(auth.Planner)
	return nil
}

// mark gives each stop of a plan's result its pin, and its way to be edited.
func (v editView) mark(result *resultView, planID int64) {
	var row stopEdit
	if v.Offered {
		row.PlanID = planID
	}
	for _, route := range result.Routes {
		for i := range route.Stops {
			_, row.Pinned = v.Pins[route.Stops[i].ID]
			route.Stops[i].Edit = row
		}
	}
	for i, stop := range result.Unassigned {
		_, row.Pinned = v.Pins[stop.ID]
		result.Unassigned[i].Edit = row
	}
}

func (h handler) editPlan(c echo.Context) error {
	view, err := load(c, func(ctx context.Context, id int64) (editFormView, error) {
		return h.newEditFormView(ctx, id, c.QueryParam("stop"))
	})
	if err != nil {
		return err
	}
	return serveForm(c, editPage, &view, &view.Form, func(ctx context.Context) error {
		edit, err := view.Form.edit(view.StopID)
		if err != nil {
			return err
		}
		plan, err := h.Planning.EditPlan(ctx, view.ID, edit)
		return showRevision(c, plan, err, &view)
	})
}

func (h handler) newEditFormView(ctx context.Context, id int64, stopID string) (editFormView, error) {
	plan, result, err := h.Planning.Plan(ctx, id)
	if err != nil || result == nil {
		return editFormView{}, cmp.Or[error](err, errNotFound)
	}
	editing, err := h.Planning.Editing(ctx, id)
	if err != nil {
		return editFormView{}, err
	}
	pin, pinned := editing.Pins[stopID]
	view := editFormView{Plan: plan, StopID: stopID, Form: editForm{Pinned: []bool{pinned}}}
	for i, route := range result.Routes {
		view.Routes = append(view.Routes, editRoute{route, i + 1})
		for j, stop := range route.Stops {
			if stop.ID == stopID {
				view.Form.Route = i + 1
				view.Label, view.Salesman, view.Place = cmp.Or(stop.Name, stop.ID), route.Salesman, j+1
			}
		}
	}
	for _, stop := range result.Unassigned {
		if stop.ID == stopID {
			view.Label, view.Reason = cmp.Or(stop.Name, stop.ID), stop.Reason
			view.Form.Route = pin + 1
		}
	}
	if view.Label == "" {
		return editFormView{}, errNotFound
	}
	return view, nil
}

// Ticked reports whether the form asks for a pin.
func (f editForm) Ticked() bool { return len(f.Pinned) > 0 && f.Pinned[len(f.Pinned)-1] }

func (f editForm) edit(stopID string) (edit planning.Edit, err error) {
	edit = planning.Edit{StopID: stopID, Route: f.Route}
	if len(f.Pinned) > 0 {
		edit.Pinned = new(f.Ticked())
	}
	if f.Route == offRoutes {
		edit.Route, edit.Unassign = 0, true
		return edit, nil
	}
	if place := strings.TrimSpace(f.Place); place != "" {
		if edit.Place, err = strconv.Atoi(place); err != nil || edit.Place < 1 {
			return edit, problem.Invalidf("the place, %.40q, is not a whole number from 1", place)
		}
	}
	return edit, nil
}

func (h handler) undoEdit(c echo.Context) error {
	plan, err := load(c, h.Planning.UndoEdit)
	return showRevision(c, plan, err, nil)
}

// showRevision leads to the revision that an edit made, or to the one that came before it could.
func showRevision(c echo.Context, plan planning.Plan, err error, refused *editFormView) error {
	if stale, ok := errors.AsType[planning.StaleError](err); ok {
		return conflictPage.render(c, http.StatusConflict, conflictView{stale.Newest, refused}, "")
	}
	if err != nil {
		return err
	}
	return redirect(c, planPath(plan.ID))
}
