package main

import (
	"net/http"
	"strings"
	"testing"

	"evenroute/internal/browsertest"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
)

func TestRoadsReachTheMap(t *testing.T) {
	browsertest.Require(t)
	router, release := roadstest.New(t, roadstest.Map{Bridge: new(problem.LatLon(48.55, 11.55))}), make(chan struct{})
	link := serveHere(t, "--osrm", router.URL)
	b := browsertest.New(t, browsertest.Desktop)
	setUpTown(t, b, link("setup"))
	const bentLine = `.map-lines path[d*=","]`
	awaitRoads := func() { b.Await(css("#map:not(:has(.map-note)) " + bentLine)) }

	// The router gives the table, and refuses the first route.
	router.Fail(nil, roadstest.Reply(http.StatusBadRequest, `{"code":"NotImplemented","message":"Tables only"}`), roadstest.Hold(release))
	b.Follow(button("Plan Vans"))
	b.Click(named("summary", "Advanced"))
	b.Type(field("Search time"), "0.2")
	b.Follow(button("Plan routes"))
	b.Await(button("Ask again"))
	if note := b.Text(css(".map-note")); !strings.Contains(note, "drawn straight") || !strings.Contains(note, "Tables only") || b.Count(bentLine) > 0 {
		t.Errorf("the map has %d bent lines, and the note %q", b.Count(bentLine), note)
	}
	b.Audit("shapes-refused")

	b.Follow(button("Ask again"))
	b.Await(css("#map[data-awaits-shapes]"))
	b.Click(button("Zoom in"))
	close(release)
	awaitRoads()
	b.Click(button("Show everything"))
	b.Await(css(`.map-stop[data-route="0"]`))
	b.Audit("shapes-drawn")

	// A bend is not taken for a stop.
	stop := css(`#route-2 tr[data-stop="3"] .stop-name`)
	b.Click(stop)
	b.Await(named(".map-callout", b.Text(stop)))
	b.Await(css(`.map-stop[data-route="1"][data-stop="3"]`))
	if marks, stops := b.Count(`.map-stop[data-route="1"]`), b.Count("#route-2 tr[data-stop]"); marks > stops {
		t.Errorf("a route of %d stops has %d markers", stops, marks)
	}

	router.Reset()
	b.Drag(css(`#route-1 tr[data-stop="2"]`), css(`.legend a[href="#route-2"]`))
	b.Await(named("#edit-status", "Revision 2:"))
	awaitRoads()
	if legs := router.Counts().Legs; legs != 3 {
		t.Errorf("a move asked for %d legs, want 3", legs)
	}
}
