package ui

import (
	"cmp"
	"context"

	"github.com/labstack/echo/v4"

	"evenroute/internal/due"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type stopFormView struct {
	Depot planning.Depot
	// Key is 0 for a new stop.
	Key  int64
	Form stopForm
	// Geocoder is whether the depot's addresses can be located.
	Geocoder bool
	// Found is the place that the geocoder took the address for, if the position is the geocoder's.
	Found string
}

type stopForm struct {
	ID       string `form:"id"`
	Name     string `form:"name"`
	Address  string `form:"address"`
	Notes    string `form:"notes"`
	X        string `form:"x"`
	Y        string `form:"y"`
	Minutes  string `form:"minutes"`
	Active   bool   `form:"active"`
	Weekdays string `form:"due_weekdays"`
	Dates    string `form:"due_dates"`
	NeedsForm
}

var stopFormPage = newPage[stopFormView]("stop_form")

func (f stopForm) input(metric problem.Metric) (planning.StopInput, error) {
	point, pointErr := parsePoint(metric, f.X, f.Y)
	minutes, minutesErr := parseNumber("the service time", f.Minutes)
	days, daysErr := due.Parse(f.Weekdays, f.Dates)
	needs, needsErr := f.needs()
	return planning.StopInput{
		ID: f.ID, Name: f.Name, Address: f.Address, Notes: f.Notes, Point: point, Service: minutes * 60, Active: f.Active, Due: days, Needs: needs,
	}, cmp.Or(pointErr, minutesErr, daysErr, needsErr)
}

// locates reports whether a depot's stops can do with an address.
func (h handler) locates(depot planning.Depot) bool {
	return depot.Metric.OnGlobe() && h.Planning.HasGeocoder()
}

func (h handler) newStop(c echo.Context) error {
	depot, err := load(c, h.Planning.Depot)
	if err != nil {
		return err
	}
	view := stopFormView{Depot: depot, Form: stopForm{Active: true}, Geocoder: h.locates(depot)}
	return serveForm(c, stopFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input(depot.Metric)
		if err != nil {
			return err
		}
		if _, err := h.Planning.CreateStop(ctx, depot.ID, in); err != nil {
			return err
		}
		return finish(c, depotPath(depot.ID), "The stop was added.")
	})
}

func (h handler) editStop(c echo.Context) error {
	stop, err := load(c, h.Planning.Stop)
	if err != nil {
		return err
	}
	depot, err := h.Planning.Depot(c.Request().Context(), stop.DepotID)
	if err != nil {
		return err
	}
	view := stopFormView{Depot: depot, Key: stop.Key, Geocoder: h.locates(depot), Form: stopForm{
		ID: stop.ID, Name: stop.Name, Address: stop.Address, Notes: stop.Notes, Minutes: formatNumber(stop.Service / 60), Active: stop.Active,
		Weekdays: stop.Due.Weekdays.String(), Dates: stop.Due.Dates.String(), NeedsForm: newNeedsForm(stop.Needs),
	}}
	view.Form.X, view.Form.Y = formatPoint(stop.Point)
	if stop.Lookup == planning.LookupFound {
		view.Found = cmp.Or(stop.LookupNote, stop.Address)
	}
	return serveForm(c, stopFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input(depot.Metric)
		if err != nil {
			return err
		}
		if _, err := h.Planning.UpdateStop(ctx, stop.Key, in); err != nil {
			return err
		}
		return finish(c, depotPath(depot.ID), "The stop was saved.")
	})
}

func (h handler) removeStop(c echo.Context) error {
	stop, err := load(c, h.Planning.Stop)
	if err != nil {
		return err
	}
	return removal{
		What:        "the stop " + cmp.Or(stop.Name, stop.ID),
		Consequence: "Earlier plans keep it. To leave it out only for now, make it inactive instead.",
		Back:        depotPath(stop.DepotID), Then: depotPath(stop.DepotID),
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeleteStop(ctx, stop.Key) })
}
