package importer

import (
	"math"
	"slices"
	"strings"
)

// scale recognises whole microdegrees. Numbers below ten million could as well be
// projected metres, so they pass only under a heading that says E6 or E7.
func (c *columns) scale() float64 {
	lat := c.of(FieldLat)
	if lat == absent {
		return 0
	}
	largest := 0.0
	for _, cell := range slices.Concat(c.table.values(lat), c.table.values(c.of(FieldLon))) {
		v, ok := parseWhole(cell)
		if !ok {
			return 0
		}
		largest = max(largest, math.Abs(v))
	}
	scale := 1e6
	switch h := c.headings[lat]; {
	case h.has("e7"):
		scale = 1e7
	case !h.has("e6") && largest < 1e7:
		return 0
	}
	c.warnf(wholeFile, "the coordinates are whole numbers, so they are scaled to degrees: divided by %.0f", scale)
	return scale
}

// letterO tells east from west by the language of the headings, if they agree.
func (c *columns) letterO() float64 {
	sign := 0.0
	for _, h := range c.headings {
		if h.letterO*sign < 0 {
			return 0
		}
		if h.letterO != 0 {
			sign = h.letterO
		}
	}
	return sign
}

// lonFirst finds the order in a column with both coordinates: by its heading, or by numbers that can be no latitudes.
func (c *columns) lonFirst() bool {
	column := c.of(FieldPosition)
	if column == absent {
		return false
	}
	h := c.headings[column]
	words := strings.Join(h.words, "")
	if lat, lon := strings.Index(words, "lat"), max(strings.Index(words, "lon"), strings.Index(words, "lng")); lat >= 0 && lon >= 0 {
		return lon < lat
	}
	values, beyond := c.table.values(column), 0
	for _, cell := range values {
		first, _, _ := splitPosition(cell)
		a, _ := parseAngle(first)
		if _, _, ordered := splitPoint(cell); ordered || a.hemisphere != 0 {
			return false
		}
		if math.Abs(a.degrees) > 90 {
			beyond++
		}
	}
	lonFirst := 2*beyond > len(values)
	if lonFirst {
		c.warnf(wholeFile, "the column %.40q is read as longitude, then latitude", c.list[column].Heading)
	} else if len(values) > 0 && strings.HasPrefix(values[0], "[") {
		c.warnf(wholeFile, "the column %.40q is read as latitude, then longitude: call it lon_lat for the other order", c.list[column].Heading)
	}
	return lonFirst
}
