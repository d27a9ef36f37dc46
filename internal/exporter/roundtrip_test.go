package exporter

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// awkward is text that a spreadsheet, a parser or a guard might change.
var awkward = []string{
	"=1+1", "'=1+1", "''@x", "'plain", "+34 600", "-5", "@home", "<b>&amp;", "007", "1e5", "1.50", "true", "0:15",
	`"quoted"`, `5" pipe`, "a,b;c\td", "two\nlines", "Köln 北京 🚚", "_x0041_", "sep=;", "#N/A", "id",
}

func awkwardStops(metric problem.Metric, serviceStep float64) *Stops {
	random := rand.New(rand.NewPCG(1, 2))
	stops := &Stops{Metric: metric}
	for i, text := range awkward {
		stop := ListedStop{
			Location: problem.Location{ID: text, Name: text, Service: float64(i) * serviceStep},
			Details:  Details{Address: text, Notes: text},
			Active:   i%3 > 0,
		}
		if i%2 == 0 {
			stop.Needs = problem.Needs{
				Windows: problem.Windows{{To: float64(i) * 1801}, {From: 25 * 3600, To: problem.Forever}},
				Demand:  problem.Load{float64(i) * 0.125}, Skills: []string{"=gas", "007"}, Priority: i,
			}
		}
		if i != 4 {
			stop.Point = &problem.Point{X: random.Float64() - 0.5, Y: 50 + random.Float64()}
		}
		stops.Rows = append(stops.Rows, stop)
	}
	stops.Rows = append(stops.Rows, ListedStop{Location: problem.Location{ID: "bare", Point: &problem.Point{X: 1e-9, Y: 50.125}}})
	return stops
}

func TestStopsImportBackUnchanged(t *testing.T) {
	t.Parallel()
	for _, format := range StopsFormats {
		for _, want := range []*Stops{awkwardStops(problem.Geographic, 60), awkwardStops(problem.Planar, 100.0/7)} {
			t.Run(fmt.Sprint(format.Name, "/", want.Metric), func(t *testing.T) {
				t.Parallel()
				got, err := importer.ReadStops("stops", encode(t, StopsFormats, format.Name, want))
				check(t, err)
				if got.Metric != want.Metric || len(got.Rows) != len(want.Rows) {
					t.Fatalf("got %d %s stops", len(got.Rows), got.Metric)
				}
				for i, stop := range got.Rows {
					wantEqual(t, stop.Active, &want.Rows[i].Active)
					wantEqual(t, stop.Location, want.Rows[i].Location)
					wantEqual(t, Details{stop.Address, stop.Notes}, want.Rows[i].Details)
				}
			})
		}
	}
}

func randomMatrix(ids []string, unit problem.Unit, missing func(i, j int) bool) *problem.Matrix {
	random := rand.New(rand.NewPCG(3, 4))
	m := &problem.Matrix{IDs: ids, Unit: unit}
	for i := range ids {
		legs := make([]float64, len(ids))
		for j := range legs {
			switch {
			case i == j:
			case missing(i, j):
				legs[j] = math.Inf(1)
			default:
				legs[j] = random.Float64() * 5000
			}
		}
		m.Rows = append(m.Rows, legs)
	}
	return m
}

func TestMatricesImportBackUnchanged(t *testing.T) {
	t.Parallel()
	last := len(awkward) - 1
	for name, want := range map[string]*problem.Matrix{
		"awkward ids":   randomMatrix(awkward, problem.Metres, func(i, j int) bool { return i == 2 && j >= last-1 || i == last && j == 0 }),
		"numbered ids":  randomMatrix([]string{"0", "1", "2", "3"}, problem.Plain, func(int, int) bool { return false }),
		"short numbers": {IDs: []string{"a", "b"}, Unit: problem.Metres, Rows: [][]float64{{0, 0.000123456789012345}, {1234567890123.45, 0}}},
		"one-way ring":  randomMatrix([]string{"a", "b", "c", "d"}, problem.Seconds, func(i, j int) bool { return j != (i+1)%4 }),
	} {
		for _, format := range MatrixFormats {
			t.Run(name+"/"+format.Name, func(t *testing.T) {
				t.Parallel()
				got, err := importer.ReadMatrix("matrix", encode(t, MatrixFormats, format.Name, want), "")
				check(t, err)
				wantEqual(t, got.Matrix, want)
			})
		}
	}
}
