package api

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
)

type comparisonJSON struct {
	From     planJSON          `json:"from"`
	To       planJSON          `json:"to"`
	Max      *float64          `json:"max_change"`
	Total    *float64          `json:"total_change"`
	Moved    int               `json:"moved"`
	Added    int               `json:"added"`
	Dropped  int               `json:"dropped"`
	Served   int               `json:"served"`
	Unserved int               `json:"unserved"`
	Routes   []routeChangeJSON `json:"routes"`
}

type routeChangeJSON struct {
	Salesman   string   `json:"salesman"`
	FromLength *float64 `json:"from_length"`
	ToLength   *float64 `json:"to_length"`
	Gains      []string `json:"gains"`
	Loses      []string `json:"loses"`
	Reordered  bool     `json:"reordered"`
}

func (h handler) mountPublish(route router) {
	route(http.MethodPost, "/plans/:id/publish", noBody(h.publishPlan))
	route(http.MethodPost, "/plans/:id/unpublish", noBody(h.unpublishPlan))
	route(http.MethodGet, "/plans/:id/compare", h.comparePlans, "with")
}

func (h handler) publishPlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	ctx := c.Request().Context()
	caller, _ := auth.IdentityFrom(ctx)
	plan, err := h.Planning.PublishPlan(ctx, id, caller.Name)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toPlanJSON(plan))
}

func (h handler) unpublishPlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	plan, err := h.Planning.UnpublishPlan(c.Request().Context(), id)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toPlanJSON(plan))
}

func (h handler) comparePlans(c echo.Context) error {
	id, idErr := pathID(c)
	with, withErr := queryNumber(c, "with")
	if err := cmp.Or(idErr, withErr); err != nil {
		return err
	}
	if with == 0 {
		return refuse(http.StatusBadRequest, `"with" is missing: give the id of the plan to compare with`)
	}
	diff, err := h.Planning.ComparePlans(c.Request().Context(), with, id)
	if err != nil {
		return err
	}
	out := comparisonJSON{
		From: toPlanJSON(diff.From), To: toPlanJSON(diff.To), Max: diff.Max, Total: diff.Total,
		Moved: diff.Moved, Added: diff.Added, Dropped: diff.Dropped, Served: diff.Served, Unserved: diff.Unserved,
	}
	for _, r := range diff.Routes {
		out.Routes = append(out.Routes, routeChangeJSON{
			Salesman: r.Salesman, FromLength: lengthOrNull(r.From), ToLength: lengthOrNull(r.To),
			Gains: changedStopIDs(r.Gains), Loses: changedStopIDs(r.Loses), Reordered: r.Reordered,
		})
	}
	return c.JSON(http.StatusOK, out)
}

func lengthOrNull(route *exporter.Route) *float64 {
	if route == nil {
		return nil
	}
	return &route.Length
}

func changedStopIDs(stops []planning.Handover) []string {
	ids := make([]string, len(stops))
	for i, stop := range stops {
		ids[i] = stop.ID
	}
	return ids
}
