package importer

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// needs reads a row's windows, demand, skills and priority.
func (r *rowReader) needs(from row) (n problem.Needs, err error) {
	if n.Windows, err = r.windows(from); err != nil {
		return n, err
	}
	if cell := plainList(r.cell(from, FieldDemand)); !missing(cell) {
		if n.Demand[0], err = parseNumber(cell); err != nil {
			return n, fmt.Errorf("the demand %w", err)
		}
	}
	if cell := r.cell(from, FieldPriority); !missing(cell) {
		if n.Priority, err = parseCount(cell); err != nil {
			return n, fmt.Errorf("the priority %w", err)
		}
	}
	if n.Skills, err = problem.ParseSkills(joinLists(from, r.at[FieldSkills])); err != nil {
		return n, err
	}
	return n, n.Check()
}

// windows gathers the columns of whole windows, and pairs the nth column of starts with the nth of ends.
func (r *rowReader) windows(from row) (windows problem.Windows, err error) {
	if cell := joinLists(from, r.at[FieldWindows]); cell != "" {
		if windows, err = problem.ParseWindows(plainTimes(cell)); err != nil {
			return nil, fmt.Errorf("time windows: %w", err)
		}
	}
	end := func(field Field, nth int) string {
		if nth >= len(r.at[field]) {
			return ""
		}
		column := r.at[field][nth]
		return r.timesOf(column).text(from.cell(column))
	}
	for nth := range max(len(r.at[FieldOpens]), len(r.at[FieldCloses])) {
		w, err := spanCells{from: end(FieldOpens, nth), to: end(FieldCloses, nth)}.window()
		if err != nil {
			return nil, fmt.Errorf("the time window %w", err)
		}
		if w != nil {
			windows = append(windows, *w)
		}
	}
	slices.SortFunc(windows, func(a, b problem.Window) int { return cmp.Compare(a.From, b.From) })
	return windows, nil
}

// joinLists makes one list of the cells in some columns.
func joinLists(from row, columns []int) string {
	var lists []string
	for _, column := range columns {
		if cell := plainList(from.cell(column)); !missing(cell) {
			lists = append(lists, cell)
		}
	}
	return strings.Join(lists, ";")
}

// plainList writes a JSON list, as GeoJSON's properties hold them, as a table would.
// An item that is a pair, or has "from" and "to", is a span. Any other cell stays as it is.
func plainList(cell string) string {
	var list []json.RawMessage
	if !strings.HasPrefix(cell, "[") || json.Unmarshal([]byte(cell), &list) != nil {
		return cell
	}
	items := make([]string, len(list))
	for i, item := range list {
		var (
			pair []json.RawMessage
			span struct{ From, To string }
		)
		switch {
		case json.Unmarshal(item, &pair) == nil && len(pair) == 2:
			items[i] = jsonText(pair[0]) + "-" + jsonText(pair[1])
		case json.Unmarshal(item, &span) == nil && span.From+span.To != "":
			items[i] = span.From + "-" + span.To
		default:
			items[i] = jsonText(item)
		}
	}
	return strings.Join(items, "; ")
}

// parseCount reads a whole number. An error reads on from its name.
func parseCount(cell string) (int, error) {
	v, err := parseNumber(cell)
	switch {
	case err != nil:
		return 0, err
	case v != math.Trunc(v):
		return 0, fmt.Errorf("%.40q is not a whole number", cell)
	case math.Abs(v) > math.MaxInt32:
		return 0, fmt.Errorf("%.40q is too large", cell)
	}
	return int(v), nil
}
