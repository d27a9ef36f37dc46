package draw_test

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"evenroute/internal/draw"
	"evenroute/internal/problem"
)

func TestSizesDrawsBarsFromZero(t *testing.T) {
	t.Parallel()
	svg := draw.Sizes{Unit: problem.Seconds, Limit: 8 * 3600, LimitLabel: "<8 h>", Sizes: []draw.FleetSize{
		{Salesmen: 2, Max: 12 * 3600, Known: true}, {Salesmen: 3}, {Salesmen: 4, Max: 6 * 3600, Known: true},
	}}.SVG()
	var chart struct {
		Bars []struct {
			Height  float64 `xml:"height,attr"`
			Opacity float64 `xml:"fill-opacity,attr"`
		} `xml:"rect"`
	}
	if err := xml.Unmarshal([]byte(svg), &chart); err != nil || len(chart.Bars) != 2 {
		t.Fatalf("got %v and the bars %v, want two", err, chart.Bars)
	}
	over, within := chart.Bars[0], chart.Bars[1]
	if math.Abs(over.Height-2*within.Height) > 0.2 || over.Opacity >= within.Opacity {
		t.Errorf("the bars are %v, want the first pale and twice as high", chart.Bars)
	}
	if !strings.Contains(svg, "&lt;8 h&gt;") || !strings.Contains(svg, "hours") {
		t.Errorf("the limit or the unit is missing: %s", svg)
	}
}

func TestSizesWithNothingToShow(t *testing.T) {
	t.Parallel()
	if svg := (draw.Sizes{Sizes: []draw.FleetSize{{Salesmen: 1}}}).SVG(); svg != "" {
		t.Errorf("got a chart without a result: %s", svg)
	}
	if svg := (draw.Sizes{Sizes: []draw.FleetSize{{Salesmen: 1, Known: true}}}).SVG(); svg == "" || strings.Contains(svg, "NaN") {
		t.Errorf("a length of 0 gave %q", svg)
	}
}
