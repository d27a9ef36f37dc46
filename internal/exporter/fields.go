package exporter

import (
	"slices"

	"evenroute/internal/problem"
)

// field is a column of a table for people, with the cell that it has for each T.
type field[T any] struct {
	column
	shown bool
	cell  func(T) any
}

func textField[T any](heading string, shown bool, cell func(T) any) field[T] {
	return field[T]{column{heading: heading}, shown, cell}
}

// tabulate makes a row of each item, with the fields that are shown. It asks for the items whenever the rows are read.
func tabulate[T any](name string, items func() []T, fields ...field[T]) sheet {
	fields = slices.DeleteFunc(fields, func(f field[T]) bool { return !f.shown })
	s := sheet{name: name, rows: func(yield func(row) bool) {
		cells := make(row, len(fields))
		for _, item := range items() {
			for i, f := range fields {
				cells[i] = f.cell(item)
			}
			if !yield(cells) {
				return
			}
		}
	}}
	for _, f := range fields {
		s.columns = append(s.columns, f.column)
	}
	return s
}

// ofDay is a field's cell that is empty for a route without a day.
func ofDay(cell func(*problem.Day) any) func(Route) any {
	return func(r Route) any {
		if r.Day == nil {
			return nil
		}
		return cell(r.Day)
	}
}

func leaveCell(day *problem.Day) any  { return problem.Clock(day.Leave) }
func returnCell(day *problem.Day) any { return problem.Clock(day.Return) }

func shiftCell(r Route) any {
	if r.Terms.Shift == nil {
		return nil
	}
	return r.Terms.Shift.String()
}
