package ui

import (
	"context"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/problem"
)

// NewPassword is the fields of the template "new-password". It is exported so that forms that embed it can be bound.
type NewPassword struct {
	Password string `form:"password"`
	Repeated string `form:"repeated"`
}

// MinLength is the fewest characters that a password may have.
func (NewPassword) MinLength() int { return auth.MinPasswordLength }

func (p NewPassword) check() error {
	if p.Password != p.Repeated {
		return problem.Invalidf("the two passwords differ")
	}
	return nil
}

type setupView struct {
	Form struct {
		Username string `form:"username"`
		NewPassword
	}
}

type setPasswordView struct {
	Username string
	Form     NewPassword
}

var (
	setupPage       = newPage[setupView]("setup")
	setPasswordPage = newPage[setPasswordView]("set_password")

	errSpentPasswordLink = pageError{http.StatusGone, "This link no longer works", "It has been used, or has expired. Sign in, or ask an administrator for a new link."}
)

// setUp creates the first administrator, behind the link that the server prints.
func (h handler) setUp(c echo.Context) error {
	key := c.QueryParam("key")
	if err := h.Auth.CheckSetupLink(c.Request().Context(), key); err != nil {
		return linkError(err)
	}
	var view setupView
	return serveForm(c, setupPage, &view, &view.Form, func(ctx context.Context) error {
		if err := view.Form.check(); err != nil {
			return err
		}
		session, err := h.Auth.SetUp(ctx, key, view.Form.Username, view.Form.Password)
		if err != nil {
			return linkError(err)
		}
		return enter(c, session, "/")
	})
}

// setPassword is behind the link of an invitation or a reset. Only sending its form uses the
// link up, so a mail program that looks at links does no harm.
func (h handler) setPassword(c echo.Context) error {
	key := c.QueryParam("key")
	username, err := h.Auth.CheckPasswordLink(c.Request().Context(), key)
	if err == nil {
		view := setPasswordView{Username: username}
		err = serveForm(c, setPasswordPage, &view, &view.Form, func(ctx context.Context) error {
			if err := view.Form.check(); err != nil {
				return err
			}
			session, err := h.Auth.UsePasswordLink(ctx, key, view.Form.Password)
			if err != nil {
				return err
			}
			return enter(c, session, "/")
		})
	}
	if errors.Is(err, auth.ErrDenied) {
		return errSpentPasswordLink
	}
	return err
}

func linkError(err error) error {
	if errors.Is(err, auth.ErrDenied) {
		return errSpentLink
	}
	return err
}
