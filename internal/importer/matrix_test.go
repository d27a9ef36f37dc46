package importer

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestMatrixJoinsRowsByLabelAndConverts(t *testing.T) {
	t.Parallel()
	got, err := ReadMatrix("f", []byte(",a,b,c,\nc,5,,-,\na,9999,1,2.5,\nb,3,,4,\n"), "min")
	if err != nil {
		t.Fatal(err)
	}
	want := &problem.Matrix{
		IDs:  []string{"a", "b", "c"},
		Unit: problem.Seconds,
		Rows: [][]float64{{0, 60, 150}, {180, 0, 240}, {300, math.Inf(1), 0}},
	}
	if !reflect.DeepEqual(got.Matrix, want) {
		t.Errorf("got %+v, want %+v", got.Matrix, want)
	}
	wantWarnings(t, got.Warnings, `f, row 2: the cell from "c" to "b" is empty`)
}

func TestBadMatricesAreRefused(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, unit, message string }{
		{",,\n", "", "f: the file is empty"},
		{"from,a\na,0\n", "yards", "unknown matrix unit"},
		{"0,5,6\n5,0,7\n6,7,0\n", "", "f, row 1: a matrix needs ids"},
		{"from\n", "", "f, row 1: a matrix needs ids"},
		{"from,a,,b\n", "", "f, row 1: column 3: the id is empty"},
		{"from,a,a\n", "", `f, row 1: the id "a" is repeated: it heads columns 2 and 3`},
		{"from,a,b\na,0,1\na,0,1\n", "", `f, row 3: the id "a" is repeated: row 2`},
		{"from,a,b\na,0,1\n", "", `f, row 1: the matrix is not square: "b" has a column, but no row`},
		{"from,a\na,0\nb,1\n", "", `f, row 3: the matrix is not square: "b" has a row, but no column`},
		{"from,a,b\na,0\n", "", `f, row 2: the matrix is not square: it has 2 columns, but the row of "a" has 1`},
		{"from,a,b\na,0,1,2\n", "", `f, row 2: the matrix is not square: it has 2 columns, but the row of "a" has 3`},
		{"from,a,b\na,0,1\nb,-2,0\n", "km", `f, row 3: the leg from "b" to "a" is negative (-2)`},
		{"from,a,b\na,0,NaN\n", "", `f, row 2: the leg from "a" to "b": "NaN" is not a number`},
		{"from,a,b\na,0,1e12\nb,1,0\n", "h", `the leg from "a" to "b" is too long`},
		{"from" + strings.Repeat(",a", 5001), "", "f, row 1: the matrix has 5001 locations"},
		{"DIMENSION: 1\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n", "", "holds coordinates, not a matrix"},
	} {
		_, err := ReadMatrix("f", []byte(c.text), c.unit)
		wantRefusal(t, err, c.message)
	}
}

func FuzzReadMatrix(f *testing.F) {
	f.Add("from,a,b\na,0,\nb,2.5,0\n")
	f.Add(explicitTSPLIB("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"))
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ReadMatrix("f", []byte(text), "km")
		if err != nil {
			wantRefusal(t, err, "f")
			return
		}
		for i := range m.IDs {
			if m.Rows[i][i] != 0 {
				t.Errorf("the diagonal holds %g", m.Rows[i][i])
			}
		}
	})
}

func BenchmarkReadMatrix(b *testing.B) {
	const n = 2000
	data := []byte("from")
	for i := range n {
		data = fmt.Appendf(data, ",s%d", i)
	}
	for i := range n {
		data = fmt.Appendf(data, "\ns%d", i)
		for j := range n {
			data = fmt.Appendf(data, ",%d.5", i*j%20_000)
		}
	}
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := ReadMatrix("f", data, "m"); err != nil {
			b.Fatal(err)
		}
	}
}
