// Package api serves the JSON API that the OpenAPI document in openapi/ describes.
package api

import (
	"log/slog"
	"net/http"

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

// router mounts a handler, with the query parameters that it knows. A POST that takes no body needs [noBody].
type router func(method, path string, handle echo.HandlerFunc, query ...string)

func newRouter(g *echo.Group, guards ...echo.MiddlewareFunc) router {
	return func(method, path string, handle echo.HandlerFunc, query ...string) {
		if method == http.MethodGet || method == http.MethodDelete {
			handle = noBody(handle)
		}
		g.Add(method, path, onlyQuery(query, handle), guards...)
	}
}

// Register mounts the API on g. Every route needs a token: a viewer's to read, a planner's for all else,
// and an administrator's for an adminRoute.
func Register(g *echo.Group, deps Deps) {
	h := handler{deps}
	g.Use(h.replyProblems, h.authorize)
	route, adminRoute := newRouter(g), newRouter(g, adminOnly)

	route(http.MethodGet, "/openapi.json", serveDocument)
	route(http.MethodGet, "/overview", h.overview, "date", "after", "limit")
	adminRoute(http.MethodGet, "/audit", h.listAudit, "actor", "action", "thing", "thing_id", "q", "from", "to", "after", "limit")

	route(http.MethodGet, "/depots", h.listDepots, "after", "limit")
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

	route(http.MethodGet, "/fleets", h.listFleets, "depot_id", "after", "limit")
	route(http.MethodPost, "/fleets", h.createFleet)
	route(http.MethodGet, "/fleets/:id", h.getFleet)
	route(http.MethodPatch, "/fleets/:id", h.updateFleet)
	route(http.MethodDelete, "/fleets/:id", remove(deps.Planning.DeleteFleet))
	route(http.MethodPost, "/depots/:id/fleets/import", h.importFleet, "name", "filename")
	route(http.MethodPost, "/fleets/:id/import", h.importSalesmen, "filename", "remove_missing")
	route(http.MethodGet, "/fleets/:id/export", h.exportFleet, "format")
	route(http.MethodGet, "/fleets/:id/salesmen/:salesman/terms", h.getTerms)
	route(http.MethodPatch, "/fleets/:id/salesmen/:salesman/terms", h.updateTerms)
	route(http.MethodGet, "/fleets/:id/absences", h.listAbsences, "from", "after", "limit")
	route(http.MethodPut, "/fleets/:id/absences/:date", h.setAbsent)

	route(http.MethodGet, "/matrices", h.listMatrices, "depot_id", "after", "limit")
	route(http.MethodPost, "/depots/:id/matrices", h.createMatrix, "name", "unit", "filename")
	route(http.MethodGet, "/matrices/:id", h.getMatrix)
	route(http.MethodGet, "/matrices/:id/export", h.exportMatrix, "format")
	route(http.MethodPatch, "/matrices/:id", h.renameMatrix)
	route(http.MethodPut, "/matrices/:id/cells", h.replaceMatrix, "unit", "filename")
	route(http.MethodDelete, "/matrices/:id", remove(deps.Planning.DeleteMatrix))

	route(http.MethodGet, "/plans", h.listPlans, "depot_id", "fleet_id", "after", "limit")
	route(http.MethodPost, "/plans", idempotent(h.createPlan))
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
	h.mountRoads(route, adminRoute)
	h.mountWebhook(adminRoute)
}
