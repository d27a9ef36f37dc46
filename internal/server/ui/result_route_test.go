package ui

import (
	"slices"
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

func TestBarsSplitOnlyWhereTheDayCounts(t *testing.T) {
	t.Parallel()
	day := &problem.Day{Waiting: 100, Break: &problem.Pause{Seconds: 1000}}
	for _, c := range []struct {
		unit   problem.Unit
		length float64
		day    *problem.Day
		want   []barPart
	}{
		{problem.Seconds, 900, nil, []barPart{{"travel", "0.0%", "60.0%"}, {"service", "60.0%", "30.0%"}}},
		{problem.Metres, 600, day, []barPart{{"travel", "0.0%", "60.0%"}}},
		{problem.Percent, 500, day, []barPart{
			{"travel", "0.0%", "15.0%"}, {"service", "15.0%", "7.5%"}, {"waiting", "22.5%", "2.5%"}, {"break", "25.0%", "25.0%"},
		}},
	} {
		route := exporter.Route{Travel: 600, Service: 300, Length: c.length, Day: c.day}
		if got := bar(&exporter.Plan{Unit: c.unit, Max: 1000}, route); !slices.Equal(got, c.want) {
			t.Errorf("in %s: the bar is %v, want %v", c.unit, got, c.want)
		}
	}
}
