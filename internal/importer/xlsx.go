package importer

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"
)

// MaxUnzippedSize is the limit on what a workbook unpacks to, in bytes.
const MaxUnzippedSize = 512 << 20

var (
	shownAsClock = regexp.MustCompile(`^\d+:\d\d(:\d\d)?(\.\d+)?( ?(?i:[AP]M|Uhr|h))?$`)
	shownPadded  = regexp.MustCompile(`^0\d+$`)
	shownAsDate  = regexp.MustCompile(`^\d+[-/.]\w+[-/.]\d+`)
)

// workbook is an open XLSX file.
type workbook struct {
	*excelize.File
	formatted bool
	// check is slow, so it waits until a sheet has been read to its end.
	check func() error
}

func isWorkbook(data []byte) bool { return hasPrefix(data, "PK\x03\x04") }

// openTables returns each sheet of a workbook, hidden ones last, or the one table
// of a text file. A table can be read again. Messages name the sheet that was read last.
func (s *source) openTables(data []byte) ([]table, error) {
	if !isWorkbook(data) {
		text, err := s.decode(data)
		if err != nil {
			return nil, err
		}
		return []table{s.csvTable(text)}, nil
	}
	if err := s.checkArchive(data); err != nil {
		return nil, err
	}
	// With equal limits excelize makes no temporary files, so there is nothing to close.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: MaxUnzippedSize, UnzipXMLSizeLimit: MaxUnzippedSize})
	if err != nil {
		return nil, s.errWorkbook(err)
	}
	var visible, hidden []table
	w := workbook{book, hasTellingFormats(book), sync.OnceValue(func() error { return checkSheets(book) })}
	for _, sheet := range book.GetSheetList() {
		if shown, _ := book.GetSheetVisible(sheet); shown {
			visible = append(visible, s.sheetTable(w, sheet))
		} else {
			hidden = append(hidden, s.sheetTable(w, sheet))
		}
	}
	if len(visible)+len(hidden) == 0 {
		return nil, s.errorf(wholeFile, "this archive is not an XLSX workbook: unpack it, or save the sheet as XLSX or CSV")
	}
	return slices.Concat(visible, hidden), nil
}

// checkArchive refuses a workbook by the sizes that it claims, and then proves the
// claims and checksums, since a damaged sheet would otherwise just end early.
func (s *source) checkArchive(data []byte) error {
	if len(data) > MaxFileSize {
		return s.errTooLarge()
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return s.errWorkbook(err)
	}
	left := uint64(MaxUnzippedSize)
	for _, part := range archive.File {
		if part.UncompressedSize64 > left {
			return s.errorf(wholeFile, "the workbook unpacks to more than the limit of %d MiB: save the sheet as CSV", MaxUnzippedSize>>20)
		}
		left -= part.UncompressedSize64
	}
	for _, part := range archive.File {
		content, err := part.Open()
		if err != nil {
			return s.errWorkbook(err)
		}
		_, err = io.CopyN(io.Discard, content, MaxUnzippedSize+1)
		_ = content.Close()
		if !errors.Is(err, io.EOF) {
			return s.errWorkbook(err)
		}
	}
	return nil
}

// checkSheets finds broken XML, which excelize takes for the end of a sheet.
func checkSheets(book *excelize.File) error {
	for name, part := range book.Pkg.Range {
		path, _ := name.(string)
		content, _ := part.([]byte)
		if !strings.HasPrefix(path, "xl/worksheets/") || !strings.HasSuffix(path, ".xml") {
			continue
		}
		decoder := xml.NewDecoder(bytes.NewReader(content))
		decoder.CharsetReader = book.CharsetReader
		var err error
		for err == nil {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}

func (s *source) errWorkbook(err error) error {
	return s.errorf(wholeFile, "this is a workbook or an archive that cannot be read (%w): save it again as XLSX or CSV", err)
}

// hasTellingFormats reports whether any style may show a number as a time, a date or with leading zeros.
func hasTellingFormats(book *excelize.File) bool {
	const firstDateFormat = 14 // The built-in formats before it are plain numbers.
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return false
	}
	for _, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID != nil && *style.NumFmtID >= firstDateFormat {
			return true
		}
	}
	return false
}

// sheetTable yields a sheet's stored values, which keep the digits that a format hides.
// If formatted, it reads the sheet as shown too, to tell 0:15 from 0.0104 and 007 from 7.
func (s *source) sheetTable(book workbook, sheet string) table {
	return func(yield func(row, error) bool) {
		if book.SheetCount > 1 {
			s.sheet = sheet
		}
		stored, err := book.Rows(sheet)
		var shown *excelize.Rows
		if err == nil && book.formatted {
			shown, err = book.Rows(sheet)
		}
		for r := (row{number: 1}); err == nil && stored.Next(); r.number++ {
			if r.cells, err = sheetCells(stored, shown); err == nil && r.width() > 0 && !yield(r, nil) {
				return
			}
		}
		if err == nil {
			err = cmp.Or(stored.Error(), book.check())
		}
		if err != nil {
			yield(row{}, s.errWorkbook(err))
		}
	}
}

func sheetCells(stored, shown *excelize.Rows) (cells []string, err error) {
	if cells, err = stored.Columns(excelize.Options{RawCellValue: true}); err != nil {
		return nil, err
	}
	var display row
	if shown != nil && shown.Next() {
		if display.cells, err = shown.Columns(excelize.Options{}); err != nil {
			return nil, err
		}
	}
	for i, cell := range cells {
		cells[i] = cleanCell(meantValue(cell, display.cell(i)))
	}
	return cells, nil
}

// meantValue chooses between a cell's stored value and the way that it is shown.
func meantValue(stored, shown string) string {
	if shown == "" || shown == stored {
		return stored
	}
	days, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil:
	case shownAsClock.MatchString(shown):
		seconds := int64(math.Round(days * 24 * 3600))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case shownAsDate.MatchString(shown), shownPadded.MatchString(shown) && days == math.Trunc(days):
		return shown
	}
	return stored
}
