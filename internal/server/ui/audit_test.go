package ui_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"evenroute/internal/planning"
)

func TestAuditPage(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.post("/depots/1/edit", fields{"name": "<i>Dock</i>", "metric": "planar", "x": "0", "y": "0"}).wantAt("/depots/1")
	v.post("/depots/1/remove", nil).want(http.StatusOK)
	v.get("/audit").want(http.StatusOK, "User ada Removed depot 1: <i>Dock</i>", `Name from "Yard" to "<i>Dock</i>"`, "Created fleet 1: Vans, Yard 2 salesmen")

	one := v.get("/audit?actor=Ada&action=created&thing=depot&thing_id=1&q=yard&from=2020-01-01&to=").want(http.StatusOK, "Created depot 1: Yard")
	if form := one.form(); len(one.find("tr")) != 2 || form["action"] != "created" || form["thing"] != "depot" || form["from"] != "2020-01-01" {
		t.Errorf("the form holds %v, above %s", form, text(one.root))
	}
	v.get("/audit?action=published").want(http.StatusOK, "Nothing fits")
	for query, want := range map[string]string{"thing_id=x": "is not an id", "thing_id=1": "needs the kind", "to=soon": "not a date", "q=%00": "one line"} {
		v.get("/audit?"+query).want(http.StatusUnprocessableEntity, want)
	}

	for i := range planning.DefaultPageSize {
		_, err := v.planning.CreateDepot(t.Context(), planning.DepotInput{Name: fmt.Sprint("Depot ", i)})
		v.check(err)
	}
	last := v.get(nextPage(v.get("/audit?thing=depot"))).want(http.StatusOK, "Removed depot 1", "First page")
	if shown := text(last.root); strings.Contains(shown, "Vans") || strings.Contains(shown, "Next page") {
		t.Errorf("the second page has lost its filter, or is not the last: %s", shown)
	}
}

// nextPage returns the address of a list's next page.
func nextPage(p page) string {
	p.t.Helper()
	for _, link := range p.find("a") {
		if rel, _ := attribute(link, "rel"); rel == "next" {
			href, _ := attribute(link, "href")
			return href
		}
	}
	p.t.Fatalf("%s has no next page", p.path)
	return ""
}
