package api

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type fleetImportJSON struct {
	Fleet    fleetJSON `json:"fleet"`
	Created  int       `json:"created"`
	Updated  int       `json:"updated"`
	Removed  int       `json:"removed"`
	LeftOut  int       `json:"left_out"`
	Warnings []string  `json:"warnings"`
}

// serveFleetFile gives the path's id and the request's file to save.
func serveFleetFile(c echo.Context, status int, save func(int64, planning.FleetFile) (planning.FleetImport, error)) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	data, err := readFile(c)
	if err != nil {
		return err
	}
	done, err := save(id, planning.FleetFile{Name: cmp.Or(c.QueryParam("filename"), "fleet file"), Data: data})
	if err != nil {
		return err
	}
	return c.JSON(status, fleetImportJSON{
		Fleet: toFleetJSON(done.Fleet), Created: done.Added, Updated: done.Updated, Removed: done.Removed, LeftOut: done.LeftOut,
		Warnings: append([]string{}, done.Warnings...),
	})
}

func (h handler) importFleet(c echo.Context) error {
	return serveFleetFile(c, http.StatusCreated, func(depotID int64, file planning.FleetFile) (planning.FleetImport, error) {
		return h.Planning.ImportFleet(c.Request().Context(), depotID, c.QueryParam("name"), file)
	})
}

func (h handler) importSalesmen(c echo.Context) error {
	removeMissing, err := queryBool(c, "remove_missing")
	if err != nil {
		return err
	}
	return serveFleetFile(c, http.StatusOK, func(fleetID int64, file planning.FleetFile) (planning.FleetImport, error) {
		return h.Planning.ImportSalesmen(c.Request().Context(), fleetID, file, removeMissing)
	})
}

func (h handler) exportFleet(c echo.Context) error { return serveExport(c, h.Planning.ExportFleet) }
