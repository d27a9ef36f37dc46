package importer

import (
	"regexp"
	"slices"
	"strings"
)

// streetAndNumber matches the start of an address, with its house number first or last.
var streetAndNumber = regexp.MustCompile(`^\d+\pL?,? \pL+\.? \pL|^\pL[\pL .'’/-]{3,},? \d+\pL?\b`)

// guessAddress adds the other parts of an address to its first line. It follows
// the guess of the id, which has the first claim to a column of numbers.
func (c *columns) guessAddress() {
	if !c.has(FieldAddress) && !c.hasPosition() {
		c.guessAddressWithoutStreet()
	}
	first := c.of(FieldAddress)
	if first == absent {
		return
	}
	for part := numberPart; part <= countryPart; part++ {
		if i := c.findPart(part, first); i != absent && !c.hasPart(part) {
			c.list[i].Field = FieldAddress
		}
	}
	if !c.hasPart(numberPart) {
		c.guessNumberBeside(first)
	}
}

// guessAddressWithoutStreet finds what else may say where the stops are.
func (c *columns) guessAddressWithoutStreet() {
	for i, h := range c.headings {
		if c.open(i) && placeWords[h.stem] && c.mostly(i, streetAndNumber.MatchString) {
			c.list[i].Field = FieldAddress
			return
		}
	}
	for _, part := range []addressPart{townPart, postcodePart} {
		if i := c.findPart(part, 0); i != absent {
			c.list[i].Field = FieldAddress
			return
		}
	}
}

// findPart returns the open column of a part that comes next after the first line, or else last before it.
func (c *columns) findPart(part addressPart, first int) int {
	found := absent
	for i, h := range c.headings {
		// A "state" that stands apart from the address is a status.
		if c.open(i) && h.part == part && (part != regionPart || c.isAddress(i-1) || c.isAddress(i+1)) {
			if found = i; i >= first {
				break
			}
		}
	}
	return found
}

// guessNumberBeside takes a column such as "No" for the house number, if it is next to streets that lack theirs.
func (c *columns) guessNumberBeside(street int) {
	if c.mostly(street, func(v string) bool { return strings.ContainsAny(v, "0123456789") }) {
		return
	}
	for _, i := range []int{street + 1, street - 1} {
		switch {
		case i < 0 || i == len(c.list) || c.chosen[i] || !numberWords[c.headings[i].stem]:
		case c.open(i):
			c.list[i].Field = FieldAddress
			return
		case !c.hasPosition():
			c.warnf(c.table.header.number, "the column %.40q is read as the id: if it is the house number, call it house_number", c.list[i].Heading)
		}
	}
}

func (c *columns) isAddress(column int) bool {
	return column >= 0 && column < len(c.list) && c.list[column].Field == FieldAddress
}

func (c *columns) hasPart(part addressPart) bool {
	for i, h := range c.headings {
		if h.part == part && c.isAddress(i) {
			return true
		}
	}
	return false
}

func (c *columns) hasPosition() bool {
	return slices.ContainsFunc([]Field{FieldLat, FieldPosition, FieldX}, c.has)
}

// mostly reports whether more than half of a column's first values are of a kind.
func (c *columns) mostly(column int, ok func(string) bool) bool {
	values := c.table.values(column)
	all := len(values)
	return 2*len(slices.DeleteFunc(values, ok)) < all
}
