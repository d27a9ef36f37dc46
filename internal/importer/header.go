package importer

import (
	"fmt"
	"slices"
)

// headRows is how far into a table its header may lie, and how many rows of data inform the guesses.
const headRows = 50

// hasPair is the score of a header that names both coordinates, which no other row outdoes.
const hasPair = 1000

// stopsTable is a table whose header has been found.
type stopsTable struct {
	rows   table
	format string
	sheet  string
	// header has no cells, and the number 0, if the table starts with its data.
	header row
	// above holds the title rows, and sample the first rows of data.
	above, sample []row
	score         int
	// geometry is the column that the format itself makes the position, or absent.
	geometry int
}

// findStops picks the table, and the row in it, that look most like a header of stops.
func (s *source) findStops(tables []table, format string) (*stopsTable, error) {
	var found []*stopsTable
	for _, rows := range tables {
		head, err := firstRows(rows, 2*headRows)
		if err != nil && len(head) == 0 {
			return nil, err
		}
		// A later fault is met again, when the rows are read.
		if len(head) > 0 {
			t := s.findHeader(head)
			t.rows, t.format, t.sheet = rows, format, s.sheet
			found = append(found, t)
		}
	}
	if len(found) == 0 {
		s.sheet = ""
		return nil, s.errorf(wholeFile, "there are no stops: every row is empty")
	}
	fit := func(t *stopsTable) int { return min(len(t.sample), 1) * min(t.score, hasPair) }
	best := slices.MaxFunc(found, func(a, b *stopsTable) int { return fit(a) - fit(b) })
	s.sheet = best.sheet
	for _, t := range found {
		if t != best && fit(t) > 0 && fit(t) == fit(best) {
			s.warnf(wholeFile, "only this sheet is read, though the sheet %q seems to hold stops too", t.sheet)
		}
	}
	return best, nil
}

func firstRows(rows table, n int) ([]row, error) {
	var head []row
	for r, err := range rows {
		if err != nil {
			return head, err
		}
		if head = append(head, row{r.number, slices.Clone(r.cells)}); len(head) == n {
			break
		}
	}
	return head, nil
}

func (s *source) findHeader(head []row) *stopsTable {
	at, best := 0, 0
	for i, r := range head[:min(len(head), headRows)] {
		score := s.scoreHeader(r)
		// Of equals, a wider row of words wins, and so does any wider row below a title of one cell.
		wider := filled(r) > filled(head[at]) && !holdsNumbers(head[at]) && (filled(head[at]) == 1 || !holdsNumbers(r))
		if score > best || score == best && wider {
			at, best = i, score
		}
		if best >= hasPair {
			break
		}
	}
	if best <= 1 && holdsNumbers(head[at]) && parseHeading(head[at].cell(0)).field != FieldID || best == 0 && holdsAddress(head[at]) {
		return &stopsTable{sample: head, geometry: absent}
	}
	return &stopsTable{above: head[:at], header: head[at], sample: head[at+1:], score: best, geometry: absent}
}

// scoreHeader counts the fields that a row names, twice if it holds no numbers.
func (s *source) scoreHeader(r row) int {
	const widest = 500 // A wider row is a matrix's, and not worth the time.
	named := map[Field]bool{}
	for _, cell := range r.cells[:min(len(r.cells), widest)] {
		h := parseHeading(cell)
		named[h.field], named[s.options.Columns[cell]] = true, true
		if h.part == townPart || h.part == postcodePart {
			named[FieldAddress] = true
		}
	}
	delete(named, FieldUnused)
	switch {
	case named[FieldLat] && named[FieldLon], named[FieldX] && named[FieldY]:
		return hasPair
	case filled(r) == 1 && !named[FieldID] && !named[FieldPosition] && !named[FieldAddress]:
		return 0 // a title
	case holdsNumbers(r):
		return len(named)
	}
	return 2 * len(named)
}

func filled(r row) int {
	n := 0
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

func holdsNumbers(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		_, err := parseDecimal(cell)
		return err == nil || looksLikePosition(cell)
	})
}

func holdsAddress(r row) bool { return slices.ContainsFunc(r.cells, streetAndNumber.MatchString) }

// headings returns a name for each column that no other has.
func (t *stopsTable) headings() []string {
	width := t.header.width()
	if width == 0 {
		for _, r := range t.sample {
			width = max(width, r.width())
		}
	}
	names, seen := make([]string, width), map[string]bool{}
	for i := range names {
		if names[i] = t.header.cell(i); names[i] == "" {
			names[i] = fmt.Sprintf("Column %d", i+1)
		}
		for seen[names[i]] {
			names[i] += fmt.Sprintf(" (%d)", i+1)
		}
		seen[names[i]] = true
	}
	return names
}

// values returns the cells that the first rows have in a column, without the empty ones.
func (t *stopsTable) values(column int) []string {
	var values []string
	for _, r := range t.sample {
		if cell := r.cell(column); !missing(cell) && cell != t.header.cell(column) {
			values = append(values, cell)
		}
	}
	return values
}

// isData reports whether a row lies below the header, and does not repeat it as joined files do.
func (t *stopsTable) isData(r row) bool {
	width := t.header.width()
	return r.number > t.header.number && (width < 2 || !slices.Equal(r.cells[:r.width()], t.header.cells[:width]))
}
