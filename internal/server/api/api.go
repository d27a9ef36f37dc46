// Package api serves the JSON API that docs/api.md describes.
package api

import (
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

// Deps is what the API works with.
type Deps struct {
	Planning *planning.Service
	Auth     *auth.Service
	Logger   *slog.Logger
}

type handler struct{ Deps }

// router mounts a handler, with the query parameters that it knows.
type router func(method, path string, handle echo.HandlerFunc, query ...string)

// Register mounts the API on g. Every route needs a token: a viewer's to read, a planner's for all else.
func Register(g *echo.Group, deps Deps) {
	h := handler{deps}
	g.Use(h.replyProblems, h.authorize)
	route := func(method, path string, handle echo.HandlerFunc, query ...string) {
		g.Add(method, path, handle, onlyQuery(query))
	}

	route(http.MethodGet, "/overview", h.overview, "date")

	route(http.MethodGet, "/depots", h.listDepots)
	route(http.MethodPost, "/depots", h.createDepot)
	route(http.MethodGet, "/depots/:id", h.getDepot)
	route(http.MethodPatch, "/depots/:id", h.updateDepot)
	route(http.MethodDelete, "/depots/:id", remove(deps.Planning.DeleteDepot))

	route(http.MethodGet, "/depots/:id/stops", h.listStops, "q", "active", "sort", "after", "limit")
	route(http.MethodPost, "/depots/:id/stops", h.createStop)
	route(http.MethodPost, "/depots/:id/stops/import", h.importStops, "filename", "dry_run", "deactivate_missing")
	route(http.MethodPatch, "/depots/:id/stops", h.switchStops)
	route(http.MethodGet, "/depots/:id/export", h.exportStops, "format")
	route(http.MethodGet, "/depots/:id/stops/:stop", h.getStop)
	route(http.MethodPatch, "/depots/:id/stops/:stop", h.updateStop)
	route(http.MethodDelete, "/depots/:id/stops/:stop", h.deleteStop)

	route(http.MethodGet, "/fleets", h.listFleets, "depot_id")
	route(http.MethodPost, "/fleets", h.createFleet)
	route(http.MethodGet, "/fleets/:id", h.getFleet)
	route(http.MethodPatch, "/fleets/:id", h.updateFleet)
	route(http.MethodDelete, "/fleets/:id", remove(deps.Planning.DeleteFleet))
	route(http.MethodPost, "/depots/:id/fleets/import", h.importFleet, "name", "filename")
	route(http.MethodPost, "/fleets/:id/import", h.importSalesmen, "filename", "remove_missing")
	route(http.MethodGet, "/fleets/:id/export", h.exportFleet, "format")
	route(http.MethodGet, "/fleets/:id/salesmen/:salesman/terms", h.getTerms)
	route(http.MethodPatch, "/fleets/:id/salesmen/:salesman/terms", h.updateTerms)
	route(http.MethodGet, "/fleets/:id/absences", h.listAbsences, "from")
	route(http.MethodPut, "/fleets/:id/absences/:date", h.setAbsent)

	route(http.MethodGet, "/matrices", h.listMatrices, "depot_id")
	route(http.MethodPost, "/depots/:id/matrices", h.createMatrix, "name", "unit", "filename")
	route(http.MethodGet, "/matrices/:id", h.getMatrix)
	route(http.MethodGet, "/matrices/:id/export", h.exportMatrix, "format")
	route(http.MethodPatch, "/matrices/:id", h.renameMatrix)
	route(http.MethodPut, "/matrices/:id/cells", h.replaceMatrix, "unit", "filename")
	route(http.MethodDelete, "/matrices/:id", remove(deps.Planning.DeleteMatrix))

	route(http.MethodGet, "/plans", h.listPlans, "depot_id", "fleet_id", "after", "limit")
	route(http.MethodPost, "/plans", h.createPlan)
	route(http.MethodGet, "/plans/:id", h.getPlan)
	route(http.MethodGet, "/plans/:id/export", h.exportPlan, "format")
	route(http.MethodDelete, "/plans/:id", remove(deps.Planning.DeletePlan))
	h.mountLive(route)
	h.mountEdit(route)
	h.mountPublish(route)
	h.mountHandout(route)
	h.mountWhatIf(route)
	h.mountSchedules(route)
	h.mountReview(route)
	h.mountRoads(route)
	h.mountWebhook(route)
}

func (h handler) authorize(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		scheme, token, _ := strings.Cut(r.Header.Get(echo.HeaderAuthorization), " ")
		if !strings.EqualFold(scheme, "Bearer") {
			return unauthorized(c, `send the header "Authorization: Bearer TOKEN"; "evenroute token create" makes a token`)
		}
		identity, err := h.Auth.TokenIdentity(r.Context(), strings.TrimSpace(token))
		if errors.Is(err, auth.ErrDenied) {
			return unauthorized(c, "the token is not known")
		}
		if err != nil {
			return err
		}
		needed := auth.Planner
		if r.Method == http.MethodGet {
			needed = auth.Viewer
		}
		if !identity.Role.Allows(needed) {
			return refuse(http.StatusForbidden, "this needs the role %s, and the token has %s", needed, identity.Role)
		}
		c.SetRequest(r.WithContext(auth.WithIdentity(r.Context(), identity)))
		return next(c)
	}
}

func unauthorized(c echo.Context, detail string) error {
	c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
	return refuse(http.StatusUnauthorized, "%s", detail)
}

// onlyQuery refuses other parameters than the known ones, so that a misspelt one is not ignored.
func onlyQuery(known []string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			for name := range c.QueryParams() {
				if !slices.Contains(known, name) {
					return refuse(http.StatusBadRequest, "unknown query parameter %q", name)
				}
			}
			return next(c)
		}
	}
}
