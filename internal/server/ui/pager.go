package ui

import (
	"strconv"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

// pager holds the addresses of other pages of a list. Each is empty where it leads nowhere new.
type pager struct{ First, Next string }

func paging(c echo.Context) planning.Paging { return planning.Paging{After: queryID(c, "after")} }

// newPager keeps the rest of the request's query, such as a filter.
func newPager(c echo.Context, next int64) pager {
	var p pager
	path, query := c.Request().URL.Path, c.Request().URL.Query()
	if query.Has("after") {
		query.Del("after")
		p.First = path + "?" + query.Encode()
	}
	if next != 0 {
		query.Set("after", strconv.FormatInt(next, 10))
		p.Next = path + "?" + query.Encode()
	}
	return p
}
