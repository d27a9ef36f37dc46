// Package problem states what is to be planned and judges plans: locations,
// costs, salesmen and the one evaluator of a route. It knows nothing of SQL,
// HTTP or files.
package problem

import "fmt"

// Limits on the size of a problem.
const (
	MaxStops           = 200_000
	MaxSalesmen        = 2_000
	MaxMatrixLocations = 5_000
)

// DefaultSpeed is in km/h. It turns distances into times when a Spec gives no speed.
const DefaultSpeed = 30.0

// DefaultDetour leaves great circles as they are when a Spec gives no detour factor.
const DefaultDetour = 1.0

// Spec is a problem as a user states it. [New] checks it and settles its defaults.
type Spec struct {
	Depot    Location
	Stops    []Location
	Salesmen []Salesman

	// Metric says what the locations' points mean. It gives the costs when Matrix is nil.
	Metric Metric
	// Matrix is joined to the locations by id. It may hold more locations than they.
	Matrix *Matrix
	// Durations, in seconds, times the legs of a Matrix of distances, and replaces it where time is balanced. It may be nil.
	Durations *Matrix

	// Measure defaults to Time if service times or durations are given, else to Distance.
	Measure Measure
	// Objective defaults to Total.
	Objective Objective
	// Pins gives, by stop id, the index of the salesman who must visit that stop.
	Pins map[string]int
	// AllowIdle lets a salesman go without stops where that makes a better plan.
	AllowIdle bool
	// Speed is in km/h, and defaults to DefaultSpeed.
	Speed float64
	// Detour multiplies great circles, to estimate the way by road. It defaults to DefaultDetour,
	// and has no effect on a matrix or under another Metric than Geographic.
	Detour float64
}

// Location is a depot or a stop.
type Location struct {
	ID   string
	Name string
	// Point is nil for a location that is known only to a matrix.
	Point *Point
	// Service is the time spent at a stop, in seconds. A depot's is ignored.
	Service float64
	// Needs are a stop's. A depot's are ignored.
	Needs
}

// Salesman drives one route.
type Salesman struct {
	Name string
	Terms
}

// NumberedSalesmen returns m salesmen named "1", "2" and so on.
func NumberedSalesmen(m int) ([]Salesman, error) {
	if err := checkSalesmen(m); err != nil {
		return nil, err
	}
	salesmen := make([]Salesman, m)
	for i := range salesmen {
		salesmen[i].Name = fmt.Sprint(i + 1)
	}
	return salesmen, nil
}

// Measure is what a plan balances.
type Measure string

// The measures.
const (
	// Distance is travel alone.
	Distance Measure = "distance"
	// Time is the working day: travel, service, waiting and the break.
	Time Measure = "time"
	// Share is the working day as a percentage of the salesman's shift.
	Share Measure = "share"
	// Stops is the number of stops. Travel then breaks ties.
	Stops Measure = "stops"
)

// ParseMeasure reads a measure's name. The empty name leaves the choice to [New].
func ParseMeasure(name string) (Measure, error) {
	switch m := Measure(name); m {
	case "", Distance, Time, Share, Stops:
		return m, nil
	}
	return "", Invalidf("unknown measure %q: use distance, time, share or stops", name)
}

// CountsTime reports whether a route's length comes from its working day.
func (m Measure) CountsTime() bool { return m == Time || m == Share }

// Objective is what breaks ties between plans with the same longest route.
type Objective string

// The objectives.
const (
	// Total prefers the smaller sum of all routes.
	Total Objective = "total"
	// Even prefers the shorter second-longest route, then the third, and so on.
	Even Objective = "even"
)

// ParseObjective reads an objective's name. The empty name is Total.
func ParseObjective(name string) (Objective, error) {
	switch o := Objective(name); o {
	case "":
		return Total, nil
	case Total, Even:
		return o, nil
	}
	return "", Invalidf("unknown objective %q: use total or even", name)
}

// Unit is what a length is counted in.
type Unit string

// The units.
const (
	Metres    Unit = "m"
	Seconds   Unit = "s"
	StopCount Unit = "stops"
	Percent   Unit = "%"
	// Plain is a number whose unit is not known, as between planar points.
	Plain Unit = "units"
)

// Overall is the figure that sums up a plan's routes for people: their total or,
// since shares of different shifts add up to nothing that one can picture, their average.
func (u Unit) Overall(total float64, routes int) float64 {
	if u == Percent && routes > 0 {
		return total / float64(routes)
	}
	return total
}

// OverallName is the heading of [Unit.Overall].
func (u Unit) OverallName() string {
	if u == Percent {
		return "Average"
	}
	return "Total"
}
