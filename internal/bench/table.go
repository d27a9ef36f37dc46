package bench

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"evenroute/internal/problem"
)

// Table is rows of cells, of which the first is the header.
type Table [][]string

// Format writes a table of results, and the summaries that follow it.
type Format func(w io.Writer, tables []Table) error

// ParseFormat reads a format's name.
func ParseFormat(name string) (Format, error) {
	switch name {
	case "text":
		return writeText, nil
	case "csv":
		return writeCSV, nil
	case "markdown":
		return writeMarkdown, nil
	}
	return nil, problem.Invalidf("unknown format %q: use text, csv or markdown", name)
}

func writeText(w io.Writer, tables []Table) error {
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(aligned, join(tables, func(row []string) string { return strings.Join(row, "\t") })); err != nil {
		return err
	}
	return aligned.Flush()
}

// writeCSV leaves the summaries out, since a CSV file holds one table.
func writeCSV(w io.Writer, tables []Table) error {
	return csv.NewWriter(w).WriteAll(tables[0])
}

func writeMarkdown(w io.Writer, tables []Table) error {
	ruled := make([]Table, len(tables))
	for i, t := range tables {
		ruled[i] = slices.Concat(t[:1], Table{slices.Repeat([]string{"---"}, len(t[0]))}, t[1:])
	}
	escape := strings.NewReplacer("|", `\|`, "<", `\<`, "\t", " | ")
	_, err := io.WriteString(w, join(ruled, func(row []string) string {
		return "| " + escape.Replace(strings.Join(row, "\t")) + " |"
	}))
	return err
}

// join gives each row a line, with an empty one between tables.
func join(tables []Table, line func(row []string) string) string {
	var text strings.Builder
	for i, t := range tables {
		if i > 0 {
			text.WriteString("\n")
		}
		for _, row := range t {
			text.WriteString(line(row) + "\n")
		}
	}
	return text.String()
}

// decimal is empty for NaN, a figure that is not known.
func decimal(value float64, places int) string {
	if math.IsNaN(value) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', places, 64)
}
