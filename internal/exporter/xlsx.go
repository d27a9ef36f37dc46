package exporter

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// streamedDigits is how many significant digits excelize keeps of a float64.
const streamedDigits = 15

// Number formats that every spreadsheet has built in.
const (
	twoDecimals = 4  // #,##0.00
	plainText   = 49 // @, which keeps "007" and "=1+1" text when the cell is edited
)

// characterEscape matches text that XLSX reads as one character, as _x0041_ for A.
// excelize escapes it in a stream, but not in a cell that is set.
var characterEscape = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func xlsxFormat[T any](sheets func(T) []sheet, check func(T) error) Format[T] {
	return Format[T]{
		Name: "xlsx", Label: "Excel", Extension: "xlsx", Binary: true, check: check,
		MediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
		write:     func(w io.Writer, v T) error { return writeXLSX(w, sheets(v)) },
	}
}

// workbook is a file being written, with the ids of its styles.
type workbook struct {
	*excelize.File
	heading, label, text, rounded int
}

func writeXLSX(w io.Writer, sheets []sheet) (err error) {
	book := &workbook{File: excelize.NewFile()}
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.addStyles(); err != nil {
		return err
	}
	names := sheetNames{}
	for i, s := range sheets {
		s.name = names.take(s.name)
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), s.name)
		} else {
			_, err = book.NewSheet(s.name)
		}
		if err != nil {
			return err
		}
		if err := book.layOut(s); err != nil {
			return err
		}
		fill := book.stream
		if s.exact && hasLongNumbers(s) {
			fill = book.fillExactly
		}
		if err := fill(s); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func (b *workbook) addStyles() (err error) {
	add := func(style excelize.Style) int {
		id, failure := b.NewStyle(&style)
		err = cmp.Or(err, failure)
		return id
	}
	bold := &excelize.Font{Bold: true}
	b.heading = add(excelize.Style{NumFmt: plainText, Font: bold, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E2E6EC"}}})
	b.label = add(excelize.Style{NumFmt: plainText, Font: bold})
	b.text = add(excelize.Style{NumFmt: plainText})
	b.rounded = add(excelize.Style{NumFmt: twoDecimals})
	return err
}

// stream is quick and takes little memory, but cuts long numbers short.
func (b *workbook) stream(s sheet) error {
	stream, err := b.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	for number, cells := range b.styledRows(s) {
		values := make([]any, len(cells))
		for i, cell := range cells {
			if cell.Value != nil {
				values[i] = cell
			}
		}
		if err := stream.SetRow("A"+strconv.Itoa(number), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// hasLongNumbers reports whether streaming would change a number.
func hasLongNumbers(s sheet) bool {
	isLong := func(cell any) bool {
		v, _ := cell.(float64)
		rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'g', streamedDigits, 64), 64)
		return err != nil || rounded != v
	}
	for cells := range s.rows {
		if slices.ContainsFunc(cells, isLong) {
			return true
		}
	}
	return false
}

// fillExactly keeps every digit, and holds the whole sheet in memory.
func (b *workbook) fillExactly(s sheet) error {
	for number, cells := range b.styledRows(s) {
		// From the right, so that the row is allocated once.
		for i, cell := range slices.Backward(cells) {
			if err := b.setCell(s.name, i+1, number, cell); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *workbook) setCell(sheet string, column, row int, cell excelize.Cell) error {
	at, err := excelize.CoordinatesToCellName(column, row)
	if err != nil || cell.Value == nil {
		return err
	}
	switch v := cell.Value.(type) {
	case float64:
		err = b.SetCellDefault(sheet, at, cellText(v))
	case string:
		err = b.SetCellStr(sheet, at, characterEscape.ReplaceAllString(v, "_x005F$0"))
	default:
		err = b.SetCellValue(sheet, at, v)
	}
	if err != nil || cell.StyleID == 0 {
		return err
	}
	return b.SetCellStyle(sheet, at, at, cell.StyleID)
}

// styledRows yields all of a sheet's rows with their numbers. An empty cell has no value.
func (b *workbook) styledRows(s sheet) iter.Seq2[int, []excelize.Cell] {
	return func(yield func(int, []excelize.Cell) bool) {
		number := 0
		add := func(cells row, style func(column int) int) bool {
			styled := make([]excelize.Cell, len(cells))
			for i, cell := range cells {
				if cell != "" {
					styled[i] = excelize.Cell{Value: cell, StyleID: style(i)}
				}
			}
			number++
			return yield(number, styled)
		}
		for _, cells := range s.above {
			if !add(cells, func(i int) int {
				if i == 0 {
					return b.label
				}
				return b.style(cells[i], true)
			}) {
				return
			}
		}
		if !add(s.header(), func(int) int { return b.heading }) {
			return
		}
		for cells := range s.rows {
			if !add(cells, func(i int) int { return b.style(cells[i], s.columns[i].rounded) }) {
				return
			}
		}
	}
}

func (b *workbook) style(cell any, rounded bool) int {
	switch cell.(type) {
	case string:
		return b.text
	case float64:
		if rounded {
			return b.rounded
		}
	}
	return 0
}
