package ui

import (
	"net"
	"net/url"

	"github.com/labstack/echo/v4"
)

// origin is what a link to this site begins with, as the browser reaches it.
type origin struct{ url.URL }

func originOf(c echo.Context) *origin {
	if overTLS(c) {
		return &origin{url.URL{Scheme: "https", Host: c.Request().Host}}
	}
	return &origin{url.URL{Scheme: "http", Host: c.Request().Host}}
}

// IsLocal reports whether such a link leads nowhere on any other device.
func (o *origin) IsLocal() bool {
	ip := net.ParseIP(o.Hostname())
	return o.Hostname() == "localhost" || ip.IsLoopback() || ip.IsUnspecified()
}
