package ui

import (
	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/server/download"
)

func (h handler) exportPlan(c echo.Context) error   { return serveExport(c, h.Planning.ExportPlan) }
func (h handler) exportStops(c echo.Context) error  { return serveExport(c, h.Planning.ExportStops) }
func (h handler) exportMatrix(c echo.Context) error { return serveExport(c, h.Planning.ExportMatrix) }

func serveExport(c echo.Context, export download.Export) error {
	return download.Serve(c, pathID, export)
}

// Formats lists those that the matrix can take, which depends on its size alone.
func (m matrixRow) Formats() exporter.Formats[*problem.Matrix] {
	return exporter.MatrixFormats.For(&problem.Matrix{IDs: make([]string, m.Locations)})
}
