package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// switchBody names its stops by either IDs or Matching.
type switchBody struct {
	Active   *bool    `json:"active"`
	IDs      []string `json:"ids"`
	Matching *string  `json:"matching"`
}

type switchedJSON struct {
	Changed int `json:"changed"`
}

// findStops reads a page of the stops that the query asks for.
func (h handler) findStops(c echo.Context, depotID int64) (planning.Page[planning.Stop], error) {
	var none planning.Page[planning.Stop]
	paging, err := queryPaging(c)
	if err != nil {
		return none, err
	}
	search := planning.StopSearch{Text: c.QueryParam("q"), Sort: c.QueryParam("sort")}
	switch active := c.QueryParam("active"); active {
	case "":
	case "true", "false":
		search.Active = new(active == "true")
	default:
		return none, refuse(http.StatusBadRequest, `"active" must be true or false, not %q`, active)
	}
	if search == (planning.StopSearch{}) { // These pages skip no stop when others are removed meanwhile.
		return h.Planning.Stops(c.Request().Context(), depotID, paging)
	}
	page, _, err := h.Planning.SearchStops(c.Request().Context(), depotID, search, paging)
	return page, err
}

func (h handler) switchStops(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	var body switchBody
	if err := decode(c, &body); err != nil {
		return err
	}
	var reply switchedJSON
	switch ctx := c.Request().Context(); {
	case body.Active == nil:
		err = problem.Invalidf(`"active" is missing`)
	case (body.IDs == nil) == (body.Matching == nil):
		err = problem.Invalidf(`give either "ids" or "matching"`)
	case body.IDs != nil:
		reply.Changed, err = h.Planning.SwitchStops(ctx, id, body.IDs, *body.Active)
	default:
		reply.Changed, err = h.Planning.SwitchMatchingStops(ctx, id, planning.StopSearch{Text: *body.Matching}, *body.Active)
	}
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, reply)
}
