package ui

import (
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
)

const (
	sessionCookie = "evenroute_session"
	flashCookie   = "evenroute_flash"
)

func setCookie(c echo.Context, name, value string, expires time.Time) {
	c.SetCookie(&http.Cookie{
		Name: name, Value: value, Path: "/", Expires: expires,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: overTLS(c),
	})
}

// overTLS reports whether the browser speaks HTTPS, to a proxy. If the proxy does not say so, a form's Origin does.
func overTLS(c echo.Context) bool {
	return c.Scheme() == "https" || strings.HasPrefix(c.Request().Header.Get(echo.HeaderOrigin), "https://")
}

func clearCookie(c echo.Context, name string) { setCookie(c, name, "", time.Unix(1, 0)) }

func redirect(c echo.Context, path string) error { return c.Redirect(http.StatusSeeOther, path) }

// finish ends an action: the page at path opens, and shows a short message once.
func finish(c echo.Context, path, message string) error {
	setCookie(c, flashCookie, url.QueryEscape(message), time.Time{})
	return redirect(c, path)
}

func takeFlash(c echo.Context) string {
	cookie, err := c.Cookie(flashCookie)
	if err != nil {
		return ""
	}
	clearCookie(c, flashCookie)
	message, _ := url.QueryUnescape(cookie.Value) // A damaged message is just left out.
	return message
}
