package api

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/due"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// stopJSON is both the body and the reply. The API knows a stop by its depot and its own id.
type stopJSON struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Address string `json:"address"`
	Notes   string `json:"notes"`
	positionJSON
	Service  float64  `json:"service_seconds"`
	Active   bool     `json:"active"`
	Weekdays []string `json:"due_weekdays"`
	Dates    []string `json:"due_dates"`
	needsJSON
	// These are ignored in a body.
	Lookup     planning.Lookup `json:"lookup,omitempty"`
	LookupNote string          `json:"lookup_note,omitempty"`
}

func toStopJSON(depot planning.Depot, s planning.Stop) stopJSON {
	return stopJSON{
		ID: s.ID, Name: s.Name, Address: s.Address, Notes: s.Notes,
		positionJSON: toPositionJSON(depot.Metric, s.Point), Service: s.Service, Active: s.Active,
		Weekdays: s.Due.Weekdays.Names(), Dates: s.Due.Dates.List(), needsJSON: toNeedsJSON(s.Needs),
		Lookup: s.Lookup, LookupNote: s.LookupNote,
	}
}

// readStop lays the request's fields over body.
func readStop(c echo.Context, depot planning.Depot, body stopJSON) (planning.StopInput, error) {
	if err := decode(c, &body); err != nil {
		return planning.StopInput{}, err
	}
	metric, point, err := body.point()
	if point != nil && metric != depot.Metric {
		err = problem.Invalidf("the stops of %q are placed by %s", depot.Name, planning.DescribeMetric(depot.Metric))
	}
	days, daysErr := due.Parse(strings.Join(body.Weekdays, ","), strings.Join(body.Dates, ","))
	needs, needsErr := body.needs()
	return planning.StopInput{
		ID: body.ID, Name: body.Name, Address: body.Address, Notes: body.Notes,
		Point: point, Service: body.Service, Active: body.Active, Due: days, Needs: needs,
	}, cmp.Or(err, daysErr, needsErr)
}

func (h handler) pathStop(c echo.Context) (planning.Depot, planning.Stop, error) {
	depot, err := h.pathDepot(c)
	if err != nil {
		return depot, planning.Stop{}, err
	}
	id, err := pathStopID(c)
	if err != nil {
		return depot, planning.Stop{}, err
	}
	stop, err := h.Planning.StopByID(c.Request().Context(), depot.ID, id)
	return depot, stop, err
}

func (h handler) listStops(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	page, err := h.findStops(c, depot.ID)
	if err != nil {
		return err
	}
	return replyList(c, page, func(s planning.Stop) stopJSON { return toStopJSON(depot, s) })
}

func (h handler) createStop(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	in, err := readStop(c, depot, stopJSON{Active: true})
	if err != nil {
		return err
	}
	stop, err := h.Planning.CreateStop(c.Request().Context(), depot.ID, in)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusCreated, toStopJSON(depot, stop))
}

func (h handler) getStop(c echo.Context) error {
	depot, stop, err := h.pathStop(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toStopJSON(depot, stop))
}

func (h handler) updateStop(c echo.Context) error {
	depot, stop, err := h.pathStop(c)
	if err != nil {
		return err
	}
	in, err := readStop(c, depot, toStopJSON(depot, stop))
	if err != nil {
		return err
	}
	if stop, err = h.Planning.UpdateStop(c.Request().Context(), stop.Key, in); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toStopJSON(depot, stop))
}

func (h handler) deleteStop(c echo.Context) error {
	_, stop, err := h.pathStop(c)
	if err != nil {
		return err
	}
	if err := h.Planning.DeleteStop(c.Request().Context(), stop.Key); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
