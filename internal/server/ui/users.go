package ui

import (
	"context"
	"fmt"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
)

type inviteForm struct {
	Username string    `form:"username"`
	Role     auth.Role `form:"role"`
}

type userView struct {
	auth.User
	// Self marks the administrator's own page.
	Self bool
	Form roleForm
}

type roleForm struct {
	Role auth.Role `form:"role"`
}

type passwordLinkView struct {
	auth.PasswordLink
	Origin *origin
}

var (
	usersPage        = newPage[[]auth.User]("users")
	invitePage       = newPage[inviteForm]("user_form")
	userPage         = newPage[userView]("user")
	passwordLinkPage = newPage[passwordLinkView]("password_link")
)

func (h handler) mountUsers(r router) {
	r.pages.GET("/users", h.listUsers, require(auth.Admin))
	r.admin("/users/new", h.inviteUser)
	r.admin("/users/:id", h.editUser)
	r.admin("/users/:id/remove", h.removeUser)
	r.pages.POST("/users/:id/reset-password", h.resetPassword, require(auth.Admin))
	r.pages.POST("/users/:id/sign-out", h.signOutUser, require(auth.Admin))
}

func userPath(id int64) string { return fmt.Sprint("/users/", id) }

func (h handler) listUsers(c echo.Context) error {
	users, err := h.Auth.Users(c.Request().Context())
	if err != nil {
		return err
	}
	return usersPage.show(c, users)
}

// inviteUser answers with the link itself, as no later page can know it.
func (h handler) inviteUser(c echo.Context) error {
	form := inviteForm{Role: auth.Viewer}
	return serveForm(c, invitePage, &form, &form, func(ctx context.Context) error {
		link, err := h.Auth.InviteUser(ctx, form.Username, form.Role)
		if err != nil {
			return err
		}
		return passwordLinkPage.show(c, passwordLinkView{link, originOf(c)})
	})
}

func (h handler) editUser(c echo.Context) error {
	user, err := load(c, h.Auth.User)
	if err != nil {
		return err
	}
	view := userView{User: user, Self: user.ID == self(c).UserID, Form: roleForm{user.Role}}
	return serveForm(c, userPage, &view, &view.Form, func(ctx context.Context) error {
		if err := h.Auth.SetRole(ctx, user.ID, view.Form.Role); err != nil {
			return err
		}
		if view.Self && view.Form.Role != auth.Admin {
			return finish(c, "/", "You are no longer an administrator.")
		}
		return finish(c, "/users", "The role was saved.")
	})
}

func (h handler) resetPassword(c echo.Context) error {
	link, err := load(c, h.Auth.ResetPassword)
	if err != nil {
		return err
	}
	return passwordLinkPage.show(c, passwordLinkView{link, originOf(c)})
}

func (h handler) signOutUser(c echo.Context) error {
	user, err := load(c, h.Auth.User)
	if err != nil {
		return err
	}
	if err := h.Auth.SignOutUser(c.Request().Context(), user.ID); err != nil {
		return err
	}
	if !user.HasPassword {
		return finish(c, userPath(user.ID), "Revoked. That link no longer works.")
	}
	return finish(c, userPath(user.ID), "Signed out everywhere.")
}

func (h handler) removeUser(c echo.Context) error {
	user, err := load(c, h.Auth.User)
	if err != nil {
		return err
	}
	return removal{
		What:        "the user " + user.Name,
		Consequence: "They are signed out at once. Their plans stay, and so do the API tokens that they made.",
		Back:        userPath(user.ID), Then: "/users",
	}.serve(c, func(ctx context.Context) error { return h.Auth.RemoveUser(ctx, user.ID) })
}
