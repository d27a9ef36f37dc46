package importer

import (
	"cmp"
	"regexp"
	"strings"
)

// cornerUnit matches a corner cell that states the unit, as "from (km)" does.
var cornerUnit = regexp.MustCompile(`[(\[](m|km|mi|s|min|h)[)\]]$`)

// readMatrixText reads CSV, or columns that are parted by spaces.
func (s *source) readMatrixText(text string) (*Matrix, string, error) {
	rows := s.csvTable(text)
	if !strings.ContainsAny(text, ",;\t") {
		rows = splitAtSpaces(rows)
	}
	f, err := s.findFrame(rows)
	if err != nil {
		return nil, "", err
	}
	return s.readMatrixTable(rows, f, false)
}

// splitAtSpaces splits each row that is one cell ending in a number.
func splitAtSpaces(rows table) table {
	return func(yield func(row, error) bool) {
		for r, err := range rows {
			if line := r.cell(0); err == nil && r.width() == 1 && isLeg(line[strings.LastIndexByte(line, ' ')+1:]) {
				r.cells = nil
				for word := range strings.FieldsSeq(line) {
					if r.cells = append(r.cells, word); len(r.cells) == maxColumns {
						break
					}
				}
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// readMatrixSheets reads the first sheet that is plainly a matrix, or else the first that may be one.
func (s *source) readMatrixSheets(sheets []table) (*Matrix, string, error) {
	var (
		chosen     table
		f          *frame
		name       string
		firstFault error
	)
	for _, sheet := range sheets {
		found, err := s.findFrame(sheet)
		if err != nil {
			firstFault = cmp.Or(firstFault, err)
		} else if f == nil || found.certain && !f.certain {
			chosen, f, name = sheet, found, s.sheet
		}
	}
	if f == nil {
		return nil, "", firstFault
	}
	s.sheet = name
	m, unit, err := s.readMatrixTable(chosen, f, true)
	if err == nil && len(sheets) > 1 {
		s.warnf(wholeFile, "the matrix is read from this sheet, one of %d", len(sheets))
	}
	return m, unit, err
}

// readMatrixTable reads the cells in a frame. In a sheet, rows lack their trailing empty cells.
func (s *source) readMatrixTable(rows table, f *frame, sheet bool) (m *Matrix, unit string, err error) {
	g, err := s.readGrid(rows, f, 0)
	if err != nil {
		return nil, "", err
	}
	grouping, err := s.settleNotation(&g.notation)
	if err == nil && grouping != 0 {
		g, err = s.readGrid(rows, f, grouping)
	}
	if err != nil {
		return nil, "", err
	}
	if m, err = g.square(sheet); err != nil {
		return nil, "", err
	}
	if match := cornerUnit.FindStringSubmatch(f.header.cell(f.firstLabel - 1)); match != nil {
		unit = match[1]
	}
	if g.notation.clocks {
		unit = "s"
	}
	return m, unit, nil
}
