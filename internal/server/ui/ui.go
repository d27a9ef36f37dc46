// Package ui serves the pages. Every action is a plain form, whose address
// shows it on GET and takes it on POST. Handlers turn text into the inputs of
// planning and auth, and their results into the views of web/templates.
package ui

import (
	"log/slog"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

// Deps is what the pages call.
type Deps struct {
	Planning *planning.Service
	Auth     *auth.Service
	// Logger gets the errors that are not the user's fault.
	Logger *slog.Logger
	Tiles  Tiles
	// Jobs is River's UI, made for [JobsPath].
	Jobs http.Handler
}

type handler struct {
	Deps
	results *resultCache
}

var getAndPost = []string{http.MethodGet, http.MethodPost}

// router mounts pages with the role that they need.
type router struct{ pages *echo.Group }

func (r router) view(path string, serve echo.HandlerFunc) {
	r.pages.GET(path, serve, require(auth.Viewer))
}

func (r router) form(path string, serve echo.HandlerFunc) {
	r.pages.Match(getAndPost, path, serve, require(auth.Planner))
}

// action is a form that has no page of its own.
func (r router) action(path string, serve echo.HandlerFunc) {
	r.pages.POST(path, serve, require(auth.Planner))
}

// admin is a form that only administrators may see or send.
func (r router) admin(path string, serve echo.HandlerFunc) {
	r.pages.Match(getAndPost, path, serve, require(auth.Admin))
}

// Register mounts the pages and their static files on e, and answers all paths
// that have no other route. The caller must refuse cross-origin posts.
func Register(e *echo.Echo, deps Deps) {
	h := handler{deps, newResultCache(resultCacheBytes)}
	e.GET("/static/*", serveStatic, h.showErrors)

	pages := e.Group("", h.showErrors, h.identify)
	pages.Match(getAndPost, "/sign-in", h.signIn, smallBody)
	pages.Match(getAndPost, "/setup", h.setUp, smallBody)
	pages.Match(getAndPost, "/set-password", h.setPassword, smallBody)
	pages.POST("/sign-out", h.signOut)
	pages.GET("/demo", h.openDemo)

	r := router{pages}
	view, form := r.view, r.form

	view("/", h.home)
	form("/demo/remove", h.removeDemo)

	view("/depots", h.listDepots)
	form("/depots/new", h.newDepot)
	view("/depots/:id", h.showDepot)
	form("/depots/:id/edit", h.editDepot)
	form("/depots/:id/remove", h.removeDepot)

	form("/depots/:id/stops/new", h.newStop)
	form("/depots/:id/stops/import", h.uploadStops)
	view("/depots/:id/stops/template", h.stopsTemplate)
	view("/depots/:id/stops/export", h.exportStops)
	r.action("/depots/:id/stops/switch", h.switchStops)
	form("/uploads/:id", h.previewUpload)
	form("/stops/:id/edit", h.editStop)
	form("/stops/:id/remove", h.removeStop)

	view("/fleets", h.listFleets)
	form("/fleets/new", h.newFleet)
	form("/fleets/import", h.uploadFleet)
	view("/depots/:id/fleets/template", h.fleetTemplate)
	view("/fleets/:id", h.showFleet)
	form("/fleets/:id/import", h.uploadSalesmen)
	view("/fleets/:id/export", h.exportFleet)
	form("/fleets/:id/salesmen/:salesman", h.editSalesman)
	form("/fleets/:id/edit", h.editFleet)
	form("/fleets/:id/remove", h.removeFleet)
	form("/fleets/:id/absences", h.editAbsences)
	form("/fleets/:id/plan", h.planFleet)

	view("/matrices", h.listMatrices)
	form("/matrices/new", h.newMatrix)
	view("/matrices/:id/export", h.exportMatrix)
	form("/matrices/:id/replace", h.replaceMatrix)
	form("/matrices/:id/rename", h.renameMatrix)
	form("/matrices/:id/remove", h.removeMatrix)

	view("/plans", h.listPlans)
	view("/plans/:id", h.showPlan)
	pages.POST("/plans/:id/display", chooseDisplay, require(auth.Viewer), smallBody)
	view("/plans/:id/export", h.exportPlan)
	form("/plans/:id/remove", h.removePlan)
	h.mountLive(r)
	h.mountShapes(r)
	h.mountEdit(r)
	h.mountPublish(r)
	h.mountHandout(r)
	h.mountWhatIf(r)
	h.mountSchedules(r)
	h.mountReview(r)
	h.mountRoads(r)
	h.mountWebhook(r)
	view("/reports", h.showReports)

	h.mountAccount(r)
	h.mountUsers(r)
	h.mountTokens(r)
	h.mountJobs(r)
	pages.GET("/audit", h.showAudit, require(auth.Admin))
}
