package draw

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

var lineData = regexp.MustCompile(`<path data-route="\d+" stroke="[^"]*" data-ink=[^>]* d="([^"]*)"`)

func firstLine(m Map) string { return lineData.FindStringSubmatch(m.SVG())[1] }

func TestLineTellsPlacesFromBends(t *testing.T) {
	t.Parallel()
	// The plane is drawn at 1:1. The way there overshoots the stop, and has a point that is no bend.
	stop := problem.Point{X: 700}
	route := Route{Stops: []Place{{Point: stop}}, Shapes: [][]problem.Point{{{}, {X: 10}, {X: 792}, stop}, {{X: 700, Y: 592}}}}
	if got, want := firstLine(Map{Routes: []Route{route}}), "M44 636,836 636L744 636,744 44Z"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	route.Start.None = true
	if got, want := firstLine(Map{Routes: []Route{route}}), "M744 636,744 44L44 636"; got != want {
		t.Errorf("without a start: got %s, want %s", got, want)
	}
}

func TestRoadsStayTogetherAcrossThe180thMeridian(t *testing.T) {
	t.Parallel()
	at := func(east float64) Map {
		point := func(lat, lon float64) problem.Point { return problem.LatLon(lat, math.Remainder(lon+east, 360)) }
		return Map{Geographic: true, Depot: Place{Point: point(-17, -0.25)}, Routes: []Route{{
			Stops: []Place{{Point: point(-16.5, -0.125)}}, Shapes: [][]problem.Point{{point(-17, 0.25), point(-16.5, 0.25)}},
		}}}
	}
	if got, want := firstLine(at(180)), firstLine(at(30)); got != want {
		t.Errorf("got %s, and elsewhere %s", got, want)
	}
}

// winding is a map whose every leg has that many points, scattered along its straight line.
func winding(stops, points int) Map {
	random := rand.New(rand.NewPCG(3, 4))
	m := scattered(stops, 10)
	for r := range m.Routes {
		route, from := &m.Routes[r], m.Depot.Point
		for _, stop := range route.Stops {
			shape := make([]problem.Point, points)
			for i := range shape {
				along := float64(i) / float64(points)
				shape[i] = problem.LatLon(from.Y+along*(stop.Point.Y-from.Y)+random.Float64()/1000, from.X+along*(stop.Point.X-from.X))
			}
			route.Shapes, from = append(route.Shapes, shape), stop.Point
		}
	}
	return m
}

func TestLargeMapKeepsItsPlacesAndTheGreatestBends(t *testing.T) {
	t.Parallel()
	m := winding(500, 100)
	detour := problem.LatLon(1.2, 1.2)
	m.Routes[9].Shapes[49][50] = detour
	var all strings.Builder
	for _, match := range lineData.FindAllStringSubmatch(m.SVG(), -1) {
		all.WriteString(match[1])
	}
	if bends := strings.Count(all.String(), ","); bends > maxBends || bends < maxBends*9/10 {
		t.Errorf("there are %d bends, want nearly %d", bends, maxBends)
	}
	if places := strings.Count(all.String(), "L"); places != 500 {
		t.Errorf("there are %d stops, want 500", places)
	}
	if want := fmt.Sprint(",", fit([]problem.Point{{}, detour}, true).pixel(detour)); !strings.Contains(all.String(), want) {
		t.Errorf("the detour at %s is lost", want)
	}
}

func TestThinnedLineStaysWithinItsTolerance(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		line := make([]waypoint, 60)
		for i := 1; i < len(line); i++ {
			line[i].pixel = pixel{line[i-1].x + random.NormFloat64(), line[i-1].y + random.NormFloat64()}
		}
		line[0].weight, line[59].weight = math.Inf(1), math.Inf(1)
		weigh(line, math.MaxFloat64)
		tolerance := leastBend + 3*random.Float64()
		for from := 0; from < len(line)-1; {
			to := from + 1 + slices.IndexFunc(line[from+1:], func(w waypoint) bool { return w.weight > tolerance })
			for _, dropped := range line[from+1 : to] {
				if d := dropped.distanceFrom(line[from].pixel, line[to].pixel); d > tolerance {
					t.Fatalf("a point is %g from the line, at a tolerance of %g", d, tolerance)
				}
			}
			from = to
		}
	}
}

func BenchmarkMapOnRoads(b *testing.B) {
	m := winding(1000, 200)
	for b.Loop() {
		b.ReportMetric(float64(len(m.SVG())), "bytes")
	}
}
