package ui

import (
	"github.com/labstack/echo/v4"
)

type publishView struct{}

func (h handler) fillPublish(c echo.Context, view *planView) error { return nil }

func (h handler) mountPublish(r router) {}
