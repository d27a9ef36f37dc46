package exporter

import (
	"fmt"
	"math"

	"evenroute/internal/problem"
)

// MaxWorkbookLocations bounds the memory of a matrix's workbook, which is built whole.
const MaxWorkbookLocations = 1_000

func fitsWorkbook(m *problem.Matrix) error {
	if n := len(m.IDs); n > MaxWorkbookLocations {
		return fmt.Errorf("is offered for up to %d locations, but this matrix has %d", MaxWorkbookLocations, n)
	}
	return nil
}

// matrixSheet labels rows and columns by id, and names the unit in the corner.
func matrixSheet(m *problem.Matrix) sheet {
	corner := "from"
	if m.Unit == problem.Metres || m.Unit == problem.Seconds {
		corner = fmt.Sprintf("from (%s)", m.Unit)
	}
	return sheet{
		name:    "Matrix",
		exact:   true,
		columns: append(plainColumns(corner), plainColumns(m.IDs...)...),
		rows: func(yield func(row) bool) {
			cells := make(row, len(m.IDs)+1)
			for i, legs := range m.Rows {
				cells[0] = m.IDs[i]
				for j, leg := range legs {
					if cells[j+1] = leg; math.IsInf(leg, 1) {
						cells[j+1] = nil
					}
				}
				if !yield(cells) {
					return
				}
			}
		},
	}
}
