package ui

import (
	"cmp"
	"context"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type fleetImportView struct {
	// Fleet is zero for a new one, which needs one of Depots.
	Fleet  planning.Fleet
	Depots []planning.Depot
	Form   fleetImportForm
}

type fleetImportForm struct {
	DepotID       int64  `form:"depot"`
	Name          string `form:"name"`
	Rows          string `form:"rows"`
	RemoveMissing bool   `form:"remove_missing"`
}

var fleetImportPage = newPage[fleetImportView]("fleet_import")

func (view *fleetImportView) serve(c echo.Context, save func(context.Context, planning.FleetFile) (planning.FleetImport, error)) error {
	return serveForm(c, fleetImportPage, view, &view.Form, func(ctx context.Context) error {
		name, data, err := importForm{Rows: view.Form.Rows}.file(c)
		if err != nil {
			return err
		}
		done, err := save(ctx, planning.FleetFile{Name: name, Data: data})
		if err != nil {
			return err
		}
		return finishUpload(c, fleetPath(done.Fleet.ID), done.Summary()+".", done.Warnings)
	})
}

func (h handler) uploadFleet(c echo.Context) error {
	depots, err := h.depotChoices(c)
	if err != nil {
		return err
	}
	view := fleetImportView{Depots: depots, Form: fleetImportForm{DepotID: cmp.Or(queryID(c, "depot"), depots[0].ID)}}
	return view.serve(c, func(ctx context.Context, file planning.FleetFile) (planning.FleetImport, error) {
		return h.Planning.ImportFleet(ctx, view.Form.DepotID, view.Form.Name, file)
	})
}

func (h handler) uploadSalesmen(c echo.Context) error {
	fleet, err := load(c, h.Planning.Fleet)
	if err != nil {
		return err
	}
	view := fleetImportView{Fleet: fleet}
	return view.serve(c, func(ctx context.Context, file planning.FleetFile) (planning.FleetImport, error) {
		return h.Planning.ImportSalesmen(ctx, fleet.ID, file, view.Form.RemoveMissing)
	})
}

func (h handler) exportFleet(c echo.Context) error   { return serveExport(c, h.Planning.ExportFleet) }
func (h handler) fleetTemplate(c echo.Context) error { return serveExport(c, h.Planning.FleetTemplate) }
