// Package importer reads stops, fleets and matrices from files. The content decides the
// format, never the file's name.
//
// A table passes through stages: bytes are decoded to text, text is split into
// numbered rows, the header maps columns to fields, cells are parsed, and the
// whole is checked. Every error matches [problem.ErrInvalid], and names the
// file, the row and the cause.
package importer

import (
	"fmt"

	"evenroute/internal/problem"
)

// wholeFile is the row of a fault that lies in no one row.
const wholeFile = 0

// maxWarnings of one kind are spelled out, and the rest are counted.
const maxWarnings = 10

// source is a file that is being read. It words the file's errors and collects its warnings.
type source struct {
	name string
	// sheet is set in a workbook that has several.
	sheet string
	// features is set for GeoJSON, whose rows go by that name.
	features bool
	options  Options
	warnings []string
}

func (s *source) place(row int) string {
	place := s.name
	if s.sheet != "" {
		place += fmt.Sprintf(", sheet %q", s.sheet)
	}
	if row == wholeFile {
		return place
	}
	return place + ", " + s.rowName(row)
}

func (s *source) rowName(row int) string {
	if s.features {
		return fmt.Sprintf("feature %d", row)
	}
	return fmt.Sprintf("row %d", row)
}

func (s *source) errorf(row int, format string, args ...any) error {
	return s.wrap(row, fmt.Errorf(format, args...))
}

func (s *source) wrap(row int, err error) error {
	return problem.Invalidf("%s: %w", s.place(row), err)
}

func (s *source) warnf(row int, format string, args ...any) {
	s.warnings = append(s.warnings, s.place(row)+": "+fmt.Sprintf(format, args...))
}

// series is one kind of warning, which a large file may earn on every row.
type series struct {
	source *source
	count  int
}

// next counts a warning, and reports whether it is still to be spelled out.
func (s *series) next() bool {
	s.count++
	return s.count <= maxWarnings
}

// close sums up the warnings that were only counted.
func (s *series) close(what string) {
	if s.count > maxWarnings {
		s.source.warnf(wholeFile, "%s: %d in all, of which the first %d are listed", what, s.count, maxWarnings)
	}
}
