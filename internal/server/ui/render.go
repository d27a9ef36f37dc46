package ui

import (
	"bytes"
	"html/template"
	"net/http"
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
	User    *auth.Identity
	CanEdit bool
	navigation
	// Flash confirms the action that led to this page.
	Flash string
	// Refusal is why the page's form was not accepted.
	Refusal string
}

func (p page[V]) show(c echo.Context, view V) error { return p.render(c, http.StatusOK, view, "") }

// pageBuffers spare the collector, for which growing a buffer to each large page would be most of the work.
var pageBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// render sends nothing unless the whole template works, so that a failure can still get an error page.
func (p page[V]) render(c echo.Context, status int, view V, refusal string) error {
	data := frame[V]{View: view, Flash: takeFlash(c), Refusal: refusal}
	if user, ok := auth.IdentityFrom(c.Request().Context()); ok {
		data.User, data.CanEdit = &user, user.Role.Allows(auth.Planner)
		data.navigation = navigationAt(c.Request().URL.Path, user.Role)
	}
	html := pageBuffers.Get().(*bytes.Buffer)
	defer pageBuffers.Put(html)
	html.Reset()
	if err := p.templateFor(c).Execute(html, data); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return c.HTMLBlob(status, html.Bytes())
}
