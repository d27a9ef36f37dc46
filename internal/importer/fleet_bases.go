package importer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// The words for a start or an end that is no depot's name, as [wordsOf] joins them.
var (
	homeWords     = wordSet("home athome zuhause wohnort domicile maison casa domicilio thuis 家")
	nowhereWords  = wordSet("none no noreturn nowhere open anywhere firststop laststop keine kein nein offen aucun ninguno nenhum geen 无")
	ownDepotWords = wordSet("depot owndepot thedepot")
)

// bases reads a salesman's home, start and end. Without an end, he returns to where he started.
func (r fleetReader) bases(from row, s *Salesman) (err error) {
	if s.Home, err = r.home(from); err != nil {
		return fmt.Errorf("the home: %w", err)
	}
	if s.Start, err = r.base(r.cell(from, fieldStart), s, problem.Base{}); err != nil {
		return fmt.Errorf("the start %w", err)
	}
	if s.End, err = r.base(r.cell(from, fieldEnd), s, problem.Base{Place: s.Start.Place}); err != nil {
		return fmt.Errorf("the end %w", err)
	}
	return nil
}

func (r fleetReader) home(from row) (home *problem.Point, err error) {
	given := func(a, b Field) bool { return !missing(r.cell(from, a)) || !missing(r.cell(from, b)) }
	first, second, others := FieldLat, FieldLon, given(FieldX, FieldY)
	if !r.Metric.OnGlobe() {
		first, second, others = FieldX, FieldY, given(FieldLat, FieldLon)
	}
	var point problem.Point
	switch both := r.cell(from, FieldPosition); {
	case given(first, second):
		point, err = parsePoint(r.Metric, r.cell(from, first), r.cell(from, second))
	case !missing(both):
		point, err = r.position(both)
	case others:
		return nil, fmt.Errorf("its coordinates are of another kind than the stops': give home_%s and home_%s", first, second)
	default:
		return nil, nil
	}
	return &point, err
}

// position reads a cell with both coordinates.
func (r fleetReader) position(cell string) (problem.Point, error) {
	if r.Metric.OnGlobe() {
		return globe{}.position(cell)
	}
	x, y, ok := splitPosition(cell)
	if !ok {
		if x, y, ok = strings.Cut(cell, ","); !ok {
			return problem.Point{}, fmt.Errorf("%.60q is not a position such as \"30, 40\"", cell)
		}
	}
	return parsePoint(r.Metric, trim(x), trim(y))
}

var errNoHome = errors.New("is the home, but the row has no coordinates for it: add home_lat and home_lon, or home_x and home_y")

// base reads a start or an end. An error reads on from that word.
func (r fleetReader) base(cell string, s *Salesman, ifEmpty problem.Base) (problem.Base, error) {
	word := strings.Join(wordsOf(cell), "")
	if homeWords[word] && s.Home != nil {
		name := s.Name + "'s home"
		return problem.Base{Place: &problem.Location{ID: name, Name: name, Point: s.Home}}, nil
	}
	if cell != "" && r.Depot != nil {
		if depot, ok := r.Depot(cell); ok {
			return problem.Base{Place: &depot}, nil
		}
	}
	switch {
	case nowhereWords[word]:
		return problem.Base{None: true}, nil
	case missing(cell):
		return ifEmpty, nil
	case ownDepotWords[word]:
		return problem.Base{}, nil
	case homeWords[word]:
		return problem.Base{}, errNoHome
	}
	point, err := r.position(cell)
	switch _, _, isPair := splitPosition(cell); {
	case err != nil && isPair:
		return problem.Base{}, fmt.Errorf("%.60q: %w", cell, err)
	case err != nil && r.AnyDepot:
		return problem.Base{Place: &problem.Location{ID: cell}}, nil
	case err != nil:
		return problem.Base{}, fmt.Errorf(`%.60q is an unknown depot: give one depot's name or id, "home", "none" or a position`, cell)
	}
	place := &problem.Location{ID: r.positionText(point), Point: &point}
	if s.Home == nil {
		s.Home = &point
	} else if *s.Home == point {
		place.Point = s.Home
	}
	return problem.Base{Place: place}, nil
}

// positionText writes a point as [fleetReader.position] reads it.
func (r fleetReader) positionText(p problem.Point) string {
	if r.Metric.OnGlobe() {
		p = swap(p)
	}
	return strconv.FormatFloat(p.X, 'f', -1, 64) + ", " + strconv.FormatFloat(p.Y, 'f', -1, 64)
}
