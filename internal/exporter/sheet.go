package exporter

import (
	"iter"
	"math"
	"strconv"

	"evenroute/internal/problem"
)

// row holds cells: a string, an int, a float64, a bool, or nil for an empty one.
type row = []any

// sheet is a table, as CSV and XLSX both write it.
type sheet struct {
	// name is a wish, which a workbook makes legal and distinct.
	name string
	// above is what a workbook shows over the header, with its labels in the first column.
	above   []row
	columns []column
	// rows can be read more than once, and may reuse their slice.
	rows iter.Seq[row]
	// exact numbers must read back to the last digit.
	exact bool
}

type column struct {
	heading string
	// rounded numbers show two decimals in a workbook, and keep the rest.
	rounded bool
}

func plainColumns(headings ...string) []column {
	columns := make([]column, len(headings))
	for i, heading := range headings {
		columns[i].heading = heading
	}
	return columns
}

func (s sheet) header() row {
	header := make(row, len(s.columns))
	for i, c := range s.columns {
		header[i] = c.heading
	}
	return header
}

func oneSheet[T any](table func(T) sheet) func(T) []sheet {
	return func(v T) []sheet { return []sheet{table(v)} }
}

// cellText writes a number with the fewest digits that read back exactly, and no exponent.
func cellText(cell any) string {
	switch v := cell.(type) {
	case string:
		return v
	case int:
		return strconv.Itoa(v)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case bool:
		return strconv.FormatBool(v)
	default:
		return ""
	}
}

// axes names the cells that [coordinates] gives.
func axes(metric problem.Metric) (first, second string) {
	if metric.OnGlobe() {
		return "lat", "lon"
	}
	return "x", "y"
}

func coordinates(metric problem.Metric, p *problem.Point) (first, second any) {
	switch {
	case p == nil:
		return nil, nil
	case metric.OnGlobe():
		return p.Y, p.X
	default:
		return p.X, p.Y
	}
}

// tidy drops the noise that summing leaves, as in 0.30000000000000004.
func tidy(v float64) float64 { return math.Round(v*1e6) / 1e6 }
