package api

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
)

func (h handler) authorize(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		token, ok := auth.BearerToken(r.Header.Get(echo.HeaderAuthorization))
		if !ok {
			return unauthorized(c, `send the header "Authorization: Bearer TOKEN"; "evenroute token create" makes a token`)
		}
		identity, err := h.Auth.TokenIdentity(r.Context(), token)
		if errors.Is(err, auth.ErrDenied) {
			return unauthorized(c, "the token is not known: it may have expired or been revoked")
		}
		if err != nil {
			return err
		}
		needed := auth.Planner
		if r.Method == http.MethodGet {
			needed = auth.Viewer
		}
		if !identity.Role.Allows(needed) {
			return forbidden(needed, identity.Role)
		}
		c.SetRequest(r.WithContext(auth.WithIdentity(r.Context(), identity)))
		return next(c)
	}
}

func adminOnly(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if identity, _ := auth.IdentityFrom(c.Request().Context()); !identity.Role.Allows(auth.Admin) {
			return forbidden(auth.Admin, identity.Role)
		}
		return next(c)
	}
}

func forbidden(needed, has auth.Role) error {
	return refuse(http.StatusForbidden, "this needs the role %s, and the token has %s", needed, has)
}

func unauthorized(c echo.Context, detail string) error {
	c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
	return refuse(http.StatusUnauthorized, "%s", detail)
}
