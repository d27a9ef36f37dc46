package importer

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func explicitTSPLIB(format, weights string) string {
	return "NAME: t\nTYPE: TSP (a remark)\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format +
		" \nEDGE_WEIGHT_SECTION\n" + weights + "\n"
}

func TestTSPLIBLayouts(t *testing.T) {
	t.Parallel()
	want := [][]float64{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}
	for format, weights := range map[string]string{
		"FULL_MATRIX":    "9999 1 2 3 1 9999\n4 5 2 4 9999 6 3 5 6 9999\nEOF\nanything",
		"UPPER_ROW":      "1 2 3\n4 5\n6",
		"LOWER_ROW":      "1\n2 4\n3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3\n0 4 5\n0 6\n0",
		"LOWER_DIAG_ROW": "0\n1 0\n2 4 0\n3 5 6 0",
		"UPPER_COL":      "1\n2 4\n3 5 6",
		"LOWER_COL":      "1 2 3\n4 5\n6",
		"UPPER_DIAG_COL": "0\n1 0\n2 4 0\n3 5 6 0",
		"LOWER_DIAG_COL": "0 1 2 3\n0 4 5\n0 6\n0",
	} {
		stops := mustReadStops(t, explicitTSPLIB(format, weights))
		if !reflect.DeepEqual(stops.Matrix.Rows, want) || len(stops.Rows) != 4 || len(stops.Warnings) > 0 {
			t.Errorf("%s: got %v, %d rows, warnings %q", format, stops.Matrix.Rows, len(stops.Rows), stops.Warnings)
		}
	}
}

func TestTSPLIBKeepsDirectionAndDisplayPoints(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"+
		"EDGE_WEIGHT_SECTION 0 1\n2 0\nDISPLAY_DATA_SECTION\n1 0 0\n2 3 4\nFIXED_EDGES_SECTION\n1 2\n-1\n")
	if !reflect.DeepEqual(stops.Matrix.Rows, [][]float64{{0, 1}, {2, 0}}) || *stops.Rows[1].Point != (problem.Point{X: 3, Y: 4}) {
		t.Errorf("got %v and %+v", stops.Matrix.Rows, stops.Rows)
	}
	wantWarnings(t, stops.Warnings, "f, row 10: FIXED_EDGES_SECTION is ignored")
}

func TestTSPLIBWeightTypes(t *testing.T) {
	t.Parallel()
	for weightType, c := range map[string]struct {
		nodes string
		want  float64
	}{
		"EUC_2D":  {"1 0 0\n2 3 4.1e0", 5},
		"CEIL_2D": {"1 0 0\n2 3 4.1", 6},
		"MAN_2D":  {"1 0 0\n2 3 4.1", 7},
		"MAX_2D":  {"1 0 0\n2 3 4.1", 4},
		"ATT":     {"1 0 0\n2 30 40", 16},
		"EUC_3D":  {"1 0 0 0\n2 3 4 12", 13},
		"MAN_3D":  {"1 0 0 0\n2 3 4 12", 19},
		"MAX_3D":  {"1 0 0 0\n2 3 4 12", 12},
		"GEO":     {"1 0 0\n2 1.30 0", 167},
	} {
		stops := mustReadStops(t, "DIMENSION : 2\nEDGE_WEIGHT_TYPE : "+weightType+"\nNODE_COORD_SECTION\n"+c.nodes)
		if got := stops.Metric.Distance(*stops.Rows[0].Point, *stops.Rows[1].Point); got != c.want {
			t.Errorf("%s: got %g, want %g", weightType, got, c.want)
		}
	}
}

func TestTSPLIBKeywordsInAnyCase(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, strings.ToLower(explicitTSPLIB("UPPER_ROW\t(a remark)", "1 2 3\n4 5\n6\nEOF")))
	if got := stops.Matrix.Rows[3]; !reflect.DeepEqual(got, []float64{3, 5, 6, 0}) {
		t.Errorf("got the last row %v", got)
	}
}

func TestTSPLIBGEOTruncatesDegrees(t *testing.T) {
	t.Parallel()
	p := mustReadStops(t, "DIMENSION: 1\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.54 -5.57").Rows[0].Point
	if math.Abs(p.Y-38.9) > 1e-9 || math.Abs(p.X+5.95) > 1e-9 {
		t.Errorf("got %+v, want latitude 38.9 and longitude -5.95", p)
	}
}

func TestBadTSPLIBIsRefused(t *testing.T) {
	t.Parallel()
	const (
		nodes = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
		full  = "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
	)
	for _, c := range []struct{ text, message string }{
		{"NAME: a\n", "f: there are no stops"},
		{"NAME: a\n1 2 3\n", `f, row 2: "1 2 3" is neither`},
		{"TYPE: CVRP\n", `f, row 1: the TYPE "CVRP" cannot be planned`},
		{"EDGE_WEIGHT_TYPE: XRAY1\n", `f, row 1: the EDGE_WEIGHT_TYPE "XRAY1" is not supported`},
		{"EDGE_WEIGHT_TYPE: EXPLICIT\n", "f: there is no EDGE_WEIGHT_SECTION"},
		{"DIMENSION: 2000000000\n", "f, row 1: the DIMENSION"},
		{"NAME: a\nNODE_COORD_SECTION\n", "f, row 2: DIMENSION and EDGE_WEIGHT_TYPE must come before"},
		{nodes + "1 0 0\nDIMENSION: 1\n", "f, row 5: DIMENSION is given twice"},
		{nodes + "1 0 0\n", "f: the DIMENSION is 2, but the nodes end after 1"},
		{nodes + "1 0 0\n2 0 0\n3 0 0\n", "f, row 6: there are more nodes"},
		{nodes + "1 0 0\n1 1 1\n", `f, row 5: the id "1" is repeated`},
		{nodes + "1 0\n", "f, row 4: a node needs a number and 2 coordinates"},
		{nodes + "1 0 nan\n", `f, row 4: node 1: the coordinate "nan" is not a number`},
		{"DIMENSION: 5001" + full, "f, row 4: the matrix has 5001 locations"},
		{"DIMENSION: 5000" + full, "f, row 4: a DIMENSION of 5000 needs 25000000 weights, but the file is too short"},
		{explicitTSPLIB("UPPER_ROW", "1 2 3\nINF 5 6"), `f, row 8: the leg from "2" to "3": "INF" is not a number`},
		{explicitTSPLIB("FUNCTION", ""), `f, row 6: the EDGE_WEIGHT_FORMAT "FUNCTION"`},
		{explicitTSPLIB("UPPER_ROW", "1 2 3 4 5"), "f: a DIMENSION of 4 needs 6 weights, but they end after 5"},
		{explicitTSPLIB("UPPER_ROW", "1 2 3 4 5 6 7"), "f, row 7: there are more than the 6 weights"},
		{explicitTSPLIB("UPPER_ROW", "1 2 3\n-4 5 6"), `f, row 8: the leg from "2" to "3" is negative`},
	} {
		_, err := ReadStops("f", []byte(c.text))
		wantRefusal(t, err, c.message)
	}
}

func FuzzReadTSPLIBMatrix(f *testing.F) {
	f.Add(explicitTSPLIB("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"))
	f.Add(explicitTSPLIB("UPPER_COL", "1 2 4 3 5 6\nDISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n3 1 0\n4 1 1"))
	f.Add("DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.54 -5.57\n2 1 1\nEOF")
	f.Fuzz(wantMatrixOrRefusal)
}
