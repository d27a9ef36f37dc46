package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
)

// shownLocations is how many rows and columns of a matrix fit a terminal.
const shownLocations = 8

func (found *inspection) writeTable(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	switch {
	case found.Salesmen != nil:
		found.writeFleet(w)
	case found.Vehicles != nil:
		found.writeStops(w)
		found.writeVehicles(w)
	case found.Matrix != nil:
		found.Matrix.writeCorner(w)
	default:
		found.writeStops(w)
	}
	return w.Flush()
}

func (found *inspection) writeStops(w io.Writer) {
	fmt.Fprintf(w, "%s, stops: %d, positions: %s\n\n", found.Format, len(found.Stops), cmp.Or(string(found.Metric), "none"))
	if len(found.Columns) > 0 {
		writeCells(w, "Column", "Read as")
		for _, column := range found.Columns {
			writeCells(w, column.Heading, column.Field.Label())
		}
		fmt.Fprintln(w)
	}
	first, second := "X", "Y"
	if found.Metric.OnGlobe() {
		first, second = "Latitude", "Longitude"
	}
	hasNeeds := slices.ContainsFunc(found.Stops, inspectedStop.given)
	writeRow := func(before, needs []string, after ...string) {
		if !hasNeeds {
			needs = nil
		}
		writeCells(w, slices.Concat(before, needs, after)...)
	}
	writeRow([]string{"Row", "Id", "Name", first, second, "Minutes"}, needHeadings, "Active", "Address", "Notes")
	for _, stop := range found.Stops {
		active := "yes"
		if stop.Active != nil && !*stop.Active {
			active = "no"
		}
		writeRow([]string{
			strconv.Itoa(stop.Row), stop.ID, stop.Name, numberCell(cmp.Or(stop.Lat, stop.X)), numberCell(cmp.Or(stop.Lon, stop.Y)),
			numberCell(new(stop.Service / 60)),
		}, stop.cells(), active, stop.Address, stop.Notes)
	}
}

func (m *inspectedMatrix) writeCorner(w io.Writer) {
	shape := "asymmetric"
	if m.Symmetric {
		shape = "symmetric"
	}
	fmt.Fprintf(w, "Matrix, %d × %[1]d, %s, in %s, missing legs: %d\n\n", m.Locations, shape, m.Unit, m.MissingLegs)
	n := min(m.Locations, shownLocations)
	writeCells(w, append([]string{"From"}, m.IDs[:n]...)...)
	for i, legs := range m.Rows[:n] {
		cells := []string{m.IDs[i]}
		for _, leg := range legs[:n] {
			cells = append(cells, numberCell(leg))
		}
		writeCells(w, cells...)
	}
	if n < m.Locations {
		fmt.Fprintf(w, "\nThese are the first %d locations; --format json gives all.\n", n)
	}
}

// writeCells writes one line, on which a file's text cannot steer the terminal.
func writeCells(w io.Writer, cells ...string) {
	for i, cell := range cells {
		cells[i] = strings.Join(strings.FieldsFunc(cell, unicode.IsControl), " ")
	}
	fmt.Fprintln(w, strings.Join(cells, "\t"))
}

func numberCell(v *float64) string {
	if v == nil {
		return "-"
	}
	return strconv.FormatFloat(math.Round(*v*1e6)/1e6, 'f', -1, 64)
}
