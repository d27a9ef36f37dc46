// Package download sends exports as files, alike for the pages and the API.
package download

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
)

// Export makes a file of the thing with an id, in the format of a name.
type Export func(ctx context.Context, id int64, format string) (exporter.Download, error)

// Serve sends the thing with the path's id, in the query's format. Pages and API each refuse a bad id in their own way.
func Serve(c echo.Context, pathID func(echo.Context) (int64, error), export Export) error {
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
