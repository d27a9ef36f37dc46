package ui

import (
	"context"
	"errors"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/problem"
)

type setupView struct {
	MinPasswordLength int
	Form              struct {
		Username string `form:"username"`
		Password string `form:"password"`
		Repeated string `form:"repeated"`
	}
}

var setupPage = newPage[setupView]("setup")

// setUp creates the first administrator, behind the link that the server prints.
func (h handler) setUp(c echo.Context) error {
	key := c.QueryParam("key")
	if err := h.Auth.CheckSetupLink(c.Request().Context(), key); err != nil {
		return linkError(err)
	}
	view := setupView{MinPasswordLength: auth.MinPasswordLength}
	return serveForm(c, setupPage, &view, &view.Form, func(ctx context.Context) error {
		if view.Form.Password != view.Form.Repeated {
			return problem.Invalidf("the two passwords differ")
		}
		session, err := h.Auth.SetUp(ctx, key, view.Form.Username, view.Form.Password)
		if err != nil {
			return linkError(err)
		}
		return enter(c, session, "/")
	})
}

func linkError(err error) error {
	if errors.Is(err, auth.ErrDenied) {
		return errSpentLink
	}
	return err
}
