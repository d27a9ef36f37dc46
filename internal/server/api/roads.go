package api

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

type roadsJSON struct {
	HasRouter bool       `json:"has_router"`
	Legs      int64      `json:"leg_count"`
	Positions int64      `json:"position_count"`
	Bytes     int64      `json:"bytes"`
	Oldest    *time.Time `json:"oldest_asked_at"`
}

func (h handler) mountRoads(route, adminRoute router) {
	route(http.MethodGet, "/roads", h.getRoads)
	adminRoute(http.MethodPost, "/roads/refresh", noBody(h.refreshRoads))
	route(http.MethodPost, "/plans/:id/shapes", noBody(h.retryShapes))
}

func (h handler) getRoads(c echo.Context) error {
	counts, err := h.Planning.LegCounts(c.Request().Context())
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, roadsJSON{
		HasRouter: h.Planning.HasRouter(), Legs: counts.Legs, Positions: counts.Positions, Bytes: counts.Bytes, Oldest: nullable(counts.Oldest.UTC()),
	})
}

func (h handler) refreshRoads(c echo.Context) error {
	if err := h.Planning.RefreshLegs(c.Request().Context()); err != nil {
		return err
	}
	return h.getRoads(c)
}

func (h handler) retryShapes(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.RetryShapes(c.Request().Context(), id); err != nil {
		return err
	}
	return h.getPlan(c)
}
