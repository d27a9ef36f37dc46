package exporter

import (
	"strconv"
	"testing"

	"evenroute/internal/problem"
)

func benchmarkFormats[T any](b *testing.B, formats Formats[T], v T) {
	for _, format := range formats {
		b.Run(format.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := format.Encode(v); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkMostStops(b *testing.B) {
	stops := &Stops{Metric: problem.Geographic, Rows: make([]ListedStop, problem.MaxStops)}
	for i := range stops.Rows {
		id, share := strconv.Itoa(i), float64(i)/problem.MaxStops
		stops.Rows[i].Location = problem.Location{ID: id, Name: "Shop " + id, Point: new(problem.LatLon(48+share, 11+share))}
	}
	benchmarkFormats(b, StopsFormats, stops)
}

func BenchmarkLargestWorkbookMatrix(b *testing.B) {
	ids := make([]string, MaxWorkbookLocations)
	for i := range ids {
		ids[i] = strconv.Itoa(i)
	}
	benchmarkFormats(b, MatrixFormats, randomMatrix(ids, problem.Metres, func(int, int) bool { return false }))
}
