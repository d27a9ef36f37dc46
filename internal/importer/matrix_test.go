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
		{"from\n", "", "f, row 1: this is not a matrix"},
		{"0,5,6\n5,0,7\n", "", "f, row 1: the matrix is not square: it has 2 rows, but this one has 3 cells"},
		{"0,5,6\n5,0\n6,7,0\n", "", `f, row 2: the matrix is not square: it has 3 columns, but the row of "2" has 2`},
		{"1,48,11\n2,49,12\n3,47,13\n", "", `f, row 1: the leg from "1" to itself is 1`},
		{"a\nb,1\nc,2,4\nd,3,5,6\n", "", `f, row 2: the leg from "b" to itself is 1`},
		{",10,20\n10,,7\n20,7,\n", "", "f, row 1: the numbers in the first row could be ids or legs"},
		{"from;a;b\na;0;1,205\nb;900;0\n", "", `f, row 2: "1,205" could mean 1205 or 1.205`},
		{"from;a;b;c\na;0;1.205;1,5\nb;1.5;0;1\nc;1;1;0\n", "", `f, row 2: "1.205" could mean 1205 or 1.205`},
		{"from,a,b\na,0,0:15:00\nb,15,0\n", "", "write all alike"},
		{"from,a,b\na,0,0:15\nb,0:15,0\n", "", "write a time as h:mm:ss"},
		{"from (km),a,b\na,0,1\nb,1,0\n", "min", "the file's cells are in km, which cannot be read as min"},
		{"0" + strings.Repeat(",1", 5000), "", "f, row 1: the matrix has 5001 locations"},
		{strings.Repeat("0,1\n", 5001), "", "f, row 5001: the matrix has more rows than the limit"},
		{"from,a,,b\na,0,1,2\n", "", "f, row 1: column 3: the id is empty"},
		{"from,a,a\na,0,1\n", "", `f, row 1: the id "a" is repeated: it heads columns 2 and 3`},
		{"from,a,b\na,0,1\na,0,1\n", "", `f, row 3: the id "a" is repeated: row 2`},
		{"from,a,b\na,0,1\n", "", `f, row 1: the matrix is not square: "b" has a column, but no row`},
		{"from,a\na,0\nb,1\n", "", `f, row 3: the matrix is not square: "b" has a row, but no column`},
		{"from,a,b\na,0\nb,,0\n", "", `f, row 2: the matrix is not square: it has 2 columns, but the row of "a" has 1`},
		{"from,a,b\na,0,1,2\nb,1,0\n", "", `f, row 2: the matrix is not square: it has 2 columns, but the row of "a" has 3`},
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
	for _, text := range matrixForms {
		f.Add(text)
	}
	f.Fuzz(wantMatrixOrRefusal)
}

func wantMatrixOrRefusal(t *testing.T, text string) {
	m, err := ReadMatrix("f", []byte(text), "")
	if err != nil {
		wantRefusal(t, err, "f")
		return
	}
	for i := range m.IDs {
		if m.Rows[i][i] != 0 {
			t.Errorf("the diagonal holds %g", m.Rows[i][i])
		}
	}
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
