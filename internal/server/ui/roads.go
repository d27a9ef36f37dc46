package ui

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

type roadsView struct {
	HasRouter bool
	planning.LegCounts
}

var roadsPage = newPage[roadsView]("roads")

func (h handler) mountRoads(r router) {
	r.pages.Match(getAndPost, "/roads", h.manageRoads, require(auth.Admin))
}

// Size words the room that the legs take.
func (v roadsView) Size() string {
	if v.Bytes < 1e6 {
		return fmt.Sprintf("%.1f kB", float64(v.Bytes)/1e3)
	}
	return fmt.Sprintf("%.1f MB", float64(v.Bytes)/1e6)
}

func (h handler) manageRoads(c echo.Context) error {
	ctx := c.Request().Context()
	if c.Request().Method == http.MethodPost {
		if err := h.Planning.RefreshLegs(ctx); err != nil {
			return err
		}
		return finish(c, "/roads", "The stored legs are forgotten. The next plan on roads asks the router for all of its own.")
	}
	counts, err := h.Planning.LegCounts(ctx)
	if err != nil {
		return err
	}
	return roadsPage.show(c, roadsView{h.Planning.HasRouter(), counts})
}
