// Package web holds the pages' templates and static files, built into the binary.
package web

import (
	"embed"
	"html/template"
)

// Static holds the files that pages load, under "static/".
//
//go:embed static
var Static embed.FS

//go:embed templates
var templates embed.FS

// Page returns templates/pages/NAME.html, inside the layout and with the shared
// parts. It panics if they do not parse, which is a fault in the build.
func Page(name string, funcs template.FuncMap) *template.Template {
	return template.Must(template.New("layout.html").Funcs(funcs).ParseFS(templates,
		"templates/layout.html", "templates/parts/*.html", "templates/pages/"+name+".html"))
}
