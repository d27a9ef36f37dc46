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

	pins   []int      // by location, or nil
	places []Location // Locations, and then the salesmen's bases
	ends   [][2]int   // each salesman's start and end
	rules  []string
	timed  bool

	points           []Point // by place, if there is no matrix
	costs, durations joined
	factor           float64 // turns a cell or a distance into TravelUnit, with the detour
	seconds          float64 // turns travel into time, if there are no durations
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
	}
	p.Locations[0].Service, p.Locations[0].Needs = 0, Needs{}
	if err := p.settleSalesmen(); err != nil {
		return nil, err
	}
	if err := p.checkLocations(spec.Matrix == nil && spec.Durations == nil); err != nil {
		return nil, err
	}
	p.listRules()
	if err := p.settleTravel(spec); err != nil {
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

// MinRoutes is the number of salesmen who must have a stop. Rules may leave anyone without.
func (p *Problem) MinRoutes() int {
	switch {
	case p.HasRules():
		return 0
	case p.AllowIdle:
		return 1
	}
	return len(p.Workers())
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

// CheckDetour returns an error if factor cannot be a detour factor. No road is shorter than the great circle.
func CheckDetour(factor float64) error {
	if !(factor >= 1 && factor <= 10) {
		return Invalidf("a detour factor of %g is not between 1 and 10 (for roads 30%% longer than the straight line, give 1.3)", factor)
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

func (p *Problem) checkLocations(needPoints bool) error {
	switch n := p.Stops(); {
	case n == 0:
		return Invalidf("there are no stops: a plan needs at least one besides the depot")
	case n > MaxStops:
		return Invalidf("there are %d stops; the limit is %d", n, MaxStops)
	}
	// The depot may share an id with a stop: then both stand on one row of a matrix.
	seen := make(map[string]bool, len(p.Locations))
	var unplaced []string
	for i, l := range p.places {
		if seen[l.ID] && i <= p.Stops() {
			return Invalidf("the id %q belongs to two stops", l.ID)
		}
		seen[l.ID] = i > 0
		if err := cmp.Or(CheckService(l.Service), l.Check()); err != nil {
			return fmt.Errorf("%q: %w", l.ID, err)
		}
		if l.Point == nil {
			unplaced = append(unplaced, l.ID)
		} else if err := p.Metric.Check(*l.Point); err != nil {
			return fmt.Errorf("%q: %w", l.ID, err)
		}
	}
	if needPoints && len(unplaced) > 0 {
		return Invalidf("there is no position for %s: add coordinates, or give a matrix", listIDs(unplaced))
	}
	return nil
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
