package exporter

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"evenroute/internal/draw"
	"evenroute/internal/problem"
)

// tolerance is the share of a length that summing its legs in another order can change.
const tolerance = 1e-9

// FormatLength words a length for people: "850 m", "12.4 km", "1 h 58 min", "7 stops" or "261.59".
func FormatLength(length float64, unit problem.Unit) string {
	switch unit {
	case problem.Metres:
		if math.Round(length) < 1000 {
			return fmt.Sprintf("%.0f m", math.Round(length))
		}
		return fmt.Sprintf("%.1f km", length/1000)
	case problem.Seconds:
		return formatSeconds(length)
	case problem.StopCount:
		if number := formatNumber(length); number != "1" {
			return number + " stops"
		}
		return "1 stop"
	default:
		return formatNumber(length)
	}
}

// FormatMiles words a distance for people who use miles: "0.25 mi" or "7.7 mi".
func FormatMiles(metres float64) string {
	miles := metres / draw.MetresPerMile
	if miles < 0.995 {
		return fmt.Sprintf("%.2f mi", miles)
	}
	return fmt.Sprintf("%.1f mi", miles)
}

func formatSeconds(seconds float64) string {
	if s := math.Round(seconds); s > 0 && s < 60 {
		return fmt.Sprintf("%.0f s", s)
	}
	all := math.Round(seconds / 60)
	hours, minutes := math.Floor(all/60), math.Mod(all, 60)
	switch {
	case hours == 0:
		return fmt.Sprintf("%.0f min", minutes)
	case minutes == 0:
		return fmt.Sprintf("%.0f h", hours)
	default:
		return fmt.Sprintf("%.0f h %.0f min", hours, minutes)
	}
}

// formatNumber keeps two decimals, or three digits of a number below 1, without trailing zeros.
func formatNumber(v float64) string {
	if math.Abs(v) < 1 {
		return strconv.FormatFloat(v, 'g', 3, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', 2, 64), "0"), ".")
}

// Proven reports whether no plan can have a shorter longest route.
func (p *Plan) Proven() bool { return p.Max <= p.LowerBound*(1+tolerance) }

// Optimality words how far the longest route can be from the best possible:
// "at most 2.4% above optimal", or "proven optimal" with the stop that fixes it.
func (p *Plan) Optimality() string {
	switch {
	case p.Proven() && p.BoundStop != "":
		return fmt.Sprintf("proven optimal: the round trip to stop %s fixes the longest route", p.label(p.BoundStop))
	case p.Proven():
		return "proven optimal"
	case p.LowerBound <= 0:
		return "distance from optimal unknown"
	}
	// Rounding up keeps "at most" true.
	tenths := math.Ceil((p.Max/p.LowerBound - 1 - tolerance) * 1000)
	return fmt.Sprintf("at most %s%% above optimal", formatNumber(max(tenths, 1)/10))
}

// label names the stop with an id.
func (p *Plan) label(id string) string {
	for _, route := range p.Routes {
		for _, stop := range route.Stops {
			if stop.ID == id {
				return describe(stop.Location)
			}
		}
	}
	return id
}

// describe gives a location's name, if it has one, and its id.
func describe(l problem.Location) string {
	if l.Name == "" || l.Name == l.ID {
		return l.ID
	}
	return fmt.Sprintf("%s (%s)", l.Name, l.ID)
}
