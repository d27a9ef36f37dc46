package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// HasMatrix reports whether travel comes from a matrix, not from the locations' points.
func (p *Problem) HasMatrix() bool { return p.costs.Matrix != nil }

// Estimated reports whether travel is estimated from great circles.
func (p *Problem) Estimated() bool { return !p.HasMatrix() && p.Metric == Geographic }

// Unit is the unit of a route's length.
func (p *Problem) Unit() Unit {
	switch p.Measure {
	case Stops:
		return StopCount
	case Share:
		return Percent
	default:
		return p.TravelUnit
	}
}

// Travel is the length of the leg between two places at a speed factor of 1, or +Inf if it is missing.
func (p *Problem) Travel(from, to int) float64 {
	switch {
	case from == to || from == Nowhere || to == Nowhere:
		return 0
	case p.durations.Matrix != nil && math.IsInf(p.Time(from, to), 1): // a leg that cannot be timed is missing
		return math.Inf(1)
	case p.HasMatrix():
		return p.factor * p.costs.leg(p.costs.rows[from], p.costs.rows[to])
	default:
		return p.factor * p.Metric.Distance(p.points[from], p.points[to])
	}
}

// TravelPerDistance turns a distance under the problem's metric into travel.
func (p *Problem) TravelPerDistance() float64 { return p.factor }

// TravelPace multiplies a salesman's travel: by their pace if travel is time, and otherwise by 1.
func (p *Problem) TravelPace(salesman int) float64 {
	if p.TravelUnit == Seconds || p.Measure.CountsTime() {
		return p.Salesmen[salesman].Pace()
	}
	return 1
}

// Time is the seconds that a leg takes at a speed factor of 1.
func (p *Problem) Time(from, to int) float64 {
	if p.durations.Matrix == nil || from == Nowhere || to == Nowhere {
		return p.seconds * p.Travel(from, to)
	}
	return p.durations.leg(p.durations.rows[from], p.durations.rows[to])
}

// SecondsPerTravel turns travel into time, unless durations time the legs.
func (p *Problem) SecondsPerTravel() (seconds float64, ok bool) {
	return p.seconds, p.durations.Matrix == nil
}

// Work is what a visit to a location adds to a route's length, apart from travel and waiting.
func (p *Problem) Work(location int) float64 {
	switch {
	case p.Measure.CountsTime():
		return p.Locations[location].Service
	case p.Measure == Stops && location != 0:
		return 1
	default:
		return 0
	}
}

// settleTravel chooses the measure, the source of the legs, and how they are converted.
func (p *Problem) settleTravel(spec Spec) (err error) {
	speed, detour := cmp.Or(spec.Speed, DefaultSpeed), cmp.Or(spec.Detour, DefaultDetour)
	if err := cmp.Or(CheckSpeed(speed), CheckDetour(detour)); err != nil {
		return err
	}
	matrix := cmp.Or(spec.Matrix, spec.Durations)
	if p.Measure == "" {
		p.Measure = Distance
		if matrix != nil && matrix.Unit == Seconds || spec.Durations != nil || p.hasService() {
			p.Measure = Time
		}
	}
	if p.Measure.CountsTime() {
		matrix = cmp.Or(spec.Durations, matrix)
	}
	if spec.Durations != nil && spec.Durations != matrix && p.timed {
		if p.durations, err = spec.Durations.join(p); err != nil {
			return err
		}
	}
	if matrix != nil {
		if p.costs, err = matrix.join(p); err != nil {
			return err
		}
		return p.settleUnits(cmp.Or(matrix.Unit, Plain), speed)
	}
	p.points = make([]Point, len(p.places))
	for i, l := range p.places {
		p.points[i] = *l.Point
	}
	if p.Metric != Geographic {
		if detour != DefaultDetour {
			p.warnf("the detour factor is not used, since the positions are not latitudes and longitudes")
		}
		return p.settleUnits(Plain, speed)
	}
	err = p.settleUnits(Metres, speed)
	p.factor *= detour
	return err
}

// SpeedNote is the warning of a problem whose times come from distances. Stored plans hold these words, so they must not change.
func SpeedNote(kmh float64) string {
	return fmt.Sprintf("travel times are estimated from distances at %g km/h", kmh)
}

func (p *Problem) settleUnits(given Unit, speed float64) error {
	p.TravelUnit, p.factor, p.seconds = given, 1, 1
	clocked := p.timed && p.durations.Matrix == nil
	switch {
	case p.Measure == Distance && given == Seconds:
		return Invalidf("the matrix holds durations, so distance cannot be balanced: balance time, or give a matrix of distances")
	case given == Metres && (clocked || p.Measure.CountsTime()):
		p.seconds = 3.6 / speed
		p.Warnings = append(p.Warnings, SpeedNote(speed))
	case given == Plain && (clocked || p.Measure.CountsTime() && p.hasService()):
		p.seconds = 60
		p.warnf("travel has no unit, so it is taken as minutes to be added to the service times")
	default:
		return nil
	}
	if p.Measure.CountsTime() {
		p.TravelUnit, p.factor, p.seconds = Seconds, p.seconds, 1
	}
	return nil
}

func (p *Problem) hasService() bool {
	return slices.ContainsFunc(p.Locations, func(l Location) bool { return l.Service > 0 })
}
