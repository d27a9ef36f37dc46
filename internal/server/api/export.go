package api

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
)

func (h handler) exportPlan(c echo.Context) error   { return serveExport(c, h.Planning.ExportPlan) }
func (h handler) exportStops(c echo.Context) error  { return serveExport(c, h.Planning.ExportStops) }
func (h handler) exportMatrix(c echo.Context) error { return serveExport(c, h.Planning.ExportMatrix) }

// serveExport sends the thing with the path's id as a file, in the query's format.
func serveExport(c echo.Context, export func(context.Context, int64, string) (exporter.Download, error)) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	file, err := export(c.Request().Context(), id, c.QueryParam("format"))
	if err != nil {
		return err
	}
	header := c.Response().Header()
	header.Set(echo.HeaderContentDisposition, file.Disposition())
	header.Set(echo.HeaderCacheControl, "no-store")
	return c.Blob(http.StatusOK, file.MediaType, file.Data)
}
