package main

import (
	"fmt"
	"testing"

	"evenroute/internal/browsertest"
)

func TestDraggingStops(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t, "--demo")
	b := browsertest.New(t, browsertest.Desktop)
	css, button := browsertest.CSS, browsertest.Button
	row := func(route, place int) browsertest.Target {
		return css(fmt.Sprintf(`#route-%d tr[data-stop="%d"]`, route, place))
	}
	awaitRevision := func(n int) { b.Await(browsertest.Named("#edit-status", fmt.Sprintf("Revision %d:", n))) }
	b.Open(link("demo"))
	stop := b.Property(row(1, 1), "dataset.stopId")
	stopOn := func(route int) string { return fmt.Sprintf(`#route-%d tr[data-stop-id=%q]`, route, stop) }

	// The middle of a row lies on the line between before it and after it.
	b.Drag(row(1, 1), row(1, 3))
	awaitRevision(2)
	if place := b.Property(css(stopOn(1)), "dataset.stop"); place != "2" && place != "3" {
		t.Errorf("a stop that was dropped on the third is number %s", place)
	}

	length := b.Text(css("#route-2 summary"))
	b.Drag(css(stopOn(1)), css(`.legend a[href="#route-2"]`))
	awaitRevision(3)
	if b.Count(stopOn(2)) != 1 || b.Count(stopOn(1)) != 0 || b.Text(css("#route-2 summary")) == length {
		t.Errorf("the stop did not change its salesman: %s", b.Text(css("#edit-status")))
	}

	b.Click(button("Undo"))
	awaitRevision(4)
	if got := b.Text(css("#route-2 summary")); got != length {
		t.Errorf("after an undo the route is %q, want %q", got, length)
	}

	b.Follow(css(stopOn(1) + " .edit"))
	b.Click(browsertest.Field("Pin to this salesman"))
	b.Audit("edit-form")
	b.Follow(button("Save"))
	b.Await(css(stopOn(1) + " .pin"))
	b.Audit("edit-pinned")
	b.Follow(button("Revision 5"))
	b.Audit("edit-revisions")
}
