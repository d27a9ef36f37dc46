package draw

import (
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestStopMap(t *testing.T) {
	t.Parallel()
	m := StopMap{Depot: &Place{Name: "Yard"}, Groups: []StopGroup{{Name: "Added", Colour: "#009e73"}}}
	if svg := m.SVG(); svg != "" {
		t.Errorf("without stops, got %s", svg)
	}
	m.Groups[0].Stops = []Place{{Name: "<b>", Point: problem.Point{X: 1, Y: 1}}}
	if svg := m.SVG(); !strings.Contains(svg, "Added: &lt;b&gt;") || !strings.Contains(svg, "Depot: Yard") {
		t.Errorf("got %s", svg)
	}
	m.Groups[0].Stops = append(m.Groups[0].Stops, make([]Place, maxMarkers)...)
	if dots := strings.Count(m.SVG(), "h0"); dots != 2 {
		t.Errorf("many stops in two places gave %d dots", dots)
	}
}
