package roads_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/roads/roadstest"
)

var (
	depot  = problem.LatLon(48, 11)
	bakery = problem.LatLon(48.05, 11.02)
	dairy  = problem.LatLon(48.02, 11.07)
	mill   = problem.LatLon(48.08, 11.09)
	town   = []roads.Place{{Name: "Depot", Point: depot, Home: true}, {Name: "Bakery", Point: bakery}, {Name: "Dairy", Point: dairy}, {Name: "Mill", Point: mill}}
)

func survey(t *testing.T, world roadstest.Map, places []roads.Place) *roads.Survey {
	t.Helper()
	legs := 0
	s, err := roadstest.New(t, world).Client().Survey(t.Context(), places, func(n int) { legs = n })
	if err != nil || legs != len(places)*len(places) {
		t.Fatalf("progress ends at %d legs: %v", legs, err)
	}
	return s
}

// spoil returns a map on which the legs that match have these cells.
func spoil(match func(from, to problem.Point) bool, metres, seconds float64) roadstest.Map {
	return roadstest.Map{Cell: func(from, to problem.Point, m, s float64) (float64, float64) {
		if match(from, to) {
			return metres, seconds
		}
		return m, s
	}}
}

// The leg is 5 km as the crow flies.
func TestJudgeALoneLeg(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		metres, seconds float64
		fault           string
	}{
		{7000, 600, ""}, {4900, 150, ""}, {300_000, 20_000, ""}, {7000, 90_000, ""},
		{math.Inf(1), 600, "no way"}, {7000, math.Inf(1), "no way"},
		{-0.1, 600, "a negative length"}, {7000, -3, "a negative length"},
		{2147483647, 600, "an absurd length"}, {7000, 2147483647, "an absurd length"}, {214748364.7, 214748364.7, "an absurd length"},
		{0, 0, "an absurd length"}, {7000, 0, "an absurd length"}, {1000, 100, "an absurd length"},
	} {
		s := survey(t, spoil(func(from, to problem.Point) bool { return from == bakery && to == dairy }, c.metres, c.seconds), town)
		verdict, err := s.Judge()
		metres, seconds, warnings := c.metres, c.seconds, []string(nil)
		if c.fault != "" {
			metres, seconds = math.Inf(1), math.Inf(1)
			warnings = []string{"the router gives " + c.fault + ` from "Bakery" to "Dairy", so no route uses that leg`}
		}
		if err != nil || strings.Join(verdict.Reasons, "") != "" || !slices.Equal(verdict.Warnings, warnings) || s.Metres[1][2] != metres || s.Seconds[1][2] != seconds {
			t.Errorf("%+v: got %g m in %g s, %q, %v", c, s.Metres[1][2], s.Seconds[1][2], verdict, err)
		}
	}
}

func TestJudgeLeavesAStopOut(t *testing.T) {
	t.Parallel()
	offMap := map[problem.Point]problem.Point{dairy: problem.LatLon(48.05, 11.07)}
	for want, world := range map[string]roadstest.Map{
		"cannot be reached by road": {Islands: []problem.Point{dairy}},
		"has no way back by road":   {DeadEnds: []problem.Point{dairy}},
		"cannot be reached by road: the router gives an absurd length for it": spoil(func(_, to problem.Point) bool { return to == dairy }, 2147483647, 1),
		"has no way back by road: the router gives a negative length for it":  spoil(func(from, _ problem.Point) bool { return from == dairy }, -1, -1),

		"is 3.3 km from the nearest road that the router knows: check its position, and that the router's map covers it": {Snaps: offMap},
		"is near no road that the router knows: check its position, and that the router's map covers it":                 {Snaps: offMap, Radius: 100},
	} {
		s := survey(t, world, town)
		verdict, err := s.Judge()
		if err != nil || !slices.Equal(verdict.Reasons, []string{"", "", want, ""}) || verdict.Warnings != nil {
			t.Errorf("got %q, %v; want %q", verdict, err, want)
		}
		for i := range town {
			for j := range town {
				if struck := i != j && (i == 2 || j == 2); math.IsInf(s.Metres[i][j], 1) != struck || math.IsInf(s.Seconds[i][j], 1) != struck {
					t.Errorf("%s: the leg from %d to %d is %g m in %g s", want, i, j, s.Metres[i][j], s.Seconds[i][j])
				}
			}
		}
	}
}

func TestJudgeKeepsWhatCanBeDriven(t *testing.T) {
	t.Parallel()
	across := func(from, to problem.Point) bool { return (from.X > 11.05) != (to.X > 11.05) }
	twoHomes := slices.Clone(town)
	twoHomes[3].Home = true
	for name, c := range map[string]struct {
		world  roadstest.Map
		places []roads.Place
	}{
		"by way of another stop":   {spoil(func(from, to problem.Point) bool { return from == depot && to == mill }, math.Inf(1), 0), town},
		"from a base on an island": {spoil(across, math.Inf(1), 0), twoHomes},
		"up a long drive":          {roadstest.Map{Snaps: map[problem.Point]problem.Point{bakery: problem.LatLon(48.042, 11.02)}}, town},
		"across the 180th meridian": {roadstest.Map{}, []roads.Place{
			{Point: problem.LatLon(-16.8, 179.99), Home: true}, {Point: problem.LatLon(-16.8, -179.99)},
		}},
	} {
		if verdict, err := survey(t, c.world, c.places).Judge(); err != nil || strings.Join(verdict.Reasons, "") != "" {
			t.Errorf("%s: got %q, %v", name, verdict, err)
		}
	}
}

func TestTwoStopsAtOnePositionCostNothing(t *testing.T) {
	t.Parallel()
	s := survey(t, spoil(func(from, to problem.Point) bool { return from == to }, -0.1, 0), append(town[:2:2], town[1]))
	if verdict, err := s.Judge(); err != nil || verdict.Warnings != nil || s.Metres[1][2] != 0 {
		t.Errorf("got %g m, %q, %v", s.Metres[1][2], verdict, err)
	}
}

func TestJudgeRefusesABadDepot(t *testing.T) {
	t.Parallel()
	for want, world := range map[string]roadstest.Map{
		`"Depot", where routes start or end, is 111.2 km from the nearest road`:           {Snaps: map[problem.Point]problem.Point{depot: problem.LatLon(47, 11)}},
		`the roads join no stop to "Depot": "Bakery", for one, cannot be reached by road`: {Islands: []problem.Point{depot}},
	} {
		if _, err := survey(t, world, town).Judge(); !errors.Is(err, problem.ErrInvalid) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAWarningNamesTheFirstFewLegs(t *testing.T) {
	t.Parallel()
	verdict, err := survey(t, spoil(func(from, to problem.Point) bool { return from != depot && to != depot }, -1, -1), town).Judge()
	if err != nil || len(verdict.Warnings) != 1 || !strings.HasSuffix(verdict.Warnings[0], `from "Mill" to "Bakery" and 1 more, so no route uses those legs`) {
		t.Errorf("got %q, %v", verdict, err)
	}
}
