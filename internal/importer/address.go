package importer

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// LocateAdvice says what can be done about stops that have only an address, where no geocoder is set up.
const LocateAdvice = "add the columns lat and lon, or set up a geocoder with --geocoder and --geocoder-url (see docs/geocoding.md)"

var (
	// wholeDecimal matches a whole number that a program has written as a fraction.
	wholeDecimal = regexp.MustCompile(`^(\d+)[.,](0{1,2}|0{4,})$`)
	lineBreak    = regexp.MustCompile(`[\s,]*\n[\s,]*`)
)

// addressColumn is one of the columns that make up an address.
type addressColumn struct {
	index      int
	part, line addressPart
	// fiveDigits marks a column of postcodes that mostly have that length.
	fiveDigits bool
}

// line orders the parts. Those of one line keep the file's order, which follows its country's custom.
func (p addressPart) line() addressPart {
	switch p {
	case numberPart:
		return streetPart
	case townPart, regionPart:
		return postcodePart
	default:
		return p
	}
}

// addressColumns returns the columns of the address in the order in which it is written.
func (c *columns) addressColumns() []addressColumn {
	var found []addressColumn
	line := streetPart
	for i, h := range c.headings {
		if !c.isAddress(i) {
			continue
		}
		part := h.part
		if numberWords[h.stem] {
			part = numberPart
		}
		// A column with a heading of the user's own stays behind the one before it.
		line = cmp.Or(part.line(), line)
		fiveDigits := part == postcodePart && c.mostly(i, func(code string) bool { return digits(code) == 5 })
		found = append(found, addressColumn{index: i, part: part, line: line, fiveDigits: fiveDigits})
	}
	slices.SortStableFunc(found, func(a, b addressColumn) int { return cmp.Compare(a.line, b.line) })
	return found
}

// address joins a row's parts as on an envelope, in one line.
func (r *rowReader) address(from row) string {
	if r.wholeLines() {
		return strings.Join(slices.DeleteFunc(slices.Clone(from.cells), missing), ", ")
	}
	text, last := "", noPart
	for _, column := range r.addressParts {
		cell := column.read(from)
		switch {
		case cell == "" || column.repeats(text, cell):
			continue
		case text == "":
		case column.follows(last):
			text += " "
		default:
			text += ", "
		}
		text, last = text+cell, column.part
	}
	return text
}

// wholeLines reports whether the table is a list of addresses, whose commas part nothing.
func (r *rowReader) wholeLines() bool {
	return r.table.format == formatText && len(r.table.header.cells) == 1 && r.isAddress(0)
}

func (c addressColumn) read(from row) string {
	cell := from.cell(c.index)
	switch {
	case missing(cell), c.part == numberPart && noNumberWords[strings.ToLower(cell)]:
		return ""
	case c.part == numberPart, c.part == postcodePart:
		return wholeDecimal.ReplaceAllString(cell, "$1")
	case strings.Contains(cell, "\n"):
		return lineBreak.ReplaceAllString(cell, ", ")
	}
	return cell
}

// follows reports whether no comma comes between the part before and this one: "Mill St 4", "10115 Berlin", "IL 62701".
func (c addressColumn) follows(last addressPart) bool {
	switch c.part {
	case numberPart:
		return true
	case streetPart:
		return last == numberPart
	case townPart:
		return last == postcodePart
	default:
		return c.part == postcodePart && last == regionPart
	}
}

// repeats reports whether the address so far holds this part already, as a full address beside its parts does.
func (c addressColumn) repeats(text, cell string) bool {
	street, rest, _ := strings.Cut(text, ",")
	switch {
	case c.part == numberPart:
		return strings.HasSuffix(street, " "+cell) || strings.HasPrefix(street, cell+" ") && rest != ""
	case c.part < suburbPart:
		return false
	case unicode.Is(unicode.Han, []rune(cell)[0]):
		return strings.Contains(text, cell)
	}
	// The street is not searched: London Road may well lie in London.
	return strings.Contains(strings.ToLower(strings.ReplaceAll(rest, ",", " "))+" ", " "+strings.ToLower(cell)+" ")
}

// checkPostcode notices four digits among postcodes of five.
func (r *rowReader) checkPostcode(from row) {
	for _, column := range r.addressParts {
		if code := from.cell(column.index); column.fiveDigits && digits(code) == 4 {
			r.doubt(from, "the postcode %q is shorter than the others: has a spreadsheet dropped its leading zero?", code)
		}
	}
}

// digits is the length of a text that holds nothing else, or 0.
func digits(text string) int {
	if strings.Trim(text, "0123456789") != "" {
		return 0
	}
	return len(text)
}

// AddressKey is the same for two spellings of an address that differ only in case, accents, spacing and punctuation.
func AddressKey(address string) string { return strings.Join(wordsOf(strings.ToLower(address)), " ") }
