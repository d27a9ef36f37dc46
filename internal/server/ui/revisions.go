package ui

import (
	"fmt"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type pinsView struct {
	Fleet planning.Fleet
	Pins  []planning.Pin
}

var (
	revisionsPage = newPage[[]planning.Plan]("revisions")
	pinsPage      = newPage[pinsView]("pins")
)

func (h handler) listRevisions(c echo.Context) error {
	revisions, err := load(c, h.Planning.Revisions)
	if err != nil {
		return err
	}
	return revisionsPage.show(c, revisions)
}

func (h handler) listPins(c echo.Context) error {
	fleet, err := load(c, h.Planning.Fleet)
	if err != nil {
		return err
	}
	pins, err := h.Planning.Pins(c.Request().Context(), fleet.ID)
	if err != nil {
		return err
	}
	return pinsPage.show(c, pinsView{fleet, pins})
}

func (h handler) removePin(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.DeletePin(c.Request().Context(), id, c.QueryParam("stop")); err != nil {
		return err
	}
	return finish(c, fmt.Sprintf("/fleets/%d/pins", id), "Unpinned.")
}
