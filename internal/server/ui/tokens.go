package ui

import (
	"context"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
)

type tokenForm struct {
	Name    string    `form:"name"`
	Role    auth.Role `form:"role"`
	Expires string    `form:"expires"`
}

type newTokenView struct {
	auth.Token
	Secret string
}

var (
	tokensPage      = newPage[[]auth.Token]("tokens")
	tokenFormPage   = newPage[tokenForm]("token_form")
	newTokenPage    = newPage[newTokenView]("token_new")
	revokeTokenPage = newPage[auth.Token]("token_revoke")
)

func (h handler) mountTokens(r router) {
	r.pages.GET("/tokens", h.listTokens, require(auth.Admin))
	r.admin("/tokens/new", h.newToken)
	r.admin("/tokens/:id/revoke", h.revokeToken)
}

func (h handler) listTokens(c echo.Context) error {
	tokens, err := h.Auth.Tokens(c.Request().Context())
	if err != nil {
		return err
	}
	return tokensPage.show(c, tokens)
}

// newToken answers with the token itself, as no later page can know it.
func (h handler) newToken(c echo.Context) error {
	form := tokenForm{Role: auth.Viewer, Expires: fmt.Sprintf("%dd", auth.DefaultTokenDays)}
	return serveForm(c, tokenFormPage, &form, &form, func(ctx context.Context) error {
		lifetime, err := auth.ParseLifetime(form.Expires)
		if err != nil {
			return err
		}
		token, secret, err := h.Auth.IssueToken(ctx, form.Name, form.Role, lifetime)
		if err != nil {
			return err
		}
		return newTokenPage.show(c, newTokenView{token, secret})
	})
}

func (h handler) revokeToken(c echo.Context) error {
	token, err := load(c, h.Auth.Token)
	if err != nil {
		return err
	}
	if c.Request().Method != http.MethodPost {
		return revokeTokenPage.show(c, token)
	}
	if err := h.Auth.RevokeToken(c.Request().Context(), token.ID); err != nil {
		return err
	}
	return finish(c, "/tokens", "Revoked. That token no longer works.")
}
