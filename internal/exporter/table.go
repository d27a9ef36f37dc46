package exporter

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"evenroute/internal/problem"
)

// lineWidth is where a route's list of stops wraps.
const lineWidth = 80

// writeTable writes a plan for a terminal: each route's stops, then a row for each
// salesman, and last the figures of the whole, where they stay in sight.
func writeTable(w io.Writer, p *Plan) error {
	var b strings.Builder
	for _, route := range p.Routes {
		p.writeStops(&b, route)
	}
	if err := p.writeLoads(&b); err != nil {
		return err
	}
	fmt.Fprintf(&b, "\nLongest route  %s, %s\n", FormatLength(p.Max, p.Unit), printable(p.Optimality()))
	fmt.Fprintf(&b, "Total          %s\n", FormatLength(p.Total, p.Unit))
	if p.ChangedHands != nil {
		fmt.Fprintf(&b, "Changed hands  %d of %s\n", *p.ChangedHands, FormatLength(float64(p.StopCount()), problem.StopCount))
	}
	fmt.Fprintf(&b, "Search         %s, seed %d, %d iterations in %.1f s\n", p.Algorithm, p.Seed, p.Iterations, p.Seconds)
	_, err := io.WriteString(w, b.String())
	return err
}

func (p *Plan) writeStops(b *strings.Builder, route Route) {
	if len(route.Stops) == 0 {
		return
	}
	depot := printable(describe(p.Depot))
	fmt.Fprintf(b, "Salesman %s\n  %s", printable(route.Salesman), depot)
	width := 2 + utf8.RuneCountInString(depot)
	add := func(place string) {
		step := " → " + place
		n := utf8.RuneCountInString(step)
		if width+n > lineWidth {
			b.WriteString("\n ")
			width = 1
		}
		b.WriteString(step)
		width += n
	}
	for _, stop := range route.Stops {
		add(printable(describe(stop.Location)))
	}
	add(depot)
	b.WriteString("\n\n")
}

// writeLoads shows travel and service apart only where the length is more than travel.
func (p *Plan) writeLoads(w io.Writer) error {
	hasService := false
	for _, route := range p.Routes {
		hasService = hasService || route.Service > 0
	}
	showTravel := p.Measure == problem.Stops || p.Measure == problem.Time && hasService
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(salesman, stops, travel, service, length string) {
		cells := []string{salesman, stops}
		if showTravel {
			cells = append(cells, travel)
		}
		if hasService {
			cells = append(cells, service)
		}
		fmt.Fprintln(table, strings.Join(append(cells, length), "\t"))
	}
	row("Salesman", "Stops", "Travel", "Service", "Length")
	for _, route := range p.Routes {
		length := FormatLength(route.Length, p.Unit)
		if len(route.Stops) == 0 {
			length = "idle"
		}
		row(printable(route.Salesman), fmt.Sprint(len(route.Stops)),
			FormatLength(route.Travel, p.TravelUnit), FormatLength(route.Service, problem.Seconds), length)
	}
	return table.Flush()
}

// printable blanks the characters that a terminal would obey instead of show.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, text)
}
