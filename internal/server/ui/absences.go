package ui

import (
	"context"
	"fmt"
	"slices"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type absencesView struct {
	Fleet planning.Fleet
	Date  shownDate
	// Coming holds the absences from today on.
	Coming []planning.Absence
	Form   absencesForm
}

type absencesForm struct {
	Absent []int64 `form:"absent"`
}

var absencesPage = newPage[absencesView]("absences")

// Has reports whether a salesman is ticked.
func (f absencesForm) Has(id int64) bool { return slices.Contains(f.Absent, id) }

func salesmanIDs(salesmen []planning.Salesman) []int64 {
	ids := make([]int64, len(salesmen))
	for i, salesman := range salesmen {
		ids[i] = salesman.ID
	}
	return ids
}

func (h handler) editAbsences(c echo.Context) (err error) {
	ctx := c.Request().Context()
	var view absencesView
	if view.Fleet, err = load(c, h.Planning.Fleet); err != nil {
		return err
	}
	if view.Date, err = queryDate(c); err != nil {
		return err
	}
	if view.Coming, err = h.Planning.Absences(ctx, view.Fleet.ID, planning.Today()); err != nil {
		return err
	}
	absent, err := h.Planning.Absent(ctx, view.Fleet, view.Date.Time)
	if err != nil {
		return err
	}
	view.Form.Absent = salesmanIDs(absent)
	return serveForm(c, absencesPage, &view, &view.Form, func(ctx context.Context) error {
		if _, err := h.Planning.SetAbsent(ctx, view.Fleet.ID, view.Date.Time, view.Form.Absent); err != nil {
			return err
		}
		return finish(c, fmt.Sprintf("/fleets/%d/absences?date=%s", view.Fleet.ID, view.Date.ISO()), "The absences were saved.")
	})
}
