package exporter

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/draw"
	"evenroute/internal/problem"
)

// tolerance is the share of a length that summing its legs in another order can change.
const tolerance = 1e-9

// FormatLength words a length for people: "850 m", "12.4 km", "1 h 58 min", "7 stops", "87.5%" or "261.59".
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
	case problem.Percent:
		return formatNumber(math.Round(length*10)/10) + "%"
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

// Proven reports whether the plan serves all stops within the rules, and no such plan can have a shorter longest route.
func (p *Plan) Proven() bool {
	return p.Max <= p.LowerBound*(1+tolerance) && len(p.Unassigned) == 0 && len(p.Breaches()) == 0
}

// Optimality words how far the longest route can be from the best possible:
// "at most 2.4% above optimal", "proven optimal" with the stop that fixes it, or why that is not known.
// A colon parts the headline from its reason.
func (p *Plan) Optimality() string {
	switch {
	case slices.ContainsFunc(p.Unassigned, func(u Unassigned) bool { return !u.LeftOut }):
		return "no lower bound: not all stops are served"
	case len(p.Breaches()) > 0:
		return "distance from optimal unknown: the plan breaks a rule"
	case len(p.Unassigned) > 0:
		planned := *p
		planned.Unassigned = nil
		headline, _, _ := strings.Cut(planned.Optimality(), ": ")
		return headline + ": the stops that are left out do not count"
	case p.Proven() && p.BoundStop != "":
		return fmt.Sprintf("proven optimal: the round trip to stop %s fixes the longest route", p.label(p.BoundStop))
	case p.Proven():
		return "proven optimal"
	case p.LowerBound <= 0 && p.traits().rules:
		return "no lower bound: none is known under these rules"
	case p.LowerBound <= 0:
		return "distance from optimal unknown"
	}
	// Rounding up keeps "at most" true.
	tenths := math.Ceil((p.Max/p.LowerBound - 1 - tolerance) * 1000)
	return fmt.Sprintf("at most %s%% above optimal", formatNumber(max(tenths, 1)/10))
}

// Breaches words every rule that the plan breaks, route by route: "salesman Ann carries 14; the capacity is 12".
func (p *Plan) Breaches() (breaches []string) {
	for _, route := range p.Routes {
		for _, stop := range route.Stops {
			for _, text := range stop.Breaches {
				breaches = append(breaches, "stop "+describe(stop.Location)+" "+text)
			}
		}
		breaches = append(breaches, route.namedBreaches()...)
	}
	return breaches
}

func (r Route) namedBreaches() (breaches []string) {
	for _, text := range r.Breaches {
		breaches = append(breaches, "salesman "+r.Salesman+" "+text)
	}
	return breaches
}

// reasons words why each unassigned stop is on no route.
func (p *Plan) reasons() []string {
	reasons := make([]string, len(p.Unassigned))
	for i, stop := range p.Unassigned {
		reasons[i] = stop.reason()
	}
	return reasons
}

func (u Unassigned) reason() string { return "stop " + describe(u.Location) + " " + u.Reason }

// UnassignedText counts the stops on no route, as "2 of 40 stops". It is empty if there are none.
func (p *Plan) UnassignedText() string {
	if len(p.Unassigned) == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %s", len(p.Unassigned), FormatLength(float64(p.StopCount()+len(p.Unassigned)), problem.StopCount))
}

// UnassignedWarnings counts the stops on no route, and gives the reasons of the first few. It is empty if there are none.
func (p *Plan) UnassignedWarnings() []string {
	const shown = 5
	if len(p.Unassigned) == 0 {
		return nil
	}
	warnings := []string{"the plan leaves " + p.UnassignedText() + " unassigned"}
	for _, stop := range p.Unassigned[:min(len(p.Unassigned), shown)] {
		warnings = append(warnings, printable(stop.reason()))
	}
	return warnings
}

// LoadText words the load against the capacity, as "12 of 20", or "12" without one. It is empty if there is neither.
func (r Route) LoadText() string {
	switch {
	case r.Terms.Capacity != nil:
		return r.Load.String() + " of " + r.Terms.Capacity.String()
	case r.Load != problem.Load{}:
		return r.Load.String()
	}
	return ""
}

// BreakText words the break as it is taken, as "12:00-12:30". It is empty if there is none.
func (r Route) BreakText() string {
	if r.Day == nil || r.Day.Break == nil {
		return ""
	}
	return problem.Clock(r.Day.Break.Begin) + "-" + problem.Clock(r.Day.Break.Begin+r.Day.Break.Seconds)
}

// lengthText words a route's length, or says that its salesman is idle.
func (p *Plan) lengthText(route Route) string {
	if len(route.Stops) == 0 {
		return "idle"
	}
	return FormatLength(route.Length, p.Unit)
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
