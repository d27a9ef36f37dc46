package exporter

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// Format is one way to write a T as a file.
type Format[T any] struct {
	// Name is what users choose it by, and Label what a page calls it.
	Name, Label string
	// Extension has no dot.
	Extension string
	MediaType string
	// Binary files are not for a terminal.
	Binary bool

	// check says why a T cannot take this form. It is nil if all can.
	check func(T) error
	write func(io.Writer, T) error
}

// Formats lists the forms of a T. The first is the default.
type Formats[T any] []Format[T]

// The formats that pages, the API and the command line offer.
var (
	PlanFormats = Formats[*Plan]{
		csvFormat(planSheet),
		xlsxFormat(planSheets, nil),
		geoJSONFormat(writePlanGeoJSON, needGlobe),
		{Name: "gpx", Label: "GPX", Extension: "gpx", MediaType: "application/gpx+xml", write: writeGPX, check: needGlobe},
		{Name: "svg", Label: "SVG", Extension: "svg", MediaType: "image/svg+xml", write: writeSVG, check: needPositions},
		{Name: "json", Label: "JSON", Extension: "json", MediaType: "application/json", write: WriteJSON},
		{Name: "table", Label: "Text", Extension: "txt", MediaType: "text/plain; charset=utf-8", write: writeTable},
	}
	StopsFormats = Formats[*Stops]{
		csvFormat(stopsSheet),
		xlsxFormat(oneSheet(stopsSheet), nil),
		geoJSONFormat(writeStopsGeoJSON, nil),
	}
	MatrixFormats = Formats[*problem.Matrix]{
		csvFormat(matrixSheet),
		xlsxFormat(oneSheet(matrixSheet), fitsWorkbook),
	}
)

// Find returns the format with a name in any case, or the default for none.
func (formats Formats[T]) Find(name string) (Format[T], error) {
	i := slices.IndexFunc(formats, func(f Format[T]) bool { return name == "" || strings.EqualFold(f.Name, name) })
	if i < 0 {
		return Format[T]{}, problem.Invalidf("unknown format %.40q: use %s", name, formats)
	}
	return formats[i], nil
}

// For returns the formats that v can take.
func (formats Formats[T]) For(v T) Formats[T] {
	return slices.DeleteFunc(slices.Clone(formats), func(f Format[T]) bool { return f.Check(v) != nil })
}

// String lists the names: "csv, xlsx or geojson".
func (formats Formats[T]) String() string {
	var list strings.Builder
	for i, f := range formats {
		switch i {
		case 0:
		case len(formats) - 1:
			list.WriteString(" or ")
		default:
			list.WriteString(", ")
		}
		list.WriteString(f.Name)
	}
	return list.String()
}

// Check returns an error that matches [problem.ErrInvalid] if v cannot take this form.
func (f Format[T]) Check(v T) error {
	if f.check == nil {
		return nil
	}
	if err := f.check(v); err != nil {
		return problem.Invalidf("%s %w; use csv instead", f.Label, err)
	}
	return nil
}

// Encode returns the whole file, so that a failure never leaves half of one.
func (f Format[T]) Encode(v T) ([]byte, error) {
	if err := f.Check(v); err != nil {
		return nil, err
	}
	var data bytes.Buffer
	if err := f.write(&data, v); err != nil {
		return nil, fmt.Errorf("write %s: %w", f.Label, err)
	}
	return data.Bytes(), nil
}
