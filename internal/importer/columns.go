package importer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// field is what a column of a stops table can hold.
type field int

const (
	fieldID field = iota
	fieldName
	fieldAddress
	fieldNotes
	fieldLat
	fieldLon
	fieldX
	fieldY
	fieldService
	fieldCount
)

// absent is the column of a field that the table lacks.
const absent = -1

// headings lists each field's headings as [fold] gives them, the most telling first.
var headings = [fieldCount][]string{
	fieldID:      {"id", "stopid", "customerid", "locationid"},
	fieldName:    {"name", "stopname", "customername", "customer"},
	fieldAddress: {"address", "streetaddress", "street"},
	fieldNotes:   {"notes", "note", "comments", "comment"},
	fieldLat:     {"lat", "latitude"},
	fieldLon:     {"lon", "longitude", "lng", "long"},
	fieldX:       {"x"},
	fieldY:       {"y"},
	fieldService: {"servicetime", "serviceduration", "service", "duration"},
}

var (
	// serviceHeading splits a folded heading into its stem and a unit of time.
	serviceHeading = regexp.MustCompile(`^(service(?:time|duration)?|duration)(?:in)?(s|secs?|seconds|mins?|minutes|h|hours)$`)
	// timeHeading matches a heading that may be meant as the service time.
	timeHeading = regexp.MustCompile(`service|duration|minutes|mins$`)
)

// columns says where a table keeps each field.
type columns struct {
	of [fieldCount]int
	// width is the number of cells in the header.
	width int
	// serviceUnit is the seconds that a service time of 1 stands for.
	serviceUnit float64
}

func (c *columns) has(f field) bool { return c.of[f] != absent }

// mapColumns reads the header of a stops table.
func (s *source) mapColumns(header row) (*columns, error) {
	stems := make([]string, len(header.cells))
	units := make([]string, len(header.cells))
	for i, cell := range header.cells {
		stems[i] = fold(cell)
		if match := serviceHeading.FindStringSubmatch(stems[i]); match != nil {
			stems[i], units[i] = match[1], match[2]
		}
	}
	c := &columns{width: len(header.cells), serviceUnit: 60}
	for f, names := range headings {
		column := findColumn(stems, names)
		if column != absent && slices.Contains(stems[column+1:], stems[column]) {
			return nil, s.errorf(header.number, "there are two columns like %.40q: remove or rename one", header.cells[column])
		}
		c.of[f] = column
	}
	if err := s.checkColumns(c, header); err != nil {
		return nil, err
	}
	if c.has(fieldService) {
		c.serviceUnit = secondsIn(units[c.of[fieldService]])
	} else if i := slices.IndexFunc(stems, timeHeading.MatchString); i >= 0 {
		s.warnf(header.number, "the column %.40q is not read: if it is the time at each stop, call it service_minutes", header.cells[i])
	}
	return c, nil
}

func (s *source) checkColumns(c *columns, header row) error {
	switch {
	case c.has(fieldLat) && !c.has(fieldLon):
		return s.errorf(header.number, "there is a column for the latitude, but none called lon or longitude")
	case c.has(fieldLon) && !c.has(fieldLat):
		return s.errorf(header.number, "there is a column for the longitude, but none called lat or latitude")
	case c.has(fieldLat):
		return nil
	case c.has(fieldX) != c.has(fieldY):
		return s.errorf(header.number, "a position needs both an x and a y column")
	case !c.has(fieldX) && !c.has(fieldID):
		return s.errorf(header.number, "the header must name the columns lat and lon, x and y, or id, but it reads %.80q",
			strings.Join(header.cells, ","))
	}
	return nil
}

func findColumn(stems, names []string) int {
	for _, name := range names {
		if i := slices.Index(stems, name); i >= 0 {
			return i
		}
	}
	return absent
}

// secondsIn converts a unit that [serviceHeading] matched. No unit is minutes.
func secondsIn(unit string) float64 {
	switch {
	case strings.HasPrefix(unit, "s"):
		return 1
	case strings.HasPrefix(unit, "h"):
		return 3600
	default:
		return 60
	}
}

// fold keeps a heading's letters and digits, in lower case.
func fold(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}
