package importer

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"
)

// maxColumns is as wide as a spreadsheet gets.
const maxColumns = 16_384

// row is a table's row with something in it. Its cells are trimmed.
type row struct {
	// number is the line on which the row starts, from 1.
	number int
	cells  []string
}

// table yields rows until the first error. Their cells slices are reused, so a
// file of any length takes the memory of one row.
type table = iter.Seq2[row, error]

// cell returns the text in a column, which is empty if the row or the table lacks it.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// width counts the cells up to the last that is not empty.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

// trim also removes the invisible marks that come with text copied from the web.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u202a' || r == '\u202c'
	})
}

// csvTable splits text at the separator that its first row uses most.
func (s *source) csvTable(text string) table {
	separator, widest := byte(','), 0
	for _, candidate := range []byte{',', ';', '\t'} {
		first := splitter{text: strings.TrimSpace(text), separator: candidate}
		cells, _ := first.next(nil) // A fault is reported below, with its row.
		if len(cells) > widest {
			separator, widest = candidate, len(cells)
		}
	}
	return func(yield func(row, error) bool) {
		split := splitter{text: text, separator: separator}
		var r row
		for split.text != "" {
			var err error
			r.number = split.lines + 1
			if r.cells, err = split.next(r.cells[:0]); err != nil {
				yield(row{}, s.wrap(r.number, err))
				return
			}
			if r.width() > 0 && !yield(r, nil) {
				return
			}
		}
	}
}

// splitter cuts CSV into cells, keeping a stray quote as text. encoding/csv
// either refuses such a quote or lets it swallow the rows that follow.
type splitter struct {
	text      string // what is left
	separator byte
	lines     int // how many lie behind
}

// next appends the cells of the next row.
func (s *splitter) next(cells []string) ([]string, error) {
	for len(cells) < maxColumns {
		cell, err := s.cell()
		if err != nil {
			return cells, err
		}
		cells = append(cells, strings.TrimSpace(cell))
		if s.text == "" {
			return cells, nil
		}
		end := s.text[0]
		s.text = s.text[1:]
		if end == '\n' {
			s.lines++
			return cells, nil
		}
	}
	return cells, fmt.Errorf("the row has more than %d cells", maxColumns)
}

// cell consumes one cell, up to the separator or line end after it.
func (s *splitter) cell() (string, error) {
	s.text = strings.TrimLeft(s.text, " ")
	if strings.HasPrefix(s.text, `"`) {
		end := closingQuote(s.text)
		if end < 0 {
			return "", errors.New(`a cell opens a quote (") that is never closed`)
		}
		if rest := strings.TrimLeft(s.text[end+1:], " "); rest == "" || s.endsCell(rest[0]) {
			cell := s.text[1:end]
			s.text = rest
			s.lines += strings.Count(cell, "\n")
			return strings.ReplaceAll(cell, `""`, `"`), nil
		}
	}
	end := 0
	for end < len(s.text) && !s.endsCell(s.text[end]) {
		end++
	}
	cell := s.text[:end]
	s.text = s.text[end:]
	return cell, nil
}

func (s *splitter) endsCell(c byte) bool { return c == s.separator || c == '\n' }

// closingQuote finds the first quote after text[0] that is not doubled, or returns -1.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i+1:], `"`) {
			return i
		}
		i++
	}
	return -1
}
