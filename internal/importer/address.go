package importer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// LocateAdvice says what can be done about stops that have only an address, where no geocoder is set up.
const LocateAdvice = "add the columns lat and lon, or set up a geocoder with --geocoder and --geocoder-url (see docs/geocoding.md)"

// NoGeocoder is the warning for so many stops that have only an address, and nothing to locate it.
func NoGeocoder(stops int) string {
	have := fmt.Sprintf("%d stops have", stops)
	if stops == 1 {
		have = "1 stop has"
	}
	return have + " only an address, which without a geocoder can be planned only with a matrix: " + LocateAdvice
}

var (
	// wholeDecimal matches a whole number that a program has written as a fraction.
	wholeDecimal = regexp.MustCompile(`^(\d+)[.,](0{1,2}|0{4,})$`)
	lineBreak    = regexp.MustCompile(`[\s,]*\n[\s,]*`)
	// numberLeads matches the English and French names of streets, which follow their house number.
	numberLeads = regexp.MustCompile(`(?i) (st|street|rd|road|ave|avenue|lane|ln|drive|dr|way|close|court|place|square|terrace|blvd|boulevard)\.?$|` +
		`^(rue|avenue|boulevard|bd|place|chemin|route|quai|impasse|allée|cours) `)
)

// addressColumn is one of the columns that make up an address.
type addressColumn struct {
	index int
	part  addressPart
	// fiveDigits marks a column of postcodes that mostly have that length.
	fiveDigits bool
}

// envelope holds the parts of one address.
type envelope [countryPart + 1]string

func (c *columns) addressColumns() []addressColumn {
	var found []addressColumn
	part := streetPart
	for i, h := range c.headings {
		// A column with a heading of the user's own goes on from the one before it.
		switch {
		case !c.isAddress(i):
			continue
		case h.part != noPart:
			part = h.part
		case numberWords[h.stem]:
			part = numberPart
		case part == numberPart:
			part = secondLinePart
		}
		fiveDigits := h.part == postcodePart && c.mostly(i, func(code string) bool { return digits(code) == 5 })
		found = append(found, addressColumn{index: i, part: part, fiveDigits: fiveDigits})
	}
	return found
}

// address joins a row's parts into one line, which does not depend on the order of their columns.
// A lone column is kept as written, so that an export imports back unchanged.
func (r *rowReader) address(from row) string {
	if r.wholeLines() {
		return oneLine(joinFilled(", ", from.cells...))
	}
	if len(r.addressParts) == 1 && r.addressParts[0].part == streetPart {
		return from.cell(r.addressParts[0].index)
	}
	var e envelope
	for _, column := range r.addressParts {
		e[column.part] = joinFilled(", ", e[column.part], column.read(from))
	}
	lines := joinFilled(", ", e.street(), e[secondLinePart], e[thirdLinePart])
	for part := suburbPart; part <= countryPart; part++ {
		if e[part] != "" && holdsPart(lines, e[part]) {
			e[part] = ""
		}
	}
	return joinFilled(", ", lines, e[suburbPart], e.locality(lines), e[countryPart])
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
		cell = wholeDecimal.ReplaceAllString(cell, "$1")
	}
	return oneLine(cell)
}

// street is "4 Mill St" or "Mühlweg 4". A full address has its number already.
func (e *envelope) street() string {
	street, number := e[streetPart], e[numberPart]
	first, _, full := strings.Cut(street, ",")
	switch {
	case number == "", strings.HasSuffix(first, " "+number), full && strings.HasPrefix(first, number+" "):
		return street
	case numberLeads.MatchString(street):
		return number + " " + street
	}
	return joinFilled(" ", street, number)
}

// locality is "10115 Berlin", or "Leeds, LS1 4AP" and "Salem, MA 01970" where the parts look like those.
func (e *envelope) locality(lines string) string {
	const longestCode = len("NSW")
	postcode, town, region := e[postcodePart], e[townPart], e[regionPart]
	if postcode != "" && !startsWithDigit(postcode) || region != "" && (len(region) <= longestCode || startsWithDigit(lines)) {
		return joinFilled(", ", town, joinFilled(" ", region, postcode))
	}
	return joinFilled(", ", joinFilled(" ", postcode, town), region)
}

// holdsPart reports whether an address's lines name a part already, as a full address beside its parts does.
func holdsPart(lines, part string) bool {
	if unicode.Is(unicode.Han, []rune(part)[0]) {
		return strings.Contains(lines, part)
	}
	// The street is not searched: London Road may well lie in London.
	_, rest, _ := strings.Cut(lines, ",")
	return strings.Contains(" "+strings.ToLower(strings.ReplaceAll(rest, ",", " "))+" ", " "+strings.ToLower(part)+" ")
}

// oneLine turns line breaks into commas, and any other run of blanks into one space.
func oneLine(text string) string {
	if strings.Contains(text, "\n") {
		text = lineBreak.ReplaceAllString(text, ", ")
	}
	return strings.Join(strings.Fields(text), " ")
}

func joinFilled(separator string, texts ...string) (joined string) {
	for _, text := range texts {
		if joined != "" && text != "" {
			joined += separator
		}
		joined += text
	}
	return joined
}

func startsWithDigit(text string) bool { return text != "" && digits(text[:1]) == 1 }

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
