package main

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

type inspectedSalesman struct {
	Name string `json:"name"`
	Row  int    `json:"row"`
	inspectedTerms
}

// inspectedTerms words how a salesman or a VROOM vehicle works. What they lack is empty.
type inspectedTerms struct {
	Start       string   `json:"start,omitempty"`
	End         string   `json:"end,omitempty"`
	Shift       string   `json:"shift,omitempty"`
	Break       string   `json:"break,omitempty"`
	Capacity    string   `json:"capacity,omitempty"`
	MaxStops    int      `json:"max_stops,omitempty"`
	SpeedFactor float64  `json:"speed_factor"`
	Skills      []string `json:"skills,omitempty"`
}

// inspectFleet has no stops to go by, so it takes depots' names on trust, and homes as degrees or else as x and y.
func inspectFleet(path string, data []byte) (*inspection, error) {
	metric := problem.Geographic
	fleet, err := importer.ReadFleet(path, data, importer.FleetOptions{Metric: metric, AnyDepot: true})
	if err != nil {
		metric = problem.Planar
		if fleet, _ = importer.ReadFleet(path, data, importer.FleetOptions{Metric: metric, AnyDepot: true}); fleet == nil {
			return nil, err
		}
	}
	found := describeStops(&importer.Stops{Format: fleet.Format, Columns: fleet.Columns, Warnings: fleet.Warnings})
	found.Stops = []inspectedStop{}
	for _, s := range fleet.Rows {
		if s.Home != nil {
			found.Metric = metric
		}
		terms := describeTerms(s.Terms, func(place *problem.Location) string { return nameBase(s, place, metric) })
		found.Salesmen = append(found.Salesmen, inspectedSalesman{s.Name, s.Row, terms})
	}
	return found, nil
}

func nameBase(s importer.Salesman, place *problem.Location, metric problem.Metric) string {
	switch {
	case place == nil:
		return "own depot"
	case !s.AtHome(problem.Base{Place: place}):
		return place.ID // a depot's name, or a position
	case metric.OnGlobe():
		return "home at " + numberCell(&s.Home.Y) + ", " + numberCell(&s.Home.X)
	}
	return "home at " + numberCell(&s.Home.X) + ", " + numberCell(&s.Home.Y)
}

// describeTerms calls name with the place of a start or an end, which is nil for the depot.
func describeTerms(t problem.Terms, name func(*problem.Location) string) inspectedTerms {
	found := inspectedTerms{MaxStops: t.MaxStops, SpeedFactor: cmp.Or(t.SpeedFactor, 1), Skills: t.Skills}
	if !t.Start.None {
		found.Start = name(t.Start.Place)
	}
	if !t.End.None {
		found.End = name(t.End.Place)
	}
	if t.Shift != nil {
		found.Shift = t.Shift.String()
	}
	if t.Break.Seconds > 0 {
		found.Break = fmt.Sprintf("%s min, begun within %s", numberCell(new(t.Break.Seconds/60)), t.Break.Window)
	}
	if t.Capacity != nil {
		found.Capacity = t.Capacity.String()
	}
	return found
}

var termHeadings = []string{"Start", "End", "Shift", "Break", "Capacity", "Most stops", "Speed factor", "Skills"}

// cells go under [termHeadings].
func (t inspectedTerms) cells() []string {
	most := ""
	if t.MaxStops > 0 {
		most = strconv.Itoa(t.MaxStops)
	}
	return []string{
		cmp.Or(t.Start, "none"), cmp.Or(t.End, "none"), t.Shift, t.Break, t.Capacity, most, numberCell(&t.SpeedFactor), strings.Join(t.Skills, ", "),
	}
}

func (found *inspection) writeFleet(w io.Writer) {
	fmt.Fprintf(w, "%s, salesmen: %d, positions: %s\n\n", found.Format, len(found.Salesmen), cmp.Or(string(found.Metric), "none"))
	writeCells(w, "Column", "Read as")
	for _, column := range found.Columns {
		writeCells(w, column.Heading, cmp.Or(string(column.Field), column.Field.Label()))
	}
	fmt.Fprintln(w)
	writeCells(w, append([]string{"Row", "Name"}, termHeadings...)...)
	for _, s := range found.Salesmen {
		writeCells(w, append([]string{strconv.Itoa(s.Row), s.Name}, s.cells()...)...)
	}
}
