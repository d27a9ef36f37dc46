package ui

import (
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

func TestBarsSplitOnlyWhereServiceCounts(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		unit            problem.Unit
		length          float64
		travel, service string
	}{
		{problem.Seconds, 900, "60.0%", "30.0%"},
		{problem.Metres, 600, "60.0%", ""},
	} {
		plan := exporter.Plan{Unit: c.unit, Max: 1000, Routes: []exporter.Route{{Travel: 600, Service: 300, Length: c.length}}}
		if got := (resultOptions{}).route(&plan, 0); got.TravelShare != c.travel || got.ServiceShare != c.service {
			t.Errorf("in %s: the bar is %q and %q, want %q and %q", c.unit, got.TravelShare, got.ServiceShare, c.travel, c.service)
		}
	}
}
