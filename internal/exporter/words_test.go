package exporter

import (
	"testing"

	"evenroute/internal/problem"
)

func TestFormatLength(t *testing.T) {
	t.Parallel()
	for unit, cases := range map[problem.Unit]map[float64]string{
		problem.Metres:    {0: "0 m", 850.4: "850 m", 999.6: "1.0 km", 12_440: "12.4 km"},
		problem.Seconds:   {0: "0 min", 45: "45 s", 59.7: "1 min", 3590: "1 h", 7080: "1 h 58 min", 90_000: "25 h"},
		problem.StopCount: {0: "0 stops", 1: "1 stop", 20: "20 stops", 4.5: "4.5 stops"},
		problem.Plain:     {0: "0", 0.00123: "0.00123", 200: "200", 261.5944: "261.59", 1e7: "10000000"},
	} {
		for length, want := range cases {
			if got := FormatLength(length, unit); got != want {
				t.Errorf("%g %s: got %q, want %q", length, unit, got, want)
			}
		}
	}
}

func TestOptimality(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		plan Plan
		want string
	}{
		{Plan{}, "proven optimal"},
		{Plan{Max: 100 + 1e-12, LowerBound: 100}, "proven optimal"},
		{Plan{Max: 100, LowerBound: 100, BoundStop: "s1"}, "proven optimal: the round trip to stop s1 fixes the longest route"},
		{Plan{Max: 100.001, LowerBound: 100, BoundStop: "s1"}, "at most 0.1% above optimal"},
		{Plan{Max: 102.31, LowerBound: 100}, "at most 2.4% above optimal"},
		{Plan{Max: 110, LowerBound: 100}, "at most 10% above optimal"},
		{Plan{Max: 5}, "distance from optimal unknown"},
	} {
		if got := c.plan.Optimality(); got != c.want {
			t.Errorf("%g over %g: got %q, want %q", c.plan.Max, c.plan.LowerBound, got, c.want)
		}
	}
}
