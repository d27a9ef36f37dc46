package ui

import (
	"bytes"
	"html/template"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/web"
)

// page is a template with the type of its view.
type page[V any] struct {
	template *template.Template
	// inMiles is the same template, whose "length" gives miles.
	inMiles func() *template.Template
}

func newPage[V any](name string) page[V] {
	return page[V]{web.Page(name, words), sync.OnceValue(func() *template.Template {
		return web.Page(name, words).Funcs(template.FuncMap{"length": miles.Length})
	})}
}

// templateFor returns the template that words lengths in the user's units.
func (p page[V]) templateFor(c echo.Context) *template.Template {
	if unitsOf(c) == miles {
		return p.inMiles()
	}
	return p.template
}

// frame is a template's data: a view, and what every page knows.
type frame[V any] struct {
	View V
	// User is nil for a visitor who is not signed in.
	User     *auth.Identity
	CanEdit  bool
	Sections []section
	// Flash confirms the action that led to this page.
	Flash string
	// Refusal is why the page's form was not accepted.
	Refusal string
}

// section is an entry of the main navigation.
type section struct {
	Name, Path string
	Current    bool
}

func sections(path string, admin bool) []section {
	first, _, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	under := func(names ...string) bool { return slices.Contains(names, first) }
	list := []section{
		{"Home", "/", under("")},
		{"Plans", "/plans", under("plans")},
		{"Depots", "/depots", under("depots", "stops", "uploads")},
		{"Fleets", "/fleets", under("fleets", "what-ifs")},
		{"Matrices", "/matrices", under("matrices")},
		{"Schedules", "/schedules", under("schedules")},
		{"Reports", "/reports", under("reports")},
	}
	if admin {
		list = append(list, section{"Roads", "/roads", under("roads")}, section{"Webhook", "/webhook", under("webhook")})
	}
	return list
}

func (p page[V]) show(c echo.Context, view V) error { return p.render(c, http.StatusOK, view, "") }

// render sends nothing unless the whole template works, so that a failure can still get an error page.
func (p page[V]) render(c echo.Context, status int, view V, refusal string) error {
	data := frame[V]{View: view, Flash: takeFlash(c), Refusal: refusal}
	if user, ok := auth.IdentityFrom(c.Request().Context()); ok {
		data.User, data.CanEdit = &user, user.Role.Allows(auth.Planner)
	}
	data.Sections = sections(c.Request().URL.Path, data.User != nil && data.User.Role.Allows(auth.Admin))
	var html bytes.Buffer
	if err := p.templateFor(c).Execute(&html, data); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return c.HTMLBlob(status, html.Bytes())
}
