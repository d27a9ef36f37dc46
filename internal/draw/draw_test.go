package draw

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

// parse checks that svg is sound, and returns its number of elements and its texts.
func parse(t *testing.T, svg string) (elements int, texts []string) {
	t.Helper()
	for _, bad := range []string{"NaN", "Inf", "%!", "style"} {
		if strings.Contains(svg, bad) {
			t.Fatalf("the drawing contains %q: %.2000s", bad, svg)
		}
	}
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, texts
		}
		if err != nil {
			t.Fatalf("the drawing is not XML: %v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements++
		case xml.CharData:
			texts = append(texts, string(token))
		}
	}
}

func wantTexts(t *testing.T, svg string, want ...string) {
	t.Helper()
	_, texts := parse(t, svg)
	for _, text := range want {
		if !slices.Contains(texts, text) {
			t.Errorf("no text %q among %q", text, texts)
		}
	}
}

func TestMapNamesAndNumbersStops(t *testing.T) {
	t.Parallel()
	m := Map{Depot: Place{Name: `"Yard"`}, Routes: []Route{
		{Salesman: "Idle"},
		{Salesman: "A & B", Stops: []Place{{Name: "<b>\x00", Point: problem.Point{X: 100}}, {Name: "100%s", Point: problem.Point{Y: 100}}}},
	}}
	wantTexts(t, m.SVG(), `Depot: "Yard"`, "A & B, stop 1: <b>\uFFFD", "A & B, stop 2: 100%s", "1", "2", "20")
	if want := `data-route="1" stroke="` + RoutePen(1).Colour; !strings.Contains(m.SVG(), want) {
		t.Errorf("an idle salesman shifted the colours: no %s", want)
	}
}

func TestProjectionKeepsCompassAndMargins(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		geographic           bool
		southWest, northEast problem.Point
	}{
		"plane":          {false, problem.Point{X: -500, Y: 1}, problem.Point{X: 700, Y: 900}},
		"city":           {true, problem.LatLon(39.4, -0.4), problem.LatLon(39.5, -0.3)},
		"prime meridian": {true, problem.LatLon(51.4, -0.1), problem.LatLon(51.5, 0.1)},
		"180th meridian": {true, problem.LatLon(-17, 179.9), problem.LatLon(-16.8, -179.9)},
		"poles":          {true, problem.LatLon(-90, 0), problem.LatLon(90, 170)},
	} {
		p := fit([]problem.Point{c.northEast, c.southWest}, c.geographic)
		sw, ne := p.pixel(c.southWest), p.pixel(c.northEast)
		if ne.x-sw.x < 200 || sw.y-ne.y < 200 {
			t.Errorf("%s: south-west is at %v and north-east at %v", name, sw, ne)
		}
		if margin := min(sw.x, ne.y, mapWidth-ne.x, mapHeight-sw.y); math.Abs(margin-mapMargin) > 0.01 {
			t.Errorf("%s: the margin is %g, want %g", name, margin, mapMargin)
		}
	}
}

func TestProjectionMatchesTilesAndGround(t *testing.T) {
	t.Parallel()
	a, b := problem.LatLon(60, 10), problem.LatLon(60.05, 10.2)
	p := fit([]problem.Point{a, b}, true)
	// y = 1/2 - ln(tan 75°) / 2π
	if w := p.world(a); math.Abs(w.x-190.0/360) > 1e-9 || math.Abs(w.y-0.2903996) > 1e-6 {
		t.Errorf("60° N, 10° E is at (%g, %g) in the world", w.x, w.y)
	}
	got := math.Hypot(p.pixel(a).x-p.pixel(b).x, p.pixel(a).y-p.pixel(b).y) * p.resolution()
	if want := problem.Geographic.Distance(a, b); math.Abs(got/want-1) > 0.005 {
		t.Errorf("the scale gives %.0f m, want %.0f m", got, want)
	}
}

func TestMapOfOnePoint(t *testing.T) {
	t.Parallel()
	for _, geographic := range []bool{false, true} {
		m := Map{Geographic: geographic, Routes: []Route{{Stops: []Place{{}}}}}
		parse(t, m.SVG())
		if !strings.Contains(m.SVG(), `class="map-depot" transform="translate(440 340)"`) {
			t.Errorf("the depot is not in the middle: %s", m.SVG())
		}
	}
}

func scattered(stops, salesmen int) Map {
	random := rand.New(rand.NewPCG(1, 2))
	m := Map{Geographic: true, Routes: make([]Route, salesmen)}
	for i := range stops {
		route := &m.Routes[i%salesmen]
		route.Stops = append(route.Stops, Place{Name: fmt.Sprint("Stop ", i), Point: problem.LatLon(random.Float64(), random.Float64())})
	}
	return m
}

func TestLargeMapStaysLean(t *testing.T) {
	t.Parallel()
	svg := scattered(10_000, 20).SVG()
	if elements, _ := parse(t, svg); elements > 100 || len(svg) > 400_000 {
		t.Errorf("10,000 stops take %d elements and %d bytes", elements, len(svg))
	}
	if dots := strings.Count(svg, "h0"); dots != 10_000 {
		t.Errorf("%d stops are drawn", dots)
	}
}

func TestPensDiffer(t *testing.T) {
	t.Parallel()
	seen := map[Pen]bool{}
	for i := range 24 {
		seen[RoutePen(i)] = true
	}
	if len(seen) != 24 {
		t.Errorf("24 routes have %d different pens", len(seen))
	}
}

func TestHistoryAxes(t *testing.T) {
	t.Parallel()
	h := History{Unit: problem.Metres, Seconds: 10, Improvements: []Improvement{{0.02, 58_000, 250_000}, {3, 41_000, 238_000}}}
	wantTexts(t, h.SVG(), "Longest route", "Total", ", km", "40", "50", "60", "235", "250", "0.01 s", "0.1 s", "1 s", "10 s")
}

func TestHistoryEdgeCases(t *testing.T) {
	t.Parallel()
	if svg := (History{}).SVG(); svg != "" {
		t.Errorf("an empty history gives %q", svg)
	}
	wantTexts(t, History{Unit: problem.Plain, Improvements: []Improvement{{}}}.SVG(), "0.0", "0.001 s")
	wantTexts(t, History{Unit: problem.StopCount, Improvements: []Improvement{{0, 4, 12}}}.SVG(), ", stops", "4", "5", "12")

	long := History{Unit: problem.Seconds}
	for i := range 100_000 {
		long.Improvements = append(long.Improvements, Improvement{float64(i) / 1000, 2e5 - float64(i), 9e5 - float64(i)})
	}
	if size := len(long.SVG()); size > 15_000 {
		t.Errorf("a long history takes %d bytes", size)
	}
}

func BenchmarkMap(b *testing.B) {
	for _, stops := range []int{200, 1_000, 10_000} {
		m := scattered(stops, 10)
		b.Run(fmt.Sprint(stops), func(b *testing.B) {
			for b.Loop() {
				m.SVG()
			}
		})
	}
}
