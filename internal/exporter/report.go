package exporter

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// WriteReportCSV writes a report's cells so that a spreadsheet takes none for a formula.
func WriteReportCSV(w io.Writer, columns []string, rows [][]any) error {
	return writeCSV(w, sheet{columns: plainColumns(columns...), rows: slices.Values(rows)})
}

// WriteReportTable writes a report's cells in columns, for a terminal.
func WriteReportTable(w io.Writer, columns []string, rows [][]any) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, strings.Join(columns, "\t"))
	for _, cells := range rows {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			texts[i] = printable(cellText(cell))
		}
		fmt.Fprintln(out, strings.Join(texts, "\t"))
	}
	return out.Flush()
}
