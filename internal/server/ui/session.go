package ui

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/problem"
)

// identify puts the client's address in the request's context, and the identity of the session's cookie, if any.
func (h handler) identify(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx := auth.WithAddress(c.Request().Context(), c.RealIP())
		if cookie, err := c.Cookie(sessionCookie); err == nil {
			switch user, err := h.Auth.SessionIdentity(ctx, cookie.Value); {
			case err == nil:
				ctx = auth.WithIdentity(ctx, user)
			case !errors.Is(err, auth.ErrDenied):
				return err
			}
		}
		c.SetRequest(c.Request().WithContext(ctx))
		return next(c)
	}
}

// require sends visitors to sign in, and refuses users without the role.
func require(role auth.Role) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			user, ok := auth.IdentityFrom(c.Request().Context())
			switch {
			case !ok:
				return redirect(c, "/sign-in?next="+url.QueryEscape(c.Request().URL.RequestURI()))
			case user.Role.Allows(role):
				return next(c)
			case role == auth.Admin:
				return errAdminsOnly
			}
			return errForbidden
		}
	}
}

// self is who is signed in, on a page that requires someone to be.
func self(c echo.Context) auth.Identity {
	user, _ := auth.IdentityFrom(c.Request().Context())
	return user
}

// smallBody limits what can be sent without signing in.
func smallBody(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Request().Body = http.MaxBytesReader(c.Response(), c.Request().Body, 1<<20)
		return next(c)
	}
}

type signInView struct {
	NeedsSetup bool
	Form       struct {
		Username string `form:"username"`
		Password string `form:"password"`
		Next     string `form:"next"`
	}
}

var signInPage = newPage[signInView]("sign_in")

func (h handler) signIn(c echo.Context) (err error) {
	var view signInView
	if view.NeedsSetup, err = h.Auth.NeedsSetup(c.Request().Context()); err != nil {
		return err
	}
	view.Form.Next = c.QueryParam("next")
	return serveForm(c, signInPage, &view, &view.Form, func(ctx context.Context) error {
		session, err := h.Auth.SignIn(ctx, view.Form.Username, view.Form.Password)
		if errors.Is(err, auth.ErrDenied) {
			return problem.Invalidf("the username or the password is wrong")
		} else if err != nil {
			return err
		}
		return enter(c, session, view.Form.Next)
	})
}

func (h handler) signOut(c echo.Context) error {
	if cookie, err := c.Cookie(sessionCookie); err == nil {
		if err := h.Auth.SignOut(c.Request().Context(), cookie.Value); err != nil {
			return err
		}
	}
	clearCookie(c, sessionCookie)
	return redirect(c, "/sign-in")
}

// enter gives the browser its session, and opens path if that is on this site.
func enter(c echo.Context, session auth.Session, path string) error {
	setCookie(c, sessionCookie, session.Secret, session.Expires)
	// Browsers read a backslash as a slash, and skip the control characters that Parse refuses.
	_, err := url.Parse(path)
	if err != nil || !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") || strings.Contains(path, `\`) {
		path = "/"
	}
	return redirect(c, path)
}
