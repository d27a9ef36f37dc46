package ui

import (
	"context"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/problem"
)

type accountView struct {
	Browsers []auth.Browser
	Form     struct {
		Current string `form:"current"`
		NewPassword
	}
}

var (
	accountPage = newPage[accountView]("account")

	errNoAccount = pageError{http.StatusForbidden, "You have no account", "You came by the demo's link. An administrator can invite you."}
)

func (h handler) mountAccount(r router) {
	r.pages.Match(getAndPost, "/account", h.editAccount, require(auth.Viewer), requireAccount, smallBody)
	r.pages.POST("/account/sign-out-elsewhere", h.signOutElsewhere, require(auth.Viewer), requireAccount)
}

func requireAccount(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if self(c).Demo {
			return errNoAccount
		}
		return next(c)
	}
}

func (h handler) editAccount(c echo.Context) (err error) {
	var view accountView
	if view.Browsers, err = h.Auth.Browsers(c.Request().Context(), self(c)); err != nil {
		return err
	}
	return serveForm(c, accountPage, &view, &view.Form, func(ctx context.Context) error {
		if err := view.Form.check(); err != nil {
			return err
		}
		err := h.Auth.ChangePassword(ctx, self(c), view.Form.Current, view.Form.Password)
		if errors.Is(err, auth.ErrDenied) {
			return problem.Invalidf("the current password is wrong")
		} else if err != nil {
			return err
		}
		return finish(c, "/account", "Your password is changed, and you are signed out everywhere else.")
	})
}

func (h handler) signOutElsewhere(c echo.Context) error {
	if err := h.Auth.SignOutElsewhere(c.Request().Context(), self(c)); err != nil {
		return err
	}
	return finish(c, "/account", "You are signed out everywhere else.")
}
