package importer

import (
	"cmp"
	"slices"
	"strings"

	"evenroute/internal/due"
)

// guessPosition takes latitude and longitude before one column with both, and that before x and y.
func (c *columns) guessPosition() {
	ways := [][]Field{{FieldLat, FieldLon}, {FieldPosition}, {FieldX, FieldY}}
	for _, way := range ways {
		if slices.ContainsFunc(way, c.has) {
			c.guess(way...)
			return
		}
	}
	if c.table.geometry != absent && c.open(c.table.geometry) {
		c.list[c.table.geometry].Field = FieldPosition
		return
	}
	for _, way := range ways {
		if !slices.ContainsFunc(way, func(field Field) bool { return len(c.candidates(field)) == 0 }) {
			c.guess(way...)
			return
		}
	}
	// Half a pair is a fault, which check words, unless the heading may mean something else.
	for _, field := range []Field{FieldLat, FieldLon, FieldX, FieldY} {
		if found := c.candidates(field); len(found) > 0 && !c.headings[found[0]].doubtful {
			c.guess(field)
		}
	}
}

func (c *columns) guess(fields ...Field) {
	for _, field := range fields {
		if c.has(field) {
			continue
		}
		found := c.candidates(field)
		if len(found) == 0 {
			continue
		}
		first := found[0]
		c.list[first].Field = field
		if len(found) == 1 || c.headings[first].rank != c.headings[found[1]].rank {
			continue
		}
		switch a, b := c.list[first].Heading, c.list[found[1]].Heading; {
		case field == FieldName, field == FieldAddress, field == FieldNotes, field == FieldID && c.headings[first].doubtful:
		case field == FieldPosition:
			c.warnf(c.table.header.number, "positions are read from the column %.40q, not from %.40q", a, b)
		default:
			c.failf("there are two columns like %.40q: remove or rename it or %.40q", a, b)
		}
	}
}

// candidates returns the open columns that may hold a field, the likeliest first.
func (c *columns) candidates(field Field) []int {
	var found []int
	for i, h := range c.headings {
		if c.open(i) && (h.field == field || field == FieldPosition && h.field == FieldUnused && h.words != nil) && c.fits(i, field) {
			found = append(found, i)
		}
	}
	// Sure headings come first, and columns that only look like positions last.
	order := func(i int) int {
		h := c.headings[i]
		switch {
		case h.field == FieldUnused:
			return 3 * byWord
		case h.doubtful:
			return byWord + h.rank
		}
		return h.rank
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(order(a), order(b)) })
	return found
}

// fits reports whether a column's values bear out its heading.
func (c *columns) fits(column int, field Field) bool {
	h, values := c.headings[column], c.table.values(column)
	some := func(ok func(string) bool) bool { return len(values) == 0 || slices.ContainsFunc(values, ok) }
	switch {
	case field == FieldService && h.aside && h.unit == 0 && !h.has("mm"):
		return false // The brackets may hold a unit that is not known.
	case (field == FieldWeekdays || field == FieldDates) && h.aside:
		return false // The brackets may turn the meaning round, as in "Weekdays (closed)".
	case h.field == FieldUnused:
		return slices.ContainsFunc(values, looksLikePosition)
	case !h.doubtful:
		return true
	}
	switch field {
	case FieldID:
		// A number that follows the street is the house's.
		return (column == 0 || c.list[column-1].Field != FieldAddress || h.has("id")) && c.identifies(column)
	case FieldPosition:
		return slices.ContainsFunc(values, func(v string) bool { _, _, ok := splitPosition(v); return ok })
	case FieldService:
		return some(func(v string) bool { return strings.ContainsAny(v, "0123456789") })
	case FieldWeekdays:
		return some(func(v string) bool { _, err := due.ParseWeekdays(v, values...); return err == nil })
	case FieldActive:
		return some(func(v string) bool { _, err := parseActive(v); return err == nil })
	default:
		return some(func(v string) bool { _, err := parseAngle(v); return err == nil })
	}
}

// identifies reports whether the rows of data have a value each in a column, and no two the same.
// A row with one cell is let pass, as it may be a footer.
func (c *columns) identifies(column int) bool {
	seen := map[string]bool{}
	for r, err := range c.table.rows {
		if err != nil || len(seen) > maxRows {
			break
		}
		if !c.table.isData(r) || filled(r) == 1 && r.cell(column) == "" {
			continue
		}
		id := r.cell(column)
		if seen[id] || checkID(id) != nil {
			if len(seen) > 0 && c.headings[column].rank != byWord {
				c.warnf(r.number, "the column %.40q is not taken as the id, as its value here is empty or repeated", c.list[column].Heading)
			}
			return false
		}
		seen[id] = true
	}
	return true
}
