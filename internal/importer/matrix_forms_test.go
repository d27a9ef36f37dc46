package importer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// matrixForms all hold formsWant. The key starts with the ids that each should get.
var matrixForms = map[string]string{
	"abcd full":               "from,a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0\n",
	"abcd titles and notes":   "Name: roads\nYear,2026\n\n,,a,b,c,d\n,a,0,1,2,3\n,B,1,0,4,5\n,d,3,5,6,0\n,c,2,4,0,6\nSource: made up\n",
	"abcd lower":              ",a,b,c,d\na,0\nb,1,0\nc,2,4,0\nd,3,5,6,0\n",
	"abcd strictly lower":     ",a,b,c,d\na\nb,1\nc,2,4\nd,3,5,6\n",
	"abcd upper":              ",a,b,c,d\na,-,1,2,3\nb,,-,4,5\nc,,,-,6\nd,,,,-\n",
	"abcd upper over zeros":   ",a,b,c,d\na,0,1,2,3\nb,0,0,4,5\nc,0,0,0,6\nd,0,0,0,0\n",
	"abcd upper, flush left":  ",a,b,c,d\na,0,1,2,3\nb,0,4,5\nc,0,6\nd,0\n",
	"abcd strictly so":        ",a,b,c,d\na,1,2,3\nb,4,5\nc,6\nd\n",
	"abcd no corner":          "a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0\n",
	"abcd header alone":       "a,b,c,d\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
	"abcd row labels alone":   "a,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0\n",
	"0123 numbered":           ",0,1,2,3\n0,0,1,2,3\n1,1,0,4,5\n2,2,4,0,6\n3,3,5,6,0\n",
	"0123 numbered header":    "0,1,2,3\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
	"5678 numbered rows":      "5,0,1,2,3\n6,1,0,4,5\n7,2,4,0,6\n8,3,5,6,0\n",
	"1234 bare":               "Legs\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
	"1234 spaces":             "0.0e0  1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n",
	"1234 filler":             "99\n1,99\n2,4,99\n3,5,6,99\n",
	"1234 lower":              "0\n1,0\n2,4,0\n3,5,6,0\n",
	"1234 strictly lower":     "1\n2,4\n3,5,6\n",
	"1234 upper":              "0,1,2,3\n,0,4,5\n,,0,6\n,,,0\n",
	"1234 strictly upper":     ",1,2,3\n,,4,5\n,,,6\n,,,\n",
	"1234 upper, flush left":  "0,1,2,3\n0,4,5\n0,6\n0\n",
	"1234 strictly, and left": "1,2,3\n4,5\n6\n",
}

const formsWant = "[[0 1 2 3] [1 0 4 5] [2 4 0 6] [3 5 6 0]]"

func TestMatrixForms(t *testing.T) {
	t.Parallel()
	for name, text := range matrixForms {
		for format, data := range map[string][]byte{"CSV": []byte(text), "XLSX": matrixWorkbook(t, text)} {
			if format == "XLSX" && strings.HasSuffix(name, "spaces") {
				continue
			}
			m, err := ReadMatrix("f", data, "")
			if err != nil {
				t.Errorf("%s as %s: %v", name, format, err)
			} else if fmt.Sprint(m.Rows) != formsWant || strings.Join(m.IDs, "") != name[:4] || m.unlabelled != (name[:4] == "1234") {
				t.Errorf("%s as %s: got %v and %v", name, format, m.IDs, m.Rows)
			}
		}
	}
}

// matrixWorkbook has the cells of csv on its second sheet, after one of stops.
func matrixWorkbook(t *testing.T, csv string) []byte {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Legs")
	if err == nil {
		err = book.SetSheetRow("Sheet1", "A1", &[]string{"id", "name"})
	}
	for i, line := range strings.Split(csv, "\n") {
		if cells := strings.Split(line, ","); err == nil {
			err = book.SetSheetRow("Legs", fmt.Sprint("A", i+1), &cells)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestMatrixCells(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"from;a;b\na;0;1,205\nb;0,5;0\n":           "units [[0 1.205] [0.5 0]]",
		"from;a;b\na;0;1.205\nb;12,5;0\n":          "units [[0 1205] [12.5 0]]",
		"from;a;b\na;0;1,205\nb;1,300.5;0\n":       "units [[0 1205] [1300.5 0]]",
		"from;a;b\na;0;1.205\nb;1.205.000;0\n":     "units [[0 1205] [1.205e+06 0]]",
		"from;a;b\na;0;1.205\nb;2.500;0\n":         "units [[0 1.205] [2.5 0]]",
		"from;a;b\na;0;1 205,5\nb;1'300;0\n":       "units [[0 1205.5] [1300 0]]",
		"from,a,b\na,0,0:15:00\nb,1:00:30,0\n":     "s [[0 900] [3630 0]]",
		"from (km),a,b\na,0,1\nb,2,0\n":            "m [[0 1000] [2000 0]]",
		",1.5,2\n3,,4\n5,6,\n":                     "units [[0 1.5 2] [3 0 4] [5 6 0]]",
		",a,b,c\na,0,1,\nb,N/A,0,2\nc,3,inf,0\n":   "units [[0 1 +Inf] [+Inf 0 2] [3 +Inf 0]]",
		",a,b,c\na,0,,\nb,1,0,\nc,,2,0\n":          "units [[0 1 +Inf] [1 0 2] [+Inf 2 0]]",
		",a,b,c\na,0,1,2\nb,3,0,\nc,4,,\n":         "units [[0 1 2] [3 0 +Inf] [4 +Inf 0]]",
		",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6\nEnd,,\n": "units [[0 1 2] [3 0 4] [5 6 0]]",
	} {
		m, err := ReadMatrix("f", []byte(text), "")
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := fmt.Sprint(m.Unit, " ", m.Rows); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestAPointThatMayGroupThousandsEarnsAWarning(t *testing.T) {
	t.Parallel()
	m, err := ReadMatrix("f", []byte("from;a;b\na;0;1.205\nb;950;0\n"), "m")
	if err != nil {
		t.Fatal(err)
	}
	wantWarnings(t, m.Warnings, `f, row 2: "1.205" could mean 1205 or 1.205`)
}

func TestARowOfTotalsEarnsAWarning(t *testing.T) {
	t.Parallel()
	m, err := ReadMatrix("f", []byte(",a,b,Total\na,0,1,1\nb,2,0,2\nTotal,2,1,3\n"), "m")
	if err != nil {
		t.Fatal(err)
	}
	wantWarnings(t, m.Warnings, `f, row 4: the leg from "Total" to itself is 3`)
}
