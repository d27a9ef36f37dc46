package ui

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
)

// JobsPath is where River's UI is mounted.
const JobsPath = "/jobs"

// jobsPolicy allows inline styles, which River's UI writes as it runs. Scripts stay as strict as on any page:
// it tries whether eval works, and does without.
const jobsPolicy = "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
	"object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

func (h handler) mountJobs(r router) {
	r.pages.GET(JobsPath, h.serveJobs, require(auth.Admin))
	r.pages.Match([]string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch}, JobsPath+"/*", h.serveJobs, require(auth.Admin))
}

func (h handler) serveJobs(c echo.Context) error {
	if h.Jobs == nil {
		return errNotFound
	}
	header := c.Response().Header()
	header.Set(echo.HeaderContentSecurityPolicy, jobsPolicy)
	header.Set(echo.HeaderCacheControl, "no-store")
	h.Jobs.ServeHTTP(c.Response(), c.Request())
	return nil
}
