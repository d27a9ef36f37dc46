package ui

import (
	"github.com/labstack/echo/v4"
)

type editView struct{}

func (h handler) fillEdit(c echo.Context, view *planView) error { return nil }

func (h handler) mountEdit(r router) {}
