package ui

import (
	"github.com/labstack/echo/v4"
)

type liveView struct{}

func (h handler) fillLive(c echo.Context, view *planView) error { return nil }

func (h handler) mountLive(r router) {}
