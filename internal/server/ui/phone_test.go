package ui

import (
	"strings"
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestThePhoneNavigatesToTheRoutesOwnEnds(t *testing.T) {
	t.Parallel()
	const atDepot, atHome = "48.000000%2C11.000000", "49.000000%2C12.000000"
	home, none := problem.Base{Place: &problem.Location{ID: "home", Point: &problem.Point{X: 12, Y: 49}}}, problem.Base{None: true}
	for _, c := range []struct {
		terms      problem.Terms
		start, end string
	}{
		{problem.Terms{}, atDepot, atDepot},
		{problem.Terms{Start: home}, atHome, atDepot},
		{problem.Terms{Start: none, End: home}, "", atHome},
		{problem.Terms{End: none}, atDepot, ""},
	} {
		view := newPhoneView(planning.Handout{
			Route: exporter.Route{Terms: c.terms}, Metric: problem.Geographic, Depot: problem.Location{Point: &problem.Point{X: 11, Y: 48}},
		}, kilometres)
		_, start, _ := strings.Cut(view.NavigateStart, "destination=")
		_, end, _ := strings.Cut(view.NavigateEnd, "destination=")
		if start != c.start || end != c.end {
			t.Errorf("the links lead to %q and %q, want %q and %q", start, end, c.start, c.end)
		}
	}
}
