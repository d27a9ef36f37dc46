package ui

import (
	"strconv"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

// pager holds the addresses of other pages of a list. Each is empty where it leads nowhere new.
type pager struct{ First, Next string }

func paging(c echo.Context) planning.Paging {
	return planning.Paging{After: queryID(c, "after"), AfterText: c.QueryParam("after_text")}
}

// newPager keeps the rest of the request's query, such as a filter.
func newPager(c echo.Context, next int64) pager { return newSortedPager(c, next, "") }

// newSortedPager is newPager for a list that has a [planning.Page.NextText].
func newSortedPager(c echo.Context, next int64, nextText string) pager {
	var p pager
	path, query := c.Request().URL.Path, c.Request().URL.Query()
	if query.Has("after") {
		query.Del("after")
		query.Del("after_text")
		p.First = path + "?" + query.Encode()
	}
	if next != 0 {
		query.Set("after", strconv.FormatInt(next, 10))
		if nextText != "" {
			query.Set("after_text", nextText)
		}
		p.Next = path + "?" + query.Encode()
	}
	return p
}
