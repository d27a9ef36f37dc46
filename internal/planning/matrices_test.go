package planning_test

import (
	"fmt"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestAStoredMatrixJoinsByNameOrOrder(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for csv, want := range map[string]string{
		",Gamma,Yard,Beta,Alpha\nGamma,0,1,1,1\nYard,4,0,3,2\nBeta,1,1,0,1\nAlpha,1,1,1,0\n": "2000 3000 4000",
		",Gamma,Beta,Alpha\nGamma,0,1,1\nBeta,4,0,2\nAlpha,1,1,0\n":                          "2000 0 4000",
		"0,2,3,4\n1,0,1,1\n1,1,0,1\n1,1,1,0\n":                                               "2000 3000 4000",
		"0,1,1\n2,0,4\n1,1,0\n":                                                              "2000 0 4000",
	} {
		p := must(f.RunProblem(f.ctx, planning.Run{PlanID: f.queue(planning.Settings{MatrixID: f.matrix(csv).ID}).PlanID}))
		if got := fmt.Sprint(p.Travel(0, 1), p.Travel(0, 2), p.Travel(0, 3)); got != want {
			t.Errorf("%q: the legs from the depot are %s, want %s", csv, got, want)
		}
	}
	small := planning.MatrixFile{Name: "small.csv", Data: []byte("0,1\n2,0\n")}
	f.wantError(errOf(f.CreateMatrix(f.ctx, f.depot.ID, "", small)), problem.ErrInvalid, "small.csv", "2 rows for 3 locations")
}

// BenchmarkImportMatrix goes from a CSV file's bytes to the commit.
func BenchmarkImportMatrix(b *testing.B) {
	for _, n := range []int{632, 2000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			f := newFixture(b)
			data := []byte("from")
			for i := range n {
				data = fmt.Appendf(data, ",s%d", i)
			}
			for i := range n {
				data = fmt.Appendf(data, "\ns%d", i)
				for j := range n {
					data = fmt.Appendf(data, ",%d.%d", (i*7919+j*104729)%20_000, (i+j)%10)
				}
			}
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				must(f.CreateMatrix(f.ctx, f.depot.ID, "", planning.MatrixFile{Name: "roads.csv", Data: data, Unit: "m"}))
			}
		})
	}
}
