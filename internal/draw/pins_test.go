package draw

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestLinesRunBetweenTheirOwnEnds(t *testing.T) {
	t.Parallel()
	home, none := Base{Place: &Place{Name: "Home", Point: problem.Point{X: -10}}}, Base{None: true}
	for _, c := range []struct {
		start, end Base
		commands   string
		bases      int
	}{
		{Base{}, Base{}, "MLZ", 0},
		{home, home, "MLZ", 1},
		{home, Base{}, "MLL", 1},
		{Base{}, none, "ML", 0},
		{none, Base{}, "ML", 0},
		{none, none, "M", 0},
	} {
		svg := Map{Routes: []Route{{Start: c.start, End: c.end, Stops: []Place{{Point: problem.Point{X: 10}}}}}}.SVG()
		parse(t, svg)
		data := regexp.MustCompile(`data-ink[^>]* d="([^"]*)"`).FindStringSubmatch(svg)[1]
		commands := regexp.MustCompile(`[^A-Z]`).ReplaceAllString(data, "")
		if commands != c.commands || strings.Count(svg, "map-base") != c.bases ||
			strings.Contains(svg, `data-start="none"`) != c.start.None || strings.Contains(svg, `data-end="none"`) != c.end.None {
			t.Errorf("%+v: got %s", c, svg)
		}
	}
}

func TestUnassignedStopsAreMarkedWithinTheMap(t *testing.T) {
	t.Parallel()
	far := Place{Name: "<b>", Point: problem.Point{X: 1000}, Trouble: "closes at 09:00"}
	m := Map{Routes: []Route{{Salesman: "Ann"}}, Legend: []string{"idle"}, Unassigned: []Place{far}}
	wantTexts(t, m.SVG(), "Unassigned: <b> closes at 09:00")
	if !strings.Contains(m.SVG(), `data-unassigned="0" transform="translate(836 340)"`) {
		t.Errorf("the stop is not at the right margin: %s", m.SVG())
	}
	m.Unassigned = slices.Repeat(m.Unassigned, maxMarkers+1)
	wantTexts(t, m.SVG(), "Unassigned stops: 2001")
	if elements, _ := parse(t, m.SVG()); elements > 50 {
		t.Errorf("got %d elements", elements)
	}
}

func TestNotesWrapAndAreCounted(t *testing.T) {
	t.Parallel()
	word := strings.Repeat("é", noteWidth)
	if got := wrapNotes([]string{"a " + word + "b"}); !slices.Equal(got, []string{"a ", word, "b"}) {
		t.Errorf("got %q", got)
	}
	if got := wrapNotes(make([]string, maxNotes+3)); len(got) != maxNotes+1 || got[maxNotes] != "… and 3 more" {
		t.Errorf("got %q", got)
	}
}
