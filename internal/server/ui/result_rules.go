package ui

import (
	"cmp"
	"slices"
	"strings"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

type unassignedView struct {
	exporter.Unassigned
	Label string
	// Needs words the stop's needs.
	Needs []string
	Edit  stopEdit
}

// breachView is a broken rule, as the top of the page lists it.
type breachView struct {
	// Route is the number of the route. Text reads on from Subject, a stop or the salesman.
	Route         int
	Subject, Text string
}

// listUnassigned puts the highest priority first.
func listUnassigned(plan *exporter.Plan) []unassignedView {
	stops := make([]unassignedView, len(plan.Unassigned))
	for i, stop := range plan.Unassigned {
		stops[i] = unassignedView{Unassigned: stop, Label: cmp.Or(stop.Name, stop.ID), Needs: wordNeeds(stop.Needs)}
	}
	slices.SortStableFunc(stops, func(a, b unassignedView) int { return cmp.Compare(b.Priority, a.Priority) })
	return stops
}

func listBreaches(routes []routeView) (breaches []breachView) {
	for _, route := range routes {
		for _, stop := range route.Stops {
			for _, text := range stop.Breaches {
				breaches = append(breaches, breachView{route.Number, stop.Label, text})
			}
		}
		for _, text := range route.Breaches {
			breaches = append(breaches, breachView{route.Number, salesmanName(route.Salesman), text})
		}
	}
	return breaches
}

// wordRoute gives a route's hours against the shift, and its load against the capacity.
func wordRoute(route exporter.Route) (words []string) {
	if day := route.Day; day != nil {
		words = append(words, "works "+problem.Clock(day.Leave)+"–"+problem.Clock(day.Return))
	}
	if shift := route.Terms.Shift; shift != nil {
		words = append(words, "shift "+wordWindows(*shift))
	}
	if load := route.LoadText(); load != "" {
		words = append(words, "load "+load)
	}
	return words
}

// wordNeeds gives what a salesman must know of a stop's needs.
func wordNeeds(needs problem.Needs) (words []string) {
	if len(needs.Windows) > 0 {
		words = append(words, "open "+wordWindows(needs.Windows...))
	}
	if needs.Demand != (problem.Load{}) {
		words = append(words, "demand "+needs.Demand.String())
	}
	if len(needs.Skills) > 0 {
		words = append(words, "needs "+problem.ListWords(needs.Skills))
	}
	return words
}

// wordWindows gives "09:00–12:00", "until 12:00", "from 14:00" or "any time" for each.
func wordWindows(windows ...problem.Window) string {
	spans := make([]string, len(windows))
	for i, w := range windows {
		switch from, to := w.Ends(); {
		case to == "" && w.From == 0:
			spans[i] = "any time"
		case to == "":
			spans[i] = "from " + from
		case w.From == 0:
			spans[i] = "until " + to
		default:
			spans[i] = from + "–" + to
		}
	}
	return strings.Join(spans, ", ")
}
