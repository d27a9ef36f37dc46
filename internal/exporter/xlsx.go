package exporter

import (
	"cmp"
	"errors"
	"io"
	"strconv"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"
)

// A column's width, in digits.
const minWidth, maxWidth, padding = 6, 50, 2

// Number formats that every spreadsheet has built in.
const (
	twoDecimals = 4  // #,##0.00
	plainText   = 49 // @, which keeps "007" and "=1+1" text when the cell is edited
)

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
		if err := book.fill(s); err != nil {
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

// fill writes a sheet whose header stays in view, and which prints one page wide.
func (b *workbook) fill(s sheet) error {
	err := errors.Join(
		b.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}),
	)
	if err != nil {
		return err
	}
	stream, err := b.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	if err := layOut(stream, s); err != nil {
		return err
	}
	number := 0
	add := func(cells row, style func(column int, cell any) int) {
		styled := make(row, len(cells))
		for i, cell := range cells {
			if cell != nil && cell != "" {
				styled[i] = excelize.Cell{Value: cell, StyleID: style(i, cell)}
			}
		}
		number++
		err = cmp.Or(err, stream.SetRow("A"+strconv.Itoa(number), styled))
	}
	for _, cells := range s.above {
		add(cells, func(i int, cell any) int {
			if i == 0 {
				return b.label
			}
			return b.style(cell, true)
		})
	}
	add(s.header(), func(int, any) int { return b.heading })
	for cells := range s.rows {
		add(cells, func(i int, cell any) int { return b.style(cell, s.columns[i].rounded) })
	}
	return cmp.Or(err, stream.Flush())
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

func layOut(stream *excelize.StreamWriter, s sheet) error {
	for i, w := range columnWidths(s) {
		if err := stream.SetColWidth(i+1, i+1, float64(w)); err != nil {
			return err
		}
	}
	if len(s.above) > 0 {
		return nil // Freezing all those rows would leave little room to scroll.
	}
	return stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

// columnWidths fits each column to its cells, within bounds.
func columnWidths(s sheet) []int {
	widths := make([]int, len(s.columns))
	fit := func(i int, cell any, rounded bool) {
		text := cellText(cell)
		if v, isNumber := cell.(float64); isNumber && rounded {
			text = strconv.FormatFloat(v, 'f', 4, 64) // Two more places leave room for separators.
		}
		widths[i] = max(widths[i], minWidth, min(textWidth(text)+padding, maxWidth))
	}
	for _, cells := range s.above {
		for i, cell := range cells {
			// Text beside a label runs on into the empty cells after it.
			if _, isText := cell.(string); i == 0 || !isText {
				fit(i, cell, true)
			}
		}
	}
	for i, c := range s.columns {
		fit(i, c.heading, false)
	}
	for cells := range s.rows {
		for i, cell := range cells {
			fit(i, cell, s.columns[i].rounded)
		}
	}
	return widths
}

// textWidth counts East Asian characters twice.
func textWidth(text string) int {
	n := 0
	for _, r := range text {
		n++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n++
		}
	}
	return n
}
