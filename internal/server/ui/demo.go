package ui

import (
	"context"
	"errors"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
)

// openDemo follows the demo's one-time link. Someone with an account stays signed in to it.
func (h handler) openDemo(c echo.Context) error {
	ctx := c.Request().Context()
	user, signedIn := auth.IdentityFrom(ctx)
	session, path, err := h.Auth.UseDemoLink(ctx, c.QueryParam("key"))
	switch {
	case signedIn && errors.Is(err, auth.ErrDenied):
		return redirect(c, "/")
	case err != nil:
		return linkError(err)
	case signedIn && !user.Demo:
		return redirect(c, path)
	}
	return enter(c, session, path)
}

func (h handler) removeDemo(c echo.Context) error {
	return removal{
		What:        "the demo",
		Consequence: "The made-up depots go, with all their stops, fleets, matrices and plans, and visitors who came by the demo's link are signed out. Other depots stay as they are.",
		Back:        "/", Then: "/",
	}.serve(c, func(ctx context.Context) error {
		if err := h.Planning.RemoveDemo(ctx); err != nil {
			return err
		}
		return h.Auth.EndDemo(ctx)
	})
}
