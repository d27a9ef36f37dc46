package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"evenroute/internal/problem"
)

// FleetOptions says what a fleet's places mean.
type FleetOptions struct {
	// Metric says what positions mean. It defaults to Geographic.
	Metric problem.Metric
	// Depot finds a depot by its name or id. It may be nil.
	Depot func(nameOrID string) (problem.Location, bool)
	// AnyDepot takes a start or an end that means nothing else as a depot's name, where there are no depots to look it up in.
	AnyDepot bool
}

// Fleet is a file of salesmen.
type Fleet struct {
	// Rows holds at least one salesman, in file order. Their names differ.
	Rows []Salesman
	// GivesBases is whether any row has a start or an end, so that the own depot is a choice and not just the default.
	GivesBases bool
	// Format is CSV or XLSX. Columns have no samples.
	Format   string
	Columns  []Column
	Warnings []string

	source *source
}

// Salesman is a row of a fleet. A base's Place is nil for the fleet's own depot,
// and otherwise what [FleetOptions.Depot] gave, or a position.
type Salesman struct {
	problem.Salesman
	Row int
	// Home is the row's home, or else the first position at which it starts or ends. It may be nil.
	Home *problem.Point
}

// AtHome reports whether one of the salesman's bases is his home.
func (s Salesman) AtHome(base problem.Base) bool {
	return s.Home != nil && base.Place != nil && base.Place.Point == s.Home
}

// Errorf returns an error that names a salesman's file and row, and matches [problem.ErrInvalid].
func (f *Fleet) Errorf(s Salesman, format string, args ...any) error {
	return f.source.errorf(s.Row, "salesman %q: %w", s.Name, fmt.Errorf(format, args...))
}

// ReadFleet reads a table with a row for each salesman. The name is for messages.
func ReadFleet(name string, data []byte, options FleetOptions) (*Fleet, error) {
	s := &source{name: name}
	t, err := s.openFleet(data)
	if err != nil {
		return nil, err
	}
	options.Metric = cmp.Or(options.Metric, problem.Geographic)
	r := fleetReader{t, options}
	fleet, rowOf, doubts := &Fleet{Format: t.format, Columns: t.columns(), source: s}, map[string]int{}, series{source: s}
	for next, err := range t.rows {
		switch {
		case err != nil:
			return nil, err
		case !t.isData(next):
			continue
		case r.aside(next) != "":
			if doubts.next() {
				s.warnf(next.number, "the row is %s, so it is left out", r.aside(next))
			}
			continue
		case len(fleet.Rows) == problem.MaxSalesmen:
			return nil, s.errorf(next.number, "there are more salesmen than the limit of %d", problem.MaxSalesmen)
		}
		salesman := Salesman{Row: next.number}
		if salesman.Name, err = r.name(next, len(fleet.Rows)+1); err != nil {
			return nil, s.wrap(next.number, err)
		}
		key := strings.ToLower(salesman.Name)
		if first, repeated := rowOf[key]; repeated {
			return nil, s.errorf(next.number, "the name %q is repeated: %s has it too", salesman.Name, s.rowName(first))
		}
		if err := r.terms(next, &salesman); err != nil {
			return nil, fleet.Errorf(salesman, "%w", err)
		}
		if doubt := r.doubt(next, salesman); doubt != "" && doubts.next() {
			s.warnf(next.number, "salesman %q %s", salesman.Name, doubt)
		}
		fleet.GivesBases = fleet.GivesBases || r.cell(next, fieldStart) != "" || r.cell(next, fieldEnd) != ""
		rowOf[key], fleet.Rows = next.number, append(fleet.Rows, salesman)
	}
	doubts.close("doubtful rows")
	if len(fleet.Rows) == 0 {
		return nil, s.errorf(wholeFile, "there are no salesmen below the header")
	}
	fleet.Warnings = s.warnings
	return fleet, nil
}

func (s *source) openFleet(data []byte) (*fleetTable, error) {
	tables, err := s.openTables(data)
	if err != nil {
		return nil, err
	}
	format := formatText
	if isWorkbook(data) {
		format = formatXLSX
	}
	t, err := s.findFleet(tables, format)
	if err != nil {
		return nil, err
	}
	return s.mapFleet(t)
}

// fleetReader turns a table's rows into salesmen.
type fleetReader struct {
	*fleetTable
	FleetOptions
}

// aside says what a row is that cannot be a salesman, and is empty for any other.
func (r fleetReader) aside(from row) string {
	name := r.cell(from, FieldName)
	isValue := func(cell string) bool { return !missing(cell) && !strings.ContainsAny(cell[:1], "([") }
	switch {
	case strings.HasPrefix(from.cell(0), "# ") && filled(from) == 1:
		return "a comment"
	case totalWords[strings.Join(wordsOf(name), "")]:
		return "a sum"
	case from.number == r.header.number+1 && name == "" && !slices.ContainsFunc(from.cells, isValue):
		return "one of units"
	}
	return ""
}

func (r fleetReader) name(from row, nth int) (string, error) {
	name := r.cell(from, FieldName)
	switch _, named := r.at[FieldName]; {
	case r.format == formatText && from.width() > len(r.heads):
		return "", errWideRow(from.width(), len(r.heads))
	case !named:
		return strconv.Itoa(nth), nil
	case name == "":
		return "", errors.New("the salesman's name is empty")
	case utf8.RuneCountInString(name) > maxIDLength:
		return "", fmt.Errorf("the name %.40q… is longer than %d characters", name, maxIDLength)
	}
	return name, nil
}

// doubt says what is odd about a sound row, if anything.
func (r fleetReader) doubt(from row, s Salesman) string {
	_, hasStart := r.at[fieldStart]
	_, hasEnd := r.at[fieldEnd]
	switch {
	case filled(from) == 1 && len(r.at) > 1 && len(strings.Fields(s.Name)) > 3:
		return "is read as a salesman: remove the row if it is a note"
	case s.Home != nil && !hasStart && !hasEnd:
		return `has a home, but starts and ends at the depot: add a column start, and write "home" there`
	case s.Break.Seconds >= longService:
		return fmt.Sprintf("has a break of %.3g hours", s.Break.Seconds/3600)
	case s.Break.Seconds > 0 && s.Break.Seconds <= 120:
		return fmt.Sprintf("has a break of only %.3g minutes", s.Break.Seconds/60)
	}
	return ""
}
