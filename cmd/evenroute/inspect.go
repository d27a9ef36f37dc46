package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// inspection is how a file is read. Its lists are never null.
type inspection struct {
	// Format is empty for a file that holds only a matrix.
	Format   string            `json:"format,omitempty"`
	Metric   problem.Metric    `json:"metric,omitempty"`
	Columns  []inspectedColumn `json:"columns"`
	Stops    []inspectedStop   `json:"stops"`
	Matrix   *inspectedMatrix  `json:"matrix,omitempty"`
	Warnings []string          `json:"warnings"`
	// Vehicles are those of a VROOM problem.
	Vehicles []inspectedVehicle `json:"vehicles,omitempty"`
	// Salesmen are those of a fleet.
	Salesmen []inspectedSalesman `json:"salesmen,omitempty"`
}

type inspectedColumn struct {
	Heading string         `json:"heading"`
	Field   importer.Field `json:"field"`
}

type inspectedStop struct {
	ID       string   `json:"id"`
	Name     string   `json:"name"`
	Lat      *float64 `json:"lat"`
	Lon      *float64 `json:"lon"`
	X        *float64 `json:"x,omitempty"`
	Y        *float64 `json:"y,omitempty"`
	Service  float64  `json:"service_seconds"`
	Address  string   `json:"address"`
	Notes    string   `json:"notes"`
	Active   *bool    `json:"active,omitempty"`
	Weekdays []string `json:"due_weekdays,omitempty"`
	Dates    []string `json:"due_dates,omitempty"`
	Row      int      `json:"row,omitempty"`
	inspectedNeeds
}

type inspectedMatrix struct {
	Locations   int          `json:"locations"`
	Unit        problem.Unit `json:"unit"`
	Symmetric   bool         `json:"symmetric"`
	MissingLegs int          `json:"missing_legs"`
	IDs         []string     `json:"ids"`
	// Rows has nil for a missing leg.
	Rows [][]*float64 `json:"rows"`
}

func inspectCommand() *cobra.Command {
	var format, unit string
	var asFleet bool
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read",
		Long:  "Show how a file of stops, a fleet, a matrix or a VROOM problem is read: its columns, every row, and the warnings.",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if format != "table" && format != "json" {
				return problem.Invalidf("unknown format %q: use table or json", format)
			}
			found, err := inspect(args[0], unit, asFleet)
			if err != nil {
				return err
			}
			printWarnings(cmd.ErrOrStderr(), found.Warnings)
			if format == "table" {
				return found.writeTable(cmd.OutOrStdout())
			}
			encoder := json.NewEncoder(cmd.OutOrStdout())
			encoder.SetEscapeHTML(false)
			return encoder.Encode(found)
		},
	}
	cmd.Flags().StringVar(&format, "format", "table", "`FORMAT` of the report: table or json")
	cmd.Flags().StringVar(&unit, "matrix-unit", "", "read FILE as a matrix in `UNIT`: m, km, mi, s, min, h or units")
	cmd.Flags().BoolVar(&asFleet, "fleet", false, "read FILE as a fleet, even if its columns could be those of stops")
	return cmd
}

// inspect reads a file as what the flags or its content say that it is.
func inspect(path, unit string, asFleet bool) (*inspection, error) {
	data, err := importer.ReadFile(path)
	switch {
	case err != nil:
		return nil, err
	case asFleet && unit != "":
		return nil, problem.Invalidf("a file is a fleet or a matrix: leave out --fleet or --matrix-unit")
	case asFleet:
		return inspectFleet(path, data)
	}
	switch input, err := importer.ReadVROOM(path, data); {
	case err != nil:
		return nil, err
	case input != nil && unit != "":
		return nil, problem.Invalidf("%s is a VROOM problem, whose units are seconds and metres: leave out --matrix-unit", path)
	case input != nil:
		return describeVROOM(input), nil
	case unit != "":
		return inspectMatrix(path, data, unit)
	case importer.MeantAsFleet(data) && !hasColumn(path, data, importer.FieldAddress):
		return inspectFleet(path, data)
	}
	return inspectStops(path, data)
}

