package api

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type depotBody struct {
	Name string `json:"name"`
	positionJSON
	// Metric counts only for a depot without a position.
	Metric    problem.Metric `json:"metric"`
	MatrixRow string         `json:"matrix_row"`
}

type depotJSON struct {
	ID int64 `json:"id"`
	depotBody
	Demo            bool `json:"demo"`
	StopCount       int  `json:"stop_count"`
	ActiveStopCount int  `json:"active_stop_count"`
}

func toDepotJSON(d planning.Depot) depotJSON {
	return depotJSON{
		ID:        d.ID,
		depotBody: depotBody{Name: d.Name, positionJSON: toPositionJSON(d.Metric, d.Point), Metric: d.Metric, MatrixRow: d.MatrixRow},
		Demo:      d.Demo, StopCount: d.Stops, ActiveStopCount: d.ActiveStops,
	}
}

// readDepot lays the request's fields over body.
func readDepot(c echo.Context, body depotBody) (planning.DepotInput, error) {
	if err := decode(c, &body); err != nil {
		return planning.DepotInput{}, err
	}
	metric, point, err := body.point()
	return planning.DepotInput{Name: body.Name, Metric: cmp.Or(metric, body.Metric), Point: point, MatrixRow: body.MatrixRow}, err
}

func (h handler) pathDepot(c echo.Context) (planning.Depot, error) {
	id, err := pathID(c)
	if err != nil {
		return planning.Depot{}, err
	}
	return h.Planning.Depot(c.Request().Context(), id)
}

func (h handler) listDepots(c echo.Context) error {
	paging, err := queryPagingOrWhole(c)
	if err != nil {
		return err
	}
	page, err := h.Planning.DepotPage(c.Request().Context(), paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toDepotJSON)
}

func (h handler) createDepot(c echo.Context) error {
	in, err := readDepot(c, depotBody{})
	if err != nil {
		return err
	}
	depot, err := h.Planning.CreateDepot(c.Request().Context(), in)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusCreated, toDepotJSON(depot))
}

func (h handler) getDepot(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toDepotJSON(depot))
}

func (h handler) updateDepot(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	in, err := readDepot(c, toDepotJSON(depot).depotBody)
	if err != nil {
		return err
	}
	if depot, err = h.Planning.UpdateDepot(c.Request().Context(), depot.ID, in); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toDepotJSON(depot))
}
