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

// Note is the label of an [Estimate] with a detour factor, and empty for any other travel.
// It is a sentence without its capital and its full stop.
func (t Travel) Note(detour float64) string {
	if t != Estimate {
		return ""
	}
	note := "travel is estimated from straight lines"
	if detour > 1 {
		note += " with a detour factor of " + formatNumber(detour)
	}
	return note + ", not measured on roads"
}

// TravelNote is the plan's [Travel.Note].
func (p *Plan) TravelNote() string { return p.Travel.Note(p.Detour) }

// mapNote is what whoever sees both lengths and lines should know about them, if anything.
func (p *Plan) mapNote() string { return cmp.Or(p.TravelNote(), p.ShapesNote()) }
