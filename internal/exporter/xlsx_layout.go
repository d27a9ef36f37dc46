package exporter

import (
	"errors"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"
)

// A column's width, in digits.
const minWidth, maxWidth, padding = 6, 50, 2

// maxFitted columns get a width of their own, and the rest share one: each costs excelize more than the last.
const maxFitted = 26

// layOut sizes a sheet, keeps its header in view, and makes it print one page wide.
func (b *workbook) layOut(s sheet) error {
	rows := len(s.above) + 1
	for range s.rows {
		rows++
	}
	corner, err := excelize.CoordinatesToCellName(len(s.columns), rows)
	if err != nil {
		return err
	}
	err = errors.Join(
		b.SetSheetDimension(s.name, "A1:"+corner), // Some readers stop where this says.
		b.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}),
		b.setWidths(s.name, columnWidths(s)),
	)
	if err != nil || len(s.above) > 0 { // Freezing all those rows would leave little room to scroll.
		return err
	}
	return b.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

// setWidths goes from the right, since excelize lists the newest column first.
func (b *workbook) setWidths(sheet string, widths []int) error {
	for last := len(widths); last > 0; {
		first := min(last, maxFitted+1)
		from, errFrom := excelize.ColumnNumberToName(first)
		to, errTo := excelize.ColumnNumberToName(last)
		if err := errors.Join(errFrom, errTo, b.SetColWidth(sheet, from, to, float64(slices.Max(widths[first-1:last])))); err != nil {
			return err
		}
		last = first - 1
	}
	return nil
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
