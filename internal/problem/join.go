package problem

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// NoRow is the row of a location that a matrix lacks.
const NoRow = -1

// joinKey is one way in which a matrix's labels may refer to locations.
type joinKey struct {
	of   func(Location) string
	fold func(string) string
}

// joinKeys are tried in this order. One key serves all stops, since a label that
// is one stop's id and another's name would otherwise be given to the wrong one.
var joinKeys = []joinKey{
	{locationID, asWritten}, {locationID, FoldLabel}, {locationName, asWritten}, {locationName, FoldLabel},
}

func locationID(l Location) string   { return l.ID }
func locationName(l Location) string { return cmp.Or(l.Name, l.ID) }
func asWritten(label string) string  { return label }

// FoldLabel drops what retyping or a spreadsheet changes in a label: case, spacing,
// the encoding of accents, and a number's leading zeros.
func FoldLabel(label string) string {
	if label != "" && strings.Trim(label, "0123456789") == "" {
		return cmp.Or(strings.TrimLeft(label, "0"), "0")
	}
	return strings.ToLower(strings.Join(strings.Fields(norm.NFC.String(label)), " "))
}

// JoinRows returns the row of the depot and then of each stop among a matrix's
// labels, or [NoRow]. Stops are joined by id, or by name if that finds more of them.
func JoinRows(labels []string, depot Location, stops []Location) []int {
	var best []int
	most := -1
	for _, key := range joinKeys {
		rows, found := key.join(labels, depot, stops)
		if found > most || found == most && best[0] == NoRow && rows[0] != NoRow {
			best, most = rows, found
		}
		if most == len(stops) && best[0] != NoRow {
			break
		}
	}
	return best
}

// join leaves without a row whatever is in doubt: a key that two labels or two stops share.
func (k joinKey) join(labels []string, depot Location, stops []Location) (rows []int, found int) {
	rowOf := make(map[string]int, len(labels))
	for i, label := range labels {
		key := k.fold(label)
		if _, shared := rowOf[key]; shared {
			i = NoRow
		}
		rowOf[key] = i
	}
	find := func(key string) int {
		if row, ok := rowOf[k.fold(key)]; ok {
			return row
		}
		return NoRow
	}
	rows = make([]int, 1+len(stops))
	claims := make([]int, len(labels))
	for i, stop := range stops {
		if rows[i+1] = find(k.of(stop)); rows[i+1] != NoRow {
			claims[rows[i+1]]++
		}
	}
	for i := 1; i < len(rows); i++ {
		if rows[i] != NoRow && claims[rows[i]] == 1 {
			found++
		} else {
			rows[i] = NoRow
		}
	}
	// The depot may be labelled by id among names, and shares a stop's row only if it has none of its own.
	byID, byKey := slices.Index(labels, depot.ID), find(k.of(depot))
	rows[0] = byID
	if byID == NoRow || claims[byID] > 0 && byKey != NoRow {
		rows[0] = byKey
	}
	return rows, found
}

// LabelInOrder gives the rows of a matrix without labels the ids of the stops, and
// returns a warning that says so. If depotID is not empty, the matrix may have
// one more row, the first, for the depot.
func (m *Matrix) LabelInOrder(depotID string, stops []Location) (warning string, err error) {
	var ids []string
	if depotID != "" && len(m.Rows) == len(stops)+1 {
		ids = append(ids, depotID)
	}
	for _, stop := range stops {
		ids = append(ids, stop.ID)
	}
	if len(ids) != len(m.Rows) {
		return "", Invalidf("the matrix has no labels, so it is joined by order, but it has %d rows for %d locations: "+
			"put ids or names in its first row and column", len(m.Rows), len(stops))
	}
	m.IDs = ids
	return "the matrix has no labels, so it is joined by order: its rows are taken as " + listIDs(ids), nil
}

// joined is a matrix with each place's row in it.
type joined struct {
	*Matrix
	rows []int
}

// join checks m, and finds the row of each of p's places.
func (m *Matrix) join(p *Problem) (joined, error) {
	if err := m.Check(); err != nil {
		return joined{}, err
	}
	rows := JoinRows(m.IDs, p.Locations[0], p.Locations[1:])
	for _, base := range p.places[len(rows):] {
		rows = append(rows, JoinRows(m.IDs, base, nil)[0])
	}
	var lacking []string
	for i, l := range p.places {
		if rows[i] == NoRow {
			lacking = append(lacking, l.ID)
		}
	}
	if len(lacking) > 0 {
		return joined{}, Invalidf("the matrix has no row for %s: %s", listIDs(lacking), JoinAdvice)
	}
	if p.HasRules() { // a stop that is cut off is then unassigned
		return joined{m, rows}, nil
	}
	return joined{m, rows}, m.checkReachable(rows)
}

// JoinAdvice tells a user what [JoinRows] needs.
const JoinAdvice = "its labels must be the stops' ids, or else names that no two stops share"
