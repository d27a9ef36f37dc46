package ui

import (
	"github.com/labstack/echo/v4"
)

type editView struct{}

// stopEdit is what a stop's row shows of editing.
type stopEdit struct {
	// PlanID is 0 unless the user may edit this revision.
	PlanID int64
	Pinned bool
}

func (h handler) fillEdit(c echo.Context, view *planView) error { return nil }

func (h handler) mountEdit(r router) {}
