package importer

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"
	"unicode"
)

// maxColumns is as wide as a spreadsheet gets.
const maxColumns = 16_384

var (
	separatorLine  = regexp.MustCompile(`(?i)^"?sep=([\t,;|:~^])"?[,;\t ]*\n`)
	guardedFormula = regexp.MustCompile(`^'+[-=+@\t\r]`)
	guardedNumber  = regexp.MustCompile(`^="[^"]*"$`)
)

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
		return unicode.IsSpace(r) || r > unicode.MaxASCII && strings.ContainsRune("\ufeff\u200b\u200e\u200f\u202a\u202c", r)
	})
}

// cleanCell makes text that did not pass through [source.decode] fit to be stored.
func cleanCell(cell string) string {
	return trim(strings.ToValidUTF8(strings.ReplaceAll(cell, "\x00", ""), "\ufffd"))
}

// unguard removes what keeps a spreadsheet from taking text for a formula ('=1+1) or a number (="007").
func unguard(cell string) string {
	switch {
	case strings.HasPrefix(cell, "'") && guardedFormula.MatchString(cell):
		return cell[1:]
	case strings.HasPrefix(cell, `="`) && guardedNumber.MatchString(cell):
		return cell[2 : len(cell)-1]
	}
	return cell
}

// findSeparator returns the separator that divides most of the first rows. In a tie
// the comma yields, as it is also found in numbers and prose.
func findSeparator(text string) byte {
	separator, best := byte(','), 0.0
	for _, candidate := range []byte{'\t', ';', ',', '|'} {
		split := splitter{text: text, separator: candidate}
		var (
			r             row
			rows, divided float64
			err           error
		)
		for err == nil && split.text != "" && rows < 2*headRows {
			r.cells, err = split.next(r.cells[:0]) // A fault is reported later, with its row.
			if r.width() > 0 {
				rows++
			}
			// A tab after a comma is only padding.
			if r.width() > 1 && (candidate != '\t' || strings.TrimRight(r.cells[0], ",;") == r.cells[0]) {
				divided++
			}
		}
		if divided > best*rows {
			separator, best = candidate, divided/rows
		}
	}
	return separator
}

// csvTable splits text at the separator that a first line "sep=;" names, or else at the likeliest.
func (s *source) csvTable(text string) table {
	start := splitter{text: text}
	if m := separatorLine.FindStringSubmatch(text); m != nil {
		start = splitter{text: text[len(m[0]):], separator: m[1][0], lines: 1}
	} else {
		start.separator = findSeparator(text)
	}
	return func(yield func(row, error) bool) {
		split := start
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
		cells = append(cells, unguard(trim(cell)))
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

func errWideRow(cells, headings int) error {
	return fmt.Errorf("the row has %d cells, but the header has %d: put quotes around a value that holds the separator", cells, headings)
}
