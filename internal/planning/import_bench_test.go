package planning_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"evenroute/internal/planning"
)

// BenchmarkImportStops reads a CSV file and saves it: into an empty depot, and again with every stop moved.
func BenchmarkImportStops(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		for _, kind := range []string{"new", "changed"} {
			b.Run(fmt.Sprintf("%s/%d", kind, n), func(b *testing.B) {
				f := newFixture(b)
				first, second := scatterCSV(n, 1), scatterCSV(n, 2)
				for b.Loop() {
					b.StopTimer()
					must(f.pool.Exec(f.ctx, "TRUNCATE stops CASCADE"))
					f.depot = must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Large"}))
					if kind == "changed" {
						f.imported(first, planning.ImportOptions{})
					}
					b.StartTimer()
					if done := f.imported(second, planning.ImportOptions{}); len(done.Added)+len(done.Changed) != n {
						b.Fatal(done.Summary())
					}
				}
			})
		}
	}
}

func scatterCSV(n int, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	csv := []byte("id,name,address,lat,lon,service_minutes\n")
	for i := range n {
		csv = fmt.Appendf(csv, "S%d,Shop %[1]d,%[1]d Mill St,%f,%f,10\n", i, 48+random.Float64(), 11+random.Float64())
	}
	return string(csv)
}
