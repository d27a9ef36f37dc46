package planning

import (
	"cmp"
	"math"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// MaxTimeLimit is the longest that a plan may search.
const MaxTimeLimit = 6 * time.Hour

// DefaultSeed is for a user who names none. Zero is a seed too, so [Settings] cannot fill it in.
const DefaultSeed = 1

// Settings steer a plan. Each has a default, which a [Plan] shows filled in.
type Settings struct {
	// Date is the day that is planned, by default today. Its time of day is dropped.
	Date time.Time
	// SalesmanIDs are who works, absent or not. Nil stands for all of the fleet who are not absent on the date.
	// A [Plan] leaves it nil, as its routes name them.
	SalesmanIDs []int64
	// Size, unless 0, puts that many numbered salesmen without pins in place of the fleet's, for a [WhatIf].
	Size int
	// MatrixID is 0 to plan by the stops' positions: on Roads, or else by an estimate.
	MatrixID int64
	// Roads takes distances and durations from the router. Measure then defaults to time.
	Roads bool
	// AllowEstimates lets a plan on Roads go on with estimates if the router fails.
	AllowEstimates bool

	Measure   problem.Measure
	Objective problem.Objective
	AllowIdle bool
	Algorithm solver.Algorithm
	Seed      uint64
	// TimeLimit defaults to [solver.DefaultTimeLimit].
	TimeLimit time.Duration
	// Stable keeps salesmen on their stops of the fleet's last published plan up to Date, if it has one.
	Stable bool
	// Tolerance is the part by which a Stable plan's max may grow for fewer changes. Zero is a
	// tolerance too, so a caller fills in [solver.DefaultTolerance].
	Tolerance float64
	// Fair gives the lighter routes to those who worked most in the four weeks before Date.
	Fair bool

	// priority is set by what-ifs and schedules. A [Plan] leaves it out.
	priority Priority
}

// ParseDate reads a date such as 2030-01-31. The empty text leaves the default.
func ParseDate(text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	date, err := time.Parse(time.DateOnly, text)
	if err != nil || date.Year() < 1900 {
		return time.Time{}, problem.Invalidf("%q is not a date such as 2030-01-31", text)
	}
	return date, nil
}

// TimeLimit turns seconds into a time limit, if a plan may have it.
func TimeLimit(seconds float64) (time.Duration, error) {
	if !(seconds >= time.Millisecond.Seconds() && seconds <= MaxTimeLimit.Seconds()) {
		return 0, problem.Invalidf("a time limit of %g seconds is not between 0.001 and %g", seconds, MaxTimeLimit.Seconds())
	}
	return toDuration(seconds), nil
}

// settle fills in defaults and checks the rest, but for what [problem.New] does.
func (s *Settings) settle() (err error) {
	if s.Date.IsZero() {
		s.Date = Today()
	}
	if s.Seed > math.MaxInt64 {
		return problem.Invalidf("the seed %d is too large; the limit is %d", s.Seed, int64(math.MaxInt64))
	}
	if s.Algorithm, err = solver.ParseAlgorithm(string(s.Algorithm)); err != nil {
		return err
	}
	if err := s.checkContinuity(); err != nil {
		return err
	}
	s.TimeLimit, err = TimeLimit(cmp.Or(s.TimeLimit, solver.DefaultTimeLimit).Seconds())
	return err
}

func toDuration(seconds float64) time.Duration {
	return time.Duration(math.Round(seconds * float64(time.Second)))
}

// Today is the date on the server's clock, in the form that [ParseDate] gives.
func Today() time.Time {
	year, month, day := time.Now().Date()
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}
