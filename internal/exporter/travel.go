package exporter

import (
	"cmp"

	"evenroute/internal/problem"
)

// Travel is where the lengths of a plan's legs come from.
type Travel string

// The sources of travel.
const (
	// Roads are a router's distances and durations.
	Roads Travel = "roads"
	// Estimate is great circles, times a detour factor.
	Estimate Travel = "estimate"
	// Matrix is the user's own.
	Matrix Travel = "matrix"
	// Plane is distances between points that are given by x and y.
	Plane Travel = "plane"
)

// TravelOf returns the source of travel where no router gives it.
func TravelOf(metric problem.Metric, hasMatrix bool) Travel {
	switch {
	case hasMatrix:
		return Matrix
	case metric.OnGlobe():
		return Estimate
	}
	return Plane
}

// TravelNote is the label of a plan whose travel is an [Estimate], and empty for any other.
// It is a sentence without its capital and its full stop.
func (p *Plan) TravelNote() string {
	if p.Travel != Estimate {
		return ""
	}
	note := "travel is estimated from straight lines"
	if detour := cmp.Or(p.Detour, 1); detour != 1 {
		note += " with a detour factor of " + formatNumber(detour)
	}
	return note + ", not measured on roads"
}
