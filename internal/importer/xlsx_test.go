package importer

import (
	"archive/zip"
	"bytes"
	"io"
	"testing"

	"github.com/xuri/excelize/v2"
)

// stopsWorkbook has a cover sheet, and stops whose formats hide or change what is stored.
func stopsWorkbook(t testing.TB, stopSheets ...string) []byte {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	must(book.SetCellValue("Sheet1", "A1", "Read me"))
	for _, sheet := range stopSheets {
		_, err := book.NewSheet(sheet)
		must(err)
		must(book.SetCellValue(sheet, "A1", "Stops in May"))
		must(book.SetSheetRow(sheet, "B3", &[]any{"id", "name", "lat", "lon", "service"}))
		must(book.SetSheetRow(sheet, "B5", &[]any{7, "'=A", 48.137154, 11.5, 15.0 / 24 / 60}))
		for i, format := range []string{"000", "@", "0.00", "0.0", "h:mm"} {
			cell := string(rune('B'+i)) + "5"
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(err)
			must(book.SetCellStyle(sheet, cell, cell, style))
		}
	}
	data, err := book.WriteToBuffer()
	must(err)
	return data.Bytes()
}

// withStopsSheet returns a workbook whose second sheet has the given rows, in XML.
func withStopsSheet(t testing.TB, book []byte, rows string) []byte {
	t.Helper()
	from, err := zip.NewReader(bytes.NewReader(book), int64(len(book)))
	if err != nil {
		t.Fatal(err)
	}
	var data bytes.Buffer
	to := zip.NewWriter(&data)
	for _, part := range from.File {
		var w io.Writer
		if part.Name != "xl/worksheets/sheet2.xml" {
			err = to.Copy(part)
		} else if w, err = to.Create(part.Name); err == nil {
			_, err = io.WriteString(w, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := to.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// formulaRows has a longitude in the style "000", which shows it rounded.
const formulaRows = `<row r="1"><c t="str"><v>lat</v></c><c t="inlineStr"><is><t>lon</t></is></c></row>` +
	`<row r="2"><c r="A2"><f>97/2</f><v>48.5</v></c><c r="B2" s="1"><v>11.5</v></c></row>`

func TestWorkbook(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, string(stopsWorkbook(t, "May", "June")))
	wantStops(t, stops, "007|'=A|48.137154 11.5|900")
	wantWarnings(t, stops.Warnings, `f, sheet "May": only this sheet is read, though the sheet "June"`)
	if stops.Rows[0].Row != 5 || stops.Format != "XLSX" {
		t.Errorf("got row %d of %s, want row 5 of XLSX", stops.Rows[0].Row, stops.Format)
	}
}

func TestFormulasGiveStoredValues(t *testing.T) {
	t.Parallel()
	wantStops(t, mustReadStops(t, string(withStopsSheet(t, stopsWorkbook(t, "May"), formulaRows))), "1||48.5 11.5|0")
}

func TestABrokenSheetDoesNotEndEarly(t *testing.T) {
	t.Parallel()
	_, err := ReadStops("f", withStopsSheet(t, stopsWorkbook(t, "May"), formulaRows+`<row><c t="str"><v>A & B</v></c></row>`))
	wantRefusal(t, err, "XML syntax error")
}

func TestClaimedSizesAreChecked(t *testing.T) {
	t.Parallel()
	for size, message := range map[uint64]string{1 << 63: "unpacks to more than the limit of 512 MiB", 1 << 20: "cannot be read"} {
		var data bytes.Buffer
		archive := zip.NewWriter(&data)
		if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: size}); err != nil {
			t.Fatal(err)
		}
		if err := archive.Close(); err != nil {
			t.Fatal(err)
		}
		_, err := ReadStops("f", data.Bytes())
		wantRefusal(t, err, message)
	}
}

func FuzzWorkbook(f *testing.F) {
	book := stopsWorkbook(f, "May")
	f.Add(formulaRows)
	f.Add(`<row r="2000000000"><c t="s"><v>-1</v></c></row>`)
	f.Add(`<row><c t="s" s="-1"><v>-1</v></c><c s="99"><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) { wantSoundOrRefused(t, withStopsSheet(t, book, rows)) })
}
