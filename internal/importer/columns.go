package importer

import (
	"regexp"
	"slices"
	"strings"
)

// absent is the column of a field that the table lacks.
const absent = -1

// maxSamples of each column are shown to the user.
const maxSamples = 3

// timeHeading matches a heading that may be meant as the service time.
var timeHeading = regexp.MustCompile(`^service$|servi.*(time|zeit|min)|duration|dauer|duree|duracion|duracao|minute|minuto|mins$`)

// columns says where a table keeps each field.
type columns struct {
	*source
	table    *stopsTable
	list     []Column
	headings []heading
	// chosen marks the columns that are not left to a guess.
	chosen []bool
	// fault is the first reason why the table cannot be read this way.
	fault error
}

// mapColumns gives each column its field: as the user chose, or else as its heading and values suggest.
func (s *source) mapColumns(t *stopsTable) *columns {
	c := &columns{source: s, table: t}
	for i, name := range t.headings() {
		field, chosen := s.options.Columns[name]
		if field.Label() == "" {
			c.failf("the column %.40q cannot be read as %.40q: there is no such field", name, field)
			field = FieldUnused
		}
		values := t.values(i)
		c.list = append(c.list, Column{Heading: name, Field: field, Samples: append([]string{}, values[:min(len(values), maxSamples)]...)})
		c.headings = append(c.headings, parseHeading(t.header.cell(i)))
		c.chosen = append(c.chosen, chosen)
	}
	c.guessPosition()
	for _, field := range []Field{FieldName, FieldAddress, FieldNotes, FieldID, FieldService, FieldActive, FieldWeekdays, FieldDates} {
		c.guess(field)
	}
	c.guessAddress()
	c.guessNeeds()
	for i, h := range c.headings {
		switch {
		case !c.open(i):
		case !c.has(FieldService) && (h.field == FieldService || timeHeading.MatchString(h.stem)):
			s.warnf(t.header.number, "the column %.40q is not read: if it is the time at each stop, call it service_minutes", c.list[i].Heading)
		case (dayHeadings[h.stem] || h.field == FieldWeekdays || h.field == FieldDates) && !c.has(FieldWeekdays) && !c.has(FieldDates):
			s.warnf(t.header.number, "the column %.40q is not read: if it says when stops are due, call it due_weekdays or due_dates", c.list[i].Heading)
		}
	}
	c.check()
	return c
}

func (c *columns) of(field Field) int {
	return slices.IndexFunc(c.list, func(column Column) bool { return column.Field == field })
}

func (c *columns) has(field Field) bool { return c.of(field) != absent }

func (c *columns) open(column int) bool {
	return !c.chosen[column] && c.list[column].Field == FieldUnused
}

func (c *columns) failf(format string, args ...any) {
	if c.fault == nil {
		c.fault = c.errorf(c.table.header.number, format, args...)
	}
}

func (c *columns) check() {
	for i, column := range c.list {
		if f := column.Field; !f.repeats() && c.of(f) != i {
			c.failf("the columns %.40q and %.40q are both chosen as %s", c.list[c.of(f)].Heading, column.Heading, f)
		}
	}
	switch {
	case c.has(FieldLat) && !c.has(FieldLon):
		c.failf("there is a column for the latitude, but none called lon or longitude")
	case c.has(FieldLon) && !c.has(FieldLat):
		c.failf("there is a column for the longitude, but none called lat or latitude")
	case c.has(FieldLat), c.has(FieldPosition):
	case c.has(FieldX) != c.has(FieldY):
		c.failf("a position needs both an x and a y column")
	case c.has(FieldX), c.has(FieldID), c.has(FieldAddress):
	case c.table.header.cells == nil:
		first := c.table.sample[0]
		c.fault = c.errorf(first.number, "the header must name the columns, as in \"id,name,lat,lon\" or \"name,address\", but the table starts with data: %.80q",
			strings.Join(first.cells, ","))
	default:
		c.failf("the header must name the columns lat and lon, x and y, address, or id, but it reads %.80q", strings.Join(c.table.header.cells, ","))
	}
}
