package problem

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// maxService, a year in seconds, is far past any real visit.
const maxService = 365 * 24 * 3600

// Problem is a checked [Spec]. It does not change, so goroutines may share it.
type Problem struct {
	// Locations holds the depot at index 0, then the stops. Routes are lists of these indexes.
	Locations []Location
	Salesmen  []Salesman
	Metric    Metric
	Measure   Measure
	Objective Objective
	AllowIdle bool
	// TravelUnit is the unit of [Problem.Travel].
	TravelUnit Unit
	// Warnings tell what New assumed.
	Warnings []string

	pins   []int // by location, or nil
	matrix *Matrix
	rows   []int   // each location's row in matrix
	factor float64 // turns a cell or a distance into TravelUnit
}

// New checks spec and settles its defaults. Its errors match [ErrInvalid].
func New(spec Spec) (*Problem, error) {
	if err := checkSalesmen(len(spec.Salesmen)); err != nil {
		return nil, err
	}
	measure, err := ParseMeasure(string(spec.Measure))
	if err != nil {
		return nil, err
	}
	objective, err := ParseObjective(string(spec.Objective))
	if err != nil {
		return nil, err
	}
	p := &Problem{
		Locations: append([]Location{spec.Depot}, spec.Stops...),
		Salesmen:  spec.Salesmen,
		Metric:    cmp.Or(spec.Metric, Planar),
		Measure:   measure,
		Objective: objective,
		AllowIdle: spec.AllowIdle,
		matrix:    spec.Matrix,
	}
	p.Locations[0].Service = 0
	if err := p.checkLocations(); err != nil {
		return nil, err
	}
	if p.matrix != nil {
		if err := p.matrix.Check(); err != nil {
			return nil, err
		}
		if p.rows, err = p.matrix.join(p.Locations); err != nil {
			return nil, err
		}
	}
	if err := p.settleUnits(cmp.Or(spec.Speed, DefaultSpeed)); err != nil {
		return nil, err
	}
	if err := p.setPins(spec.Pins); err != nil {
		return nil, err
	}
	if idle := len(p.Salesmen) - p.Stops(); idle > 0 {
		p.warnf("there are more salesmen (%d) than stops (%d), so %d will be idle", len(p.Salesmen), p.Stops(), idle)
	} else if idle := len(p.Salesmen) - len(p.Workers()); idle > 0 {
		p.warnf("the pins leave no stop for %d of the salesmen", idle)
	}
	return p, nil
}

// Stops is the number of stops.
func (p *Problem) Stops() int { return len(p.Locations) - 1 }

// MinRoutes is the number of salesmen who must have a stop.
func (p *Problem) MinRoutes() int {
	if p.AllowIdle {
		return 1
	}
	return len(p.Workers())
}

// HasMatrix reports whether travel comes from a matrix, not from the locations' points.
func (p *Problem) HasMatrix() bool { return p.matrix != nil }

// Unit is the unit of a route's length.
func (p *Problem) Unit() Unit {
	if p.Measure == Stops {
		return StopCount
	}
	return p.TravelUnit
}

// Travel is the length of the leg between two locations, or +Inf if it is missing.
func (p *Problem) Travel(from, to int) float64 {
	switch {
	case from == to:
		return 0
	case p.matrix != nil:
		return p.factor * p.matrix.leg(p.rows[from], p.rows[to])
	default:
		return p.factor * p.Metric.Distance(*p.Locations[from].Point, *p.Locations[to].Point)
	}
}

// TravelPerDistance turns a distance under the problem's metric into travel.
func (p *Problem) TravelPerDistance() float64 { return p.factor }

// Work is what a visit to a location adds to a route's length, apart from travel.
func (p *Problem) Work(location int) float64 {
	switch {
	case p.Measure == Time:
		return p.Locations[location].Service
	case p.Measure == Stops && location != 0:
		return 1
	default:
		return 0
	}
}

// CheckService returns an error if seconds cannot be a stop's service time.
func CheckService(seconds float64) error {
	if !(seconds >= 0 && seconds <= maxService) {
		return Invalidf("a service time of %g minutes is not between zero and a year", seconds/60)
	}
	return nil
}

// CheckSpeed returns an error if kmh cannot be a speed.
func CheckSpeed(kmh float64) error {
	if !(kmh >= 0.1 && kmh <= 2000) {
		return Invalidf("a speed of %g km/h is not between 0.1 and 2000", kmh)
	}
	return nil
}

func checkSalesmen(m int) error {
	switch {
	case m < 1:
		return Invalidf("there are no salesmen: a plan needs at least one")
	case m > MaxSalesmen:
		return Invalidf("there are %d salesmen; the limit is %d", m, MaxSalesmen)
	}
	return nil
}

func (p *Problem) checkLocations() error {
	switch n := p.Stops(); {
	case n == 0:
		return Invalidf("there are no stops: a plan needs at least one besides the depot")
	case n > MaxStops:
		return Invalidf("there are %d stops; the limit is %d", n, MaxStops)
	}
	// The depot may share an id with a stop: then both stand on one row of a matrix.
	seen := make(map[string]bool, len(p.Locations))
	var unplaced []string
	for i, l := range p.Locations {
		if seen[l.ID] {
			return Invalidf("the id %q belongs to two stops", l.ID)
		}
		seen[l.ID] = i > 0
		if err := CheckService(l.Service); err != nil {
			return fmt.Errorf("%q: %w", l.ID, err)
		}
		if l.Point == nil {
			unplaced = append(unplaced, l.ID)
		} else if err := p.Metric.Check(*l.Point); err != nil {
			return fmt.Errorf("%q: %w", l.ID, err)
		}
	}
	if p.matrix == nil && len(unplaced) > 0 {
		return Invalidf("there is no position for %s: add coordinates, or give a matrix", listIDs(unplaced))
	}
	return nil
}

// settleUnits chooses the measure, and how travel is converted to it.
func (p *Problem) settleUnits(speed float64) error {
	if err := CheckSpeed(speed); err != nil {
		return err
	}
	given := Plain
	switch {
	case p.matrix != nil:
		given = cmp.Or(p.matrix.Unit, Plain)
	case p.Metric == Geographic:
		given = Metres
	}
	if p.Measure == "" {
		p.Measure = Distance
		if given == Seconds || p.hasService() {
			p.Measure = Time
		}
	}
	p.TravelUnit, p.factor = given, 1
	switch {
	case p.Measure == Distance && given == Seconds:
		return Invalidf("the matrix holds durations, so distance cannot be balanced: balance time, or give a matrix of distances")
	case p.Measure == Time && given == Metres:
		p.TravelUnit, p.factor = Seconds, 3.6/speed
		p.warnf("travel times are estimated from distances at %g km/h", speed)
	case p.Measure == Time && given == Plain && p.hasService():
		p.TravelUnit, p.factor = Seconds, 60
		p.warnf("travel has no unit, so it is taken as minutes to be added to the service times")
	}
	return nil
}

func (p *Problem) hasService() bool {
	for _, l := range p.Locations {
		if l.Service > 0 {
			return true
		}
	}
	return false
}

func (p *Problem) warnf(format string, args ...any) {
	p.Warnings = append(p.Warnings, fmt.Sprintf(format, args...))
}

// listIDs quotes the first few ids for a message.
func listIDs(ids []string) string {
	const shown = 5
	quoted := make([]string, min(len(ids), shown))
	for i := range quoted {
		quoted[i] = strconv.Quote(ids[i])
	}
	list := strings.Join(quoted, ", ")
	if len(ids) > shown {
		list += fmt.Sprintf(" and %d more", len(ids)-shown)
	}
	return list
}
