package ui

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type fleetsView struct {
	Fleets []planning.Fleet
	// Next leads the newest fleet's depot to its first plan, and is nil once it has one.
	Next *step
}

type fleetFormView struct {
	// Fleet is zero for a new one, which needs one of Depots.
	Fleet  planning.Fleet
	Depots []planning.Depot
	Form   fleetForm
}

type fleetForm struct {
	DepotID int64  `form:"depot"`
	Name    string `form:"name"`
	Speed   string `form:"speed"`
	Detour  string `form:"detour"`
	// IDs and Names pair up as the fleet's present salesmen, so that a new name keeps a salesman's past.
	IDs   []int64  `form:"salesman_id"`
	Names []string `form:"salesman_name"`
	// Added has a new salesman on each line.
	Added string `form:"added"`
	// Size asks for numbered salesmen in place of named ones.
	Size string `form:"size"`
}

var (
	fleetsPage    = newPage[fleetsView]("fleets")
	fleetFormPage = newPage[fleetFormView]("fleet_form")
)

func (f fleetForm) input() (in planning.FleetInput, err error) {
	if len(f.IDs) != len(f.Names) {
		return in, errUnreadable
	}
	in.Name = f.Name
	if in.Speed, err = parseNumber("the speed", f.Speed); err != nil {
		return in, err
	}
	if in.Detour, err = parseNumber("the detour factor", f.Detour); err != nil {
		return in, err
	}
	in.Salesmen, err = f.salesmen()
	return in, err
}

// salesmen leaves out empty names: clearing a field is how a salesman is removed.
func (f fleetForm) salesmen() ([]planning.Salesman, error) {
	var salesmen []planning.Salesman
	add := func(id int64, name string) {
		if strings.TrimSpace(name) != "" {
			salesmen = append(salesmen, planning.Salesman{ID: id, Name: name})
		}
	}
	for i, id := range f.IDs {
		add(id, f.Names[i])
	}
	for line := range strings.Lines(f.Added) {
		add(0, line)
	}
	size, err := parseSize(f.Size)
	switch {
	case strings.TrimSpace(f.Size) == "":
		return salesmen, nil
	case err != nil:
		return nil, err
	case len(salesmen) == 0:
		return planning.NumberedSalesmen(size)
	case len(salesmen) != size:
		return nil, problem.Invalidf("the number of salesmen is %d, but the list has %s: clear one of the two", size, count(len(salesmen), "name", "names"))
	}
	return salesmen, nil
}

func (h handler) listFleets(c echo.Context) error {
	ctx := c.Request().Context()
	fleets, err := h.Planning.Fleets(ctx, 0)
	if err != nil {
		return err
	}
	view := fleetsView{Fleets: fleets}
	if len(fleets) > 0 {
		newest := slices.MaxFunc(fleets, func(a, b planning.Fleet) int { return cmp.Compare(a.ID, b.ID) })
		depot, err := h.Planning.Depot(ctx, newest.DepotID)
		if err != nil {
			return err
		}
		if view.Next, err = h.nextStep(ctx, depot); err != nil {
			return err
		}
	}
	return fleetsPage.show(c, view)
}

func (h handler) newFleet(c echo.Context) error {
	depots, err := h.depotChoices(c)
	if err != nil {
		return err
	}
	view := fleetFormView{Depots: depots, Form: fleetForm{
		DepotID: queryID(c, "depot"), Speed: formatNumber(problem.DefaultSpeed), Detour: formatNumber(problem.DefaultDetour),
	}}
	return serveForm(c, fleetFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input()
		if err != nil {
			return err
		}
		if _, err := h.Planning.CreateFleet(ctx, view.Form.DepotID, in); err != nil {
			return err
		}
		return finish(c, "/fleets", "The fleet was added.")
	})
}

func (h handler) editFleet(c echo.Context) error {
	fleet, err := load(c, h.Planning.Fleet)
	if err != nil {
		return err
	}
	view := fleetFormView{Fleet: fleet, Form: fleetForm{Name: fleet.Name, Speed: formatNumber(fleet.Speed), Detour: formatNumber(fleet.Detour)}}
	for _, salesman := range fleet.Salesmen {
		view.Form.IDs, view.Form.Names = append(view.Form.IDs, salesman.ID), append(view.Form.Names, salesman.Name)
	}
	return serveForm(c, fleetFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input()
		if err != nil {
			return err
		}
		if _, err := h.Planning.UpdateFleet(ctx, fleet.ID, in); err != nil {
			return err
		}
		return finish(c, "/fleets", "The fleet was saved.")
	})
}

func (h handler) removeFleet(c echo.Context) error {
	fleet, err := load(c, h.Planning.Fleet)
	if err != nil {
		return err
	}
	return removal{
		What: "the fleet " + fleet.Name, Consequence: "Its salesmen and what-ifs go with it. Its plans stay.", Back: "/fleets", Then: "/fleets",
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeleteFleet(ctx, fleet.ID) })
}
