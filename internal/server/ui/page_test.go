package ui_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// page is where a request ended, after its redirects.
type page struct {
	t      testing.TB
	status int
	path   string
	root   *html.Node
}

// find returns the elements that match "tag" or "tag.class".
func (p page) find(selector string) (found []*html.Node) {
	tag, class, _ := strings.Cut(selector, ".")
	for node := range p.root.Descendants() {
		classes, _ := attribute(node, "class")
		if node.Type == html.ElementNode && node.Data == tag && (class == "" || slices.Contains(strings.Fields(classes), class)) {
			found = append(found, node)
		}
	}
	return found
}

// form returns what a browser would send.
func (p page) form() fields {
	form := fields{}
	for node := range p.root.Descendants() {
		name, _ := attribute(node, "name")
		value, _ := attribute(node, "value")
		kind, _ := attribute(node, "type")
		_, checked := attribute(node, "checked")
		_, selected := attribute(node, "selected")
		switch {
		case node.Type != html.ElementNode:
		case node.Data == "input" && (checked || kind != "radio" && kind != "checkbox"):
			form[name] = value
		case node.Data == "textarea":
			form[name] = text(node)
		case selected:
			for parent := range node.Ancestors() {
				if name, ok := attribute(parent, "name"); ok {
					form[name] = value
				}
			}
		}
	}
	return form
}

func (p page) wantAt(path string, texts ...string) page {
	p.t.Helper()
	if p.path != path {
		p.t.Fatalf("ended at %s, want %s: %s", p.path, path, text(p.root))
	}
	return p.want(http.StatusOK, texts...)
}

func (p page) want(status int, texts ...string) page {
	p.t.Helper()
	shown := text(p.root)
	if p.status != status {
		p.t.Fatalf("%s: status %d, want %d: %s", p.path, p.status, status, shown)
	}
	for _, want := range texts {
		if !strings.Contains(shown, want) {
			p.t.Errorf("%s lacks %q: %s", p.path, want, shown)
		}
	}
	return p
}

func attribute(node *html.Node, name string) (value string, ok bool) {
	for _, a := range node.Attr {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

// text returns the words below node, with one space between them.
func text(node *html.Node) string {
	var words []string
	for child := range node.Descendants() {
		if child.Type == html.TextNode {
			words = append(words, strings.Fields(child.Data)...)
		}
	}
	return strings.Join(words, " ")
}

// waiting reports whether the page shows a plan that has yet to end.
func (p page) waiting() bool {
	for node := range p.root.Descendants() {
		if _, ok := attribute(node, "data-waiting"); ok {
			return true
		}
	}
	return false
}
