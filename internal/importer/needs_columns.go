package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// needKinds says, for a message, what the values of each need look like.
var needKinds = map[Field]string{
	FieldWindows: "time windows such as 09:00-12:00", FieldOpens: "times such as 09:00", FieldCloses: "times such as 17:00",
	FieldDemand: "amounts such as 12.5", FieldSkills: "names of skills", FieldPriority: "whole numbers from 0 to 100",
}

// needColumn is a column whose heading suggests a need.
type needColumn struct {
	index int
	term
}

// guessNeeds gives the needs to columns that nothing else has taken.
func (c *columns) guessNeeds() {
	found, unfit := c.needCandidates()
	opens, closes := found[FieldOpens], found[FieldCloses]
	// One end alone makes a window only under a telling heading, and not if the other end is there but unreadable.
	for _, end := range []struct{ field, other Field }{{FieldOpens, FieldCloses}, {FieldCloses, FieldOpens}} {
		if len(opens) > 0 && len(closes) > 0 || c.has(end.other) {
			continue
		}
		found[end.field] = slices.DeleteFunc(found[end.field], func(n needColumn) bool {
			if n.certainty == loose && unfit[end.other] {
				c.warnUnread(n.index, "nor is the other end of its window")
			}
			return n.certainty == vague || n.certainty == loose && unfit[end.other]
		})
	}
	ways := [][]Field{{FieldWindows}, {FieldOpens, FieldCloses}}
	surest := func(way []Field) certainty {
		best := vague + 1
		for _, field := range way {
			if c.has(field) {
				return sure - 1
			}
			if len(found[field]) > 0 {
				best = min(best, found[field][0].certainty)
			}
		}
		return best
	}
	if surest(ways[1]) < surest(ways[0]) {
		slices.Reverse(ways)
	}
	for _, field := range append(ways[0], FieldDemand, FieldSkills, FieldPriority) {
		c.takeNeed(found[field])
	}
	for _, field := range ways[1] {
		for _, n := range found[field] {
			if n.certainty != vague {
				c.warnUnread(n.index, "time windows are read from another")
			}
		}
	}
}

// needCandidates returns the columns that may hold each need, the likeliest first, and the needs with a column that does not fit.
func (c *columns) needCandidates() (found map[Field][]needColumn, unfit map[Field]bool) {
	found, unfit = map[Field][]needColumn{}, map[Field]bool{}
	for i, h := range c.headings {
		switch n := (needColumn{i, needTerms.find(h)}); {
		case n.field == FieldUnused || !c.open(i):
		case c.fitsNeed(n):
			found[n.field] = append(found[n.field], n)
		case n.certainty == loose:
			unfit[n.field] = true
			c.warnUnread(i, "it does not hold "+needKinds[n.field])
		}
	}
	for _, list := range found {
		slices.SortStableFunc(list, func(a, b needColumn) int {
			return cmp.Or(cmp.Compare(a.certainty, b.certainty), cmp.Compare(a.rank, b.rank))
		})
	}
	return found, unfit
}

// takeNeed takes the first of a need's columns, and those that continue it, as "Window 2" does "Window 1".
func (c *columns) takeNeed(found []needColumn) {
	if len(found) == 0 || c.has(found[0].field) {
		return
	}
	first := found[0]
	for i, n := range found {
		twin := i > 0 && n.term == first.term
		switch {
		case i == 0, twin && n.field.repeats() && c.headings[n.index].stem != c.headings[first.index].stem:
			c.list[n.index].Field = n.field
			if n.certainty == vague {
				c.warnf(c.table.header.number, "the column %.40q is read as %s", c.list[n.index].Heading, strings.ToLower(n.field.Label()))
			}
		case twin && n.certainty == sure:
			c.failf("there are two columns like %.40q: remove or rename it or %.40q", c.list[first.index].Heading, c.list[n.index].Heading)
		case n.certainty != vague:
			c.warnUnread(n.index, fmt.Sprintf("%.40q is read in its place", c.list[first.index].Heading))
		}
	}
}

func (c *columns) warnUnread(column int, reason string) {
	c.warnf(c.table.header.number, "the column %.40q is not read: %s", c.list[column].Heading, reason)
}

// fitsNeed reports whether a column's values are of its heading's kind. They may still contradict themselves.
func (c *columns) fitsNeed(n needColumn) bool {
	if n.certainty == sure {
		return true
	}
	values := c.table.values(n.index)
	fitting, times := 0, c.timesOf(n.index)
	if n.certainty == vague {
		odd := func(v string) bool { return !strings.Contains(v, ":") || !looksLikeNeed(n.field, v, times) }
		return len(values) > 0 && !slices.ContainsFunc(values, odd) && !slices.ContainsFunc(c.table.scan(n.index, maxRows), odd)
	}
	if len(values) == 0 {
		values = c.table.scan(n.index, headRows)
	}
	for _, v := range values {
		if looksLikeNeed(n.field, v, times) {
			fitting++
		}
	}
	return 2*fitting >= len(values)
}

func looksLikeNeed(field Field, cell string, times dayClock) bool {
	switch cell = plainList(cell); field {
	case FieldWindows:
		return looksLikeWindows(cell)
	case FieldOpens, FieldCloses:
		_, err := problem.ParseClock(times.text(cell))
		return err == nil
	case FieldSkills:
		_, err := problem.ParseSkills(cell)
		_, notYesOrNo := parseActive(cell)
		return err == nil && notYesOrNo != nil
	}
	v, err := parseNumber(cell)
	if field == FieldDemand {
		return err == nil || maybeThousands.MatchString(cell)
	}
	return err == nil && v == math.Trunc(v)
}

// scan returns a column's first values that are not empty, however far down they lie.
func (t *stopsTable) scan(column, most int) (values []string) {
	rows := 0
	for r, err := range t.rows {
		if rows++; err != nil || len(values) == most || rows > maxRows {
			break // A fault is met again, when the rows are read.
		}
		if t.isData(r) && !missing(r.cell(column)) {
			values = append(values, r.cell(column))
		}
	}
	return values
}

func (c *columns) timesOf(column int) dayClock {
	return newDayClock(c.headings[column], c.table.format)
}
