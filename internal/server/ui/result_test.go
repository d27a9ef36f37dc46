package ui

import (
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

func TestWordGap(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		plan        exporter.Plan
		gap, reason string
	}{
		{exporter.Plan{Max: 16_762, LowerBound: 15_762, Unit: problem.Metres}, "At most 6.4%", "No plan can beat about 15.8 km"},
		{exporter.Plan{Max: 46, LowerBound: 46}, "Proven optimal", "No plan has a shorter longest route"},
		{exporter.Plan{Max: 200, LowerBound: 200, BoundStop: "far"}, "Proven optimal", "The round trip to stop far fixes the longest route"},
		{exporter.Plan{Max: 5}, "", ""},
		{exporter.Plan{Unassigned: make([]exporter.Unassigned, 1)}, "", ""},
		{exporter.Plan{Max: 4, LowerBound: 5, Routes: []exporter.Route{{Breaches: []string{"is late"}}}}, "", ""},
	} {
		if gap, reason := wordGap(&c.plan, kilometres); gap != c.gap || reason != c.reason {
			t.Errorf("%g over %g: got %q, %q; want %q, %q", c.plan.Max, c.plan.LowerBound, gap, reason, c.gap, c.reason)
		}
	}
}
