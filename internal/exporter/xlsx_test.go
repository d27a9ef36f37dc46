package exporter

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func openWorkbook(t *testing.T, plan *Plan) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(encode(t, PlanFormats, "xlsx", plan)))
	check(t, err)
	t.Cleanup(func() { check(t, book.Close()) })
	return book
}

func TestPlanWorkbook(t *testing.T) {
	t.Parallel()
	book := openWorkbook(t, cityPlan())
	wantEqual(t, book.GetSheetList(), []string{"Summary", "<b>", "=Bo"})
	for name, want := range map[string]string{
		"Summary": `Depot|Yard
Stops|2
Balanced by|time
Longest route (min)|10.00
Total (min)|10.00
Quality|proven optimal

Salesman|Stops|Travel (km)|Service (min)|Length (min)
<b>|2|3.75|1.50|10.00
=Bo|0|0.00|0.00|0.00`,
		"<b>": `Salesman|No.|Id|Name|Address|Notes|Leg (km)|Travel so far (km)|Service (min)|Lat|Lon
<b>|Start|depot|Yard|||0.00|0.00|0.00|51.5|-0.0000001
<b>|1|007|=1+1|1, High St|@door|1.50|1.50|1.50|51.6|-0.2
<b>|2|b|<b>&|||2.00|3.50|0.00|51.7|0.3
<b>|Return|depot|Yard|||0.25|3.75|0.00|51.5|-0.0000001`,
	} {
		rows, err := book.GetRows(name)
		check(t, err)
		lines := make([]string, len(rows))
		for i, cells := range rows {
			lines[i] = strings.Join(cells, "|")
		}
		wantEqual(t, strings.Join(lines, "\n"), want)
	}
	// A cell without a type is a number.
	for cell, want := range map[string]excelize.CellType{
		"B3": excelize.CellTypeUnset, "C3": excelize.CellTypeInlineString, "D3": excelize.CellTypeInlineString, "G3": excelize.CellTypeUnset,
	} {
		got, err := book.GetCellType("<b>", cell)
		check(t, err)
		wantEqual(t, got, want)
	}
}

func TestColumnsFitTheirText(t *testing.T) {
	t.Parallel()
	plan := cityPlan()
	stop := &plan.Routes[0].Stops[0]
	stop.Name, stop.Notes = "北京市朝阳区", strings.Repeat("long ", 100)
	book := openWorkbook(t, plan)
	for column, want := range map[string]float64{"D": 12 + padding, "E": 10 + padding, "F": maxWidth} {
		got, err := book.GetColWidth("<b>", column)
		check(t, err)
		wantEqual(t, got, want)
	}
}

func TestSheetNamesAreLegalAndDistinct(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("x", 30)
	plan, want := cityPlan(), []string{"Summary"}
	plan.Routes = nil
	for _, c := range [][2]string{
		{"summary", "summary (2)"}, {"History", "History (2)"}, {"Sheet1", "Sheet1"},
		{"Émile", "Émile"}, {"éMILE", "éMILE (2)"},
		{"a/b", "a b"}, {"a:[b]", "a b (2)"}, {"'O'Neil'", "O'Neil"}, {"*?\x01", "Sheet"},
		{long + "'s van", long}, {long + "🚚", long[:27] + " (2)"},
	} {
		plan.Routes, want = append(plan.Routes, Route{Salesman: c[0]}), append(want, c[1])
	}
	book := openWorkbook(t, plan)
	wantEqual(t, book.GetSheetList(), want)
	for i, route := range plan.Routes[:5] {
		got, err := book.GetCellValue(want[i+1], "A2")
		check(t, err)
		wantEqual(t, got, route.Salesman)
	}
}
