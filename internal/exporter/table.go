package exporter

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"evenroute/internal/problem"
)

// lineWidth is where a route's list of stops wraps.
const lineWidth = 80

// writeTable writes a plan for a terminal: each route's stops, then a row for each
// salesman, what is amiss, and last the figures of the whole, where they stay in sight.
func writeTable(w io.Writer, p *Plan) error {
	var b strings.Builder
	t := p.traits()
	for _, route := range p.Routes {
		if len(route.Stops) == 0 {
			continue
		}
		fmt.Fprintf(&b, "Salesman %s\n", printable(route.Salesman))
		if route.Day == nil {
			p.writeStops(&b, route)
		} else {
			writeColumns(&b, "  ", p.timetable(route, t))
		}
		b.WriteString("\n")
	}
	writeColumns(&b, "", p.loads(t))
	breaches := p.Breaches()
	writeList(&b, "Breaches", breaches)
	writeList(&b, "Unassigned", p.reasons())
	fmt.Fprintf(&b, "\nLongest route  %s, %s\n", FormatLength(p.Max, p.Unit), printable(p.Optimality()))
	fmt.Fprintf(&b, "%-15s%s\n", p.Unit.OverallName(), FormatLength(p.Unit.Overall(p.Total, len(p.Routes)), p.Unit))
	if note := p.TravelNote(); note != "" {
		fmt.Fprintf(&b, "Estimate       %s\n", note)
	}
	if len(p.Unassigned) > 0 {
		fmt.Fprintf(&b, "Unassigned     %s\n", p.UnassignedText())
	}
	if len(breaches) > 0 {
		fmt.Fprintf(&b, "Breaches       %d\n", len(breaches))
	}
	if p.ChangedHands != nil {
		fmt.Fprintf(&b, "Changed hands  %d of %s\n", *p.ChangedHands, FormatLength(float64(p.StopCount()), problem.StopCount))
	}
	fmt.Fprintf(&b, "Search         %s, seed %d, %d iterations in %.1f s\n", p.Algorithm, p.Seed, p.Iterations, p.Seconds)
	_, err := io.WriteString(w, b.String())
	return err
}

func (p *Plan) writeStops(b *strings.Builder, route Route) {
	width := 0
	for i, v := range p.places(route) {
		step := " → " + printable(describe(v.Location))
		if i == 0 {
			step = "  " + printable(describe(v.Location))
		}
		n := utf8.RuneCountInString(step)
		if i > 0 && width+n > lineWidth {
			b.WriteString("\n ")
			width = 1
		}
		b.WriteString(step)
		width += n
	}
	b.WriteString("\n")
}

// timetable has a line for each step of a route that has a day.
func (p *Plan) timetable(route Route, t traits) sheet {
	return tabulate("", func() []visit { return p.visits(route) },
		textField("No.", true, visit.number),
		textField("Arrives", true, func(v visit) any { return v.arrive }),
		textField("Waits", route.Day.Waiting >= 1, func(v visit) any {
			if v.waiting < 1 {
				return nil
			}
			return formatSeconds(v.waiting)
		}),
		textField("Begins", true, func(v visit) any { return v.begin }),
		textField("Leaves", true, func(v visit) any { return v.leave }),
		textField("Windows", t.windows, func(v visit) any { return v.Windows.String() }),
		textField("Place", true, func(v visit) any { return describe(v.Location) }),
	)
}

// loads shows travel and service apart only where the length is more than travel.
func (p *Plan) loads(t traits) sheet {
	hasService := slices.ContainsFunc(p.Routes, func(r Route) bool { return r.Service > 0 })
	showTravel := p.Measure == problem.Stops || p.Measure == problem.Share || p.Measure == problem.Time && (hasService || t.timed)
	return tabulate("", func() []Route { return p.Routes },
		textField("Salesman", true, func(r Route) any { return r.Salesman }),
		textField("Stops", true, func(r Route) any { return len(r.Stops) }),
		textField("Shift", t.shifts, shiftCell),
		textField("Leaves", t.timed, ofDay(leaveCell)),
		textField("Finishes", t.timed, ofDay(returnCell)),
		textField("Load", t.dimensions > 0, func(r Route) any { return r.LoadText() }),
		textField("Travel", showTravel, func(r Route) any { return FormatLength(r.Travel, p.TravelUnit) }),
		textField("Service", hasService, func(r Route) any { return formatSeconds(r.Service) }),
		textField("Waiting", t.timed, ofDay(func(day *problem.Day) any { return formatSeconds(day.Waiting) })),
		textField("Length", true, func(r Route) any { return p.lengthText(r) }),
	)
}

// writeColumns aligns a sheet's cells, and starts each line with indent.
func writeColumns(b *strings.Builder, indent string, s sheet) {
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	write := func(cells row) {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			texts[i] = printable(cellText(cell))
		}
		fmt.Fprintln(table, strings.Join(texts, "\t"))
	}
	write(s.header())
	for cells := range s.rows {
		write(cells)
	}
	_ = table.Flush() // A strings.Builder never fails.
	for line := range strings.Lines(aligned.String()) {
		b.WriteString(indent + strings.TrimRight(line, " \n") + "\n")
	}
}

func writeList(b *strings.Builder, heading string, items []string) {
	if len(items) > 0 {
		fmt.Fprintf(b, "\n%s\n", heading)
	}
	for _, item := range items {
		fmt.Fprintf(b, "  %s\n", printable(item))
	}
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
