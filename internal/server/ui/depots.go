package ui

import (
	"context"
	"fmt"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type depotView struct {
	Depot    planning.Depot
	Next     *step
	List     stopList
	Fleets   []planning.Fleet
	Matrices []planning.Matrix
	// Unlocated is zero where nothing is to be said of them.
	Unlocated planning.Unlocated
	Geocoder  bool
}

type depotFormView struct {
	// Depot is zero for a new one.
	Depot planning.Depot
	Form  depotForm
}

type depotForm struct {
	Name      string         `form:"name"`
	Metric    problem.Metric `form:"metric"`
	X         string         `form:"x"`
	Y         string         `form:"y"`
	MatrixRow string         `form:"matrix_row"`
}

var (
	depotsPage    = newPage[[]planning.Depot]("depots")
	depotPage     = newPage[depotView]("depot")
	depotFormPage = newPage[depotFormView]("depot_form")
)

// Badge says where the locating of a stop stands. It is empty if there is nothing to wait for or to do.
func (v depotView) Badge(stop planning.Stop) string {
	switch {
	case !stop.Locatable(v.Depot.Metric):
		return ""
	case stop.Lookup != planning.LookupNone:
		return "To review"
	case v.Unlocated.Waiting == 0:
		return ""
	case v.Geocoder:
		return "Being located"
	}
	return "Not located"
}

func depotPath(id int64) string { return fmt.Sprint("/depots/", id) }

func (f depotForm) input() (planning.DepotInput, error) {
	point, err := parsePoint(f.Metric, f.X, f.Y)
	return planning.DepotInput{Name: f.Name, Metric: f.Metric, Point: point, MatrixRow: f.MatrixRow}, err
}

func (h handler) listDepots(c echo.Context) error {
	depots, err := h.Planning.Depots(c.Request().Context())
	if err != nil {
		return err
	}
	return depotsPage.show(c, depots)
}

func (h handler) showDepot(c echo.Context) error {
	ctx := c.Request().Context()
	depot, err := load(c, h.Planning.Depot)
	if err != nil {
		return err
	}
	view := depotView{Depot: depot, Geocoder: h.Planning.HasGeocoder()}
	if view.List, err = h.listStops(c, depot.ID); err != nil {
		return err
	}
	if view.Next, err = h.nextStep(ctx, depot); err != nil {
		return err
	}
	if view.Fleets, err = h.Planning.Fleets(ctx, depot.ID); err != nil {
		return err
	}
	if view.Matrices, err = h.Planning.Matrices(ctx, depot.ID); err != nil {
		return err
	}
	if view.Unlocated, err = h.Planning.Unlocated(ctx, depot.ID); err != nil {
		return err
	}
	if !view.Geocoder && len(view.Matrices) > 0 { // Such stops are meant to have no position.
		view.Unlocated.Waiting = 0
	}
	return depotPage.show(c, view)
}

func (h handler) newDepot(c echo.Context) error {
	view := depotFormView{Form: depotForm{Metric: problem.Geographic}}
	return serveForm(c, depotFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input()
		if err != nil {
			return err
		}
		depot, err := h.Planning.CreateDepot(ctx, in)
		if err != nil {
			return err
		}
		return finish(c, depotPath(depot.ID), "The depot was added.")
	})
}

func (h handler) editDepot(c echo.Context) error {
	depot, err := load(c, h.Planning.Depot)
	if err != nil {
		return err
	}
	view := depotFormView{depot, depotForm{Name: depot.Name, Metric: depot.Metric, MatrixRow: depot.MatrixRow}}
	view.Form.X, view.Form.Y = formatPoint(depot.Point)
	return serveForm(c, depotFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input()
		if err != nil {
			return err
		}
		if _, err := h.Planning.UpdateDepot(ctx, depot.ID, in); err != nil {
			return err
		}
		return finish(c, depotPath(depot.ID), "The depot was saved.")
	})
}

func (h handler) removeDepot(c echo.Context) error {
	depot, err := load(c, h.Planning.Depot)
	if err != nil {
		return err
	}
	if depot.Demo {
		return h.removeDemo(c)
	}
	return removal{
		What:        "the depot " + depot.Name,
		Consequence: fmt.Sprintf("With it go its %s, and all its fleets, matrices and plans.", count(depot.Stops, "stop", "stops")),
		Back:        depotPath(depot.ID), Then: "/depots",
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeleteDepot(ctx, depot.ID) })
}

// depotChoices lists the depots that a new fleet or matrix can belong to.
func (h handler) depotChoices(c echo.Context) ([]planning.Depot, error) {
	depots, err := h.Planning.Depots(c.Request().Context())
	if err == nil && len(depots) == 0 {
		err = problem.Invalidf("fleets and matrices belong to a depot: add one first")
	}
	return depots, err
}
