package ui

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type fleetView struct {
	Fleet    planning.Fleet
	Salesmen []salesmanRow
}

// salesmanRow is a salesman's terms in brief. What is not ruled is empty.
type salesmanRow struct {
	ID                                int64
	Name, Route, Shift, Break, Skills string
	Limits                            []string
}

type salesmanFormView struct {
	Fleet planning.Fleet
	Name  string
	// Depots are the others that are placed as the fleet's is.
	Depots []planning.Depot
	Form   termsForm
}

var (
	fleetPage        = newPage[fleetView]("fleet")
	salesmanFormPage = newPage[salesmanFormView]("salesman_form")
)

func fleetPath(id int64) string { return fmt.Sprint("/fleets/", id) }

func newSalesmanRow(s planning.Salesman) salesmanRow {
	t := s.TermsOrNone()
	row := salesmanRow{ID: s.ID, Name: s.Name, Skills: strings.Join(t.Skills, ", ")}
	from, to := baseName(t.Start, t.StartDepot, "first stop"), baseName(t.End, t.EndDepot, "last stop")
	if row.Route = "From " + from + " to " + to; from == to {
		row.Route = "From " + from + " and back"
	}
	if t.Shift != nil {
		row.Shift = wordWindows(*t.Shift)
	}
	if t.Break.Seconds != 0 {
		row.Break = fmt.Sprintf("%.4g min break, beginning %s", t.Break.Seconds/60, wordWindows(t.Break.Window))
	}
	if t.Capacity != nil {
		row.Limits = append(row.Limits, "Carries "+t.Capacity.String())
	}
	if t.MaxStops != 0 {
		row.Limits = append(row.Limits, "At most "+count(t.MaxStops, "stop", "stops"))
	}
	if t.SpeedFactor != 0 {
		row.Limits = append(row.Limits, "Speed × "+formatNumber(t.SpeedFactor))
	}
	return row
}

func baseName(base problem.Base, depotID int64, openEnd string) string {
	switch {
	case base.None:
		return "the " + openEnd
	case depotID != 0:
		return base.Place.Name
	case base.Place != nil:
		return "home"
	}
	return "the depot"
}

func (h handler) showFleet(c echo.Context) error {
	fleet, err := load(c, h.Planning.Fleet)
	if err != nil {
		return err
	}
	view := fleetView{Fleet: fleet}
	for _, salesman := range fleet.Salesmen {
		view.Salesmen = append(view.Salesmen, newSalesmanRow(salesman))
	}
	return fleetPage.show(c, view)
}

func (h handler) editSalesman(c echo.Context) error {
	fleet, err := load(c, h.Planning.Fleet)
	if err != nil {
		return err
	}
	id, err := strconv.ParseInt(c.Param("salesman"), 10, 64)
	if err != nil {
		return errNotFound
	}
	salesman, err := fleet.Salesman(id)
	if err != nil {
		return err
	}
	depots, err := h.Planning.Depots(c.Request().Context())
	if err != nil {
		return err
	}
	depots = slices.DeleteFunc(depots, func(d planning.Depot) bool { return d.ID == fleet.DepotID || d.Metric != fleet.Metric })
	view := salesmanFormView{fleet, salesman.Name, depots, newTermsForm(salesman.TermsOrNone())}
	return serveForm(c, salesmanFormPage, &view, &view.Form, func(ctx context.Context) error {
		terms, err := view.Form.input(fleet.Metric)
		if err != nil {
			return err
		}
		if _, err := h.Planning.SetTerms(ctx, fleet.ID, id, terms); err != nil {
			return err
		}
		return finish(c, fleetPath(fleet.ID), "The terms were saved.")
	})
}
