package api

import (
	"github.com/labstack/echo/v4"

	"evenroute/internal/server/download"
)

func (h handler) exportPlan(c echo.Context) error   { return serveExport(c, h.Planning.ExportPlan) }
func (h handler) exportStops(c echo.Context) error  { return serveExport(c, h.Planning.ExportStops) }
func (h handler) exportMatrix(c echo.Context) error { return serveExport(c, h.Planning.ExportMatrix) }

func serveExport(c echo.Context, export download.Export) error {
	return download.Serve(c, pathID, export)
}
