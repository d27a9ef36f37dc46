package exporter

import (
	"encoding/csv"
	"io"
	"strings"
)

// byteOrderMark makes Excel read the file as UTF-8.
const byteOrderMark = "\ufeff"

func csvFormat[T any](table func(T) sheet) Format[T] {
	return Format[T]{
		Name: "csv", Label: "CSV", Extension: "csv", MediaType: "text/csv; charset=utf-8",
		write: func(w io.Writer, v T) error { return writeCSV(w, table(v)) },
	}
}

func writeCSV(w io.Writer, s sheet) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	record := make([]string, len(s.columns))
	write := func(cells row) error {
		for i, cell := range cells {
			if text, isText := cell.(string); isText {
				record[i] = guard(text)
			} else {
				record[i] = cellText(cell)
			}
		}
		return out.Write(record)
	}
	if err := write(s.header()); err != nil {
		return err
	}
	for cells := range s.rows {
		if err := write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// guard puts an apostrophe before text that a spreadsheet would take for a
// formula. Text that looks guarded gets one too, so the importer can always drop one.
func guard(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, "'"), "=+-@\t\r") == 0 {
		return "'" + text
	}
	return text
}
