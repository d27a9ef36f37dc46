package api

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type editBody struct {
	StopID   string `json:"stop_id"`
	Route    int    `json:"route"`
	Place    int    `json:"place"`
	Pinned   *bool  `json:"pinned"`
	Unassign bool   `json:"unassign"`
}

type pinJSON struct {
	StopID       string `json:"stop_id"`
	StopName     string `json:"stop_name"`
	SalesmanID   int64  `json:"salesman_id"`
	SalesmanName string `json:"salesman_name"`
}

func (h handler) mountEdit(route router) {
	route(http.MethodPost, "/plans/:id/edit", h.editPlan)
	route(http.MethodPost, "/plans/:id/undo", noBody(h.undoEdit))
	route(http.MethodGet, "/plans/:id/revisions", h.listRevisions, "after", "limit")
	route(http.MethodGet, "/fleets/:id/pins", h.listPins, "after", "limit")
	route(http.MethodDelete, "/fleets/:id/pins/:stop", h.deletePin)
}

func (h handler) editPlan(c echo.Context) error {
	var body editBody
	if err := decode(c, &body); err != nil {
		return err
	}
	return replyRevision(c, func(id int64) (planning.Plan, error) {
		return h.Planning.EditPlan(c.Request().Context(), id, planning.Edit(body))
	})
}

func (h handler) undoEdit(c echo.Context) error {
	return replyRevision(c, func(id int64) (planning.Plan, error) { return h.Planning.UndoEdit(c.Request().Context(), id) })
}

// replyRevision names the newest revision in the Location header, after a conflict too.
func replyRevision(c echo.Context, revise func(id int64) (planning.Plan, error)) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	locate := func(plan planning.Plan) {
		plans, _, _ := strings.Cut(c.Path(), ":id")
		c.Response().Header().Set(echo.HeaderLocation, fmt.Sprint(plans, plan.ID))
	}
	plan, err := revise(id)
	if stale, ok := errors.AsType[planning.StaleError](err); ok {
		locate(stale.Newest)
	}
	if err != nil {
		return err
	}
	locate(plan)
	return c.JSON(http.StatusCreated, toPlanJSON(plan))
}

func (h handler) listRevisions(c echo.Context) error {
	return replyListUnder(c, queryPagingOrWhole, h.Planning.RevisionPage, toPlanJSON)
}

func (h handler) listPins(c echo.Context) error {
	return replyListUnder(c, queryPagingOrWhole, h.Planning.PinPage, func(pin planning.Pin) pinJSON { return pinJSON(pin) })
}

func (h handler) deletePin(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	stopID, err := pathStopID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.DeletePin(c.Request().Context(), id, stopID); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func pathStopID(c echo.Context) (string, error) {
	// Echo routes on the raw path where there is one, and then leaves parameters escaped.
	if c.Request().URL.RawPath == "" {
		return c.Param("stop"), nil
	}
	id, err := url.PathUnescape(c.Param("stop"))
	if err != nil {
		return "", echo.ErrNotFound
	}
	return id, nil
}