// inspectStops reads a file as stops and, unless that gives positions, as a matrix.
func inspectStops(path string, data []byte) (*inspection, error) {
	stops, err := importer.ReadStops(path, data)
	if err == nil {
		warnOfAddresses(path, stops)
	}
	if err == nil && (stops.Matrix != nil || slices.ContainsFunc(stops.Rows, func(s importer.Stop) bool { return s.Point != nil })) {
		return describeStops(stops), nil
	}
	if err != nil && meantAsStops(path, data) {
		return nil, err
	}
	matrix, matrixErr := inspectMatrix(path, data, "")
	switch {
	case matrixErr == nil:
		return matrix, nil
	case err == nil:
		return describeStops(stops), nil
	case matrixErr.Error() == err.Error():
		return nil, err
	}
	return nil, fmt.Errorf("%w\nNor is it a matrix: %w", err, matrixErr)
}

// warnOfAddresses says what an import would, if it had no geocoder.
func warnOfAddresses(path string, stops *importer.Stops) {
	n := 0
	for _, stop := range stops.Rows {
		switch {
		case stop.Point != nil && !stops.Metric.OnGlobe():
			return
		case stop.Point == nil && stop.Address != "":
			n++
		}
	}
	if n > 0 {
		stops.Warnings = append(stops.Warnings, path+": "+importer.NoGeocoder(n))
	}
}

// meantAsStops reports whether a file names a position, an address or a GeoJSON feature, as no matrix does.
func meantAsStops(path string, data []byte) bool {
	return bytes.Contains(data, []byte(`"Feature`)) ||
		hasColumn(path, data, importer.FieldLat, importer.FieldLon, importer.FieldPosition, importer.FieldAddress)
}

// hasColumn reports whether a file, read as stops, has a column for any of the fields.
func hasColumn(path string, data []byte, fields ...importer.Field) bool {
	columns, _ := importer.ReadColumns(path, data, importer.Options{}) // A file that cannot be read has none.
	return slices.ContainsFunc(columns, func(c importer.Column) bool { return slices.Contains(fields, c.Field) })
}

func inspectMatrix(path string, data []byte, unit string) (*inspection, error) {
	matrix, err := importer.ReadMatrix(path, data, unit)
	if err != nil {
		return nil, err
	}
	stops := &importer.Stops{Matrix: matrix.Matrix, Warnings: matrix.Warnings}
	for _, id := range matrix.IDs {
		stops.Rows = append(stops.Rows, importer.Stop{Location: problem.Location{ID: id}})
	}
	return describeStops(stops), nil
}

func describeStops(stops *importer.Stops) *inspection {
	found := &inspection{Format: stops.Format, Columns: []inspectedColumn{}, Warnings: append([]string{}, stops.Warnings...)}
	for _, column := range stops.Columns {
		found.Columns = append(found.Columns, inspectedColumn{column.Heading, column.Field})
	}
	for _, stop := range stops.Rows {
		next := inspectedStop{
			ID: stop.ID, Name: stop.Name, Service: stop.Service, Address: stop.Address, Notes: stop.Notes, Active: stop.Active, Row: stop.Row,
			Weekdays: stop.Due.Weekdays.Names(), Dates: stop.Due.Dates.List(), inspectedNeeds: describeNeeds(stop.Needs),
		}
		if p := stop.Point; p != nil {
			found.Metric = stops.Metric
			if stops.Metric.OnGlobe() {
				next.Lat, next.Lon = &p.Y, &p.X
			} else {
				next.X, next.Y = &p.X, &p.Y
			}
		}
		found.Stops = append(found.Stops, next)
	}
	if stops.Matrix != nil {
		found.Matrix = describeMatrix(stops.Matrix)
	}
	return found
}

func describeMatrix(m *problem.Matrix) *inspectedMatrix {
	found := &inspectedMatrix{Locations: len(m.IDs), Unit: m.Unit, Symmetric: true, IDs: m.IDs}
	for i, legs := range m.Rows {
		row := make([]*float64, len(legs))
		for j, leg := range legs {
			found.Symmetric = found.Symmetric && leg == m.Rows[j][i]
			if math.IsInf(leg, 1) {
				found.MissingLegs++
			} else {
				row[j] = &legs[j]
			}
		}
		found.Rows = append(found.Rows, row)
	}
	return found
}
