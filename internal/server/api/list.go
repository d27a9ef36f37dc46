package api

import (
	"context"
	"encoding/base64"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

// listJSON is a page of a list.
type listJSON[T any] struct {
	Items []T `json:"items"`
	// Next is the following page's "after" parameter, or null on the last page.
	// It is a number, and in a list that is sorted by a text, then a dot and that text in base64.
	Next *string `json:"next"`
}

func toListJSON[From, To any](page planning.Page[From], toJSON func(From) To) listJSON[To] {
	list := listJSON[To]{Items: make([]To, len(page.Items))}
	for i, item := range page.Items {
		list.Items[i] = toJSON(item)
	}
	if page.Next != 0 {
		list.Next = new(strconv.FormatInt(page.Next, 10))
	}
	if page.NextText != "" {
		*list.Next += "." + base64.RawURLEncoding.EncodeToString([]byte(page.NextText))
	}
	return list
}

func queryPaging(c echo.Context) (planning.Paging, error) {
	limit, err := queryNumber(c, "limit")
	if err != nil || !c.QueryParams().Has("after") {
		return planning.Paging{Limit: int(limit)}, err
	}
	number, encoded, _ := strings.Cut(c.QueryParam("after"), ".")
	after, numberErr := strconv.ParseInt(number, 10, 64)
	text, textErr := base64.RawURLEncoding.DecodeString(encoded)
	if numberErr != nil || textErr != nil || after < 1 {
		return planning.Paging{}, refuse(http.StatusBadRequest, `"after" must be the "next" of an earlier page, not %q`, c.QueryParam("after"))
	}
	return planning.Paging{After: after, AfterText: string(text), Limit: int(limit)}, nil
}

// queryPagingOrWhole is for the lists that programs may read whole, without a look at "next".
func queryPagingOrWhole(c echo.Context) (planning.Paging, error) {
	paging, err := queryPaging(c)
	paging.Whole = paging == planning.Paging{}
	return paging, err
}

func replyList[From, To any](c echo.Context, page planning.Page[From], toJSON func(From) To) error {
	return c.JSON(http.StatusOK, toListJSON(page, toJSON))
}

// replyListUnder sends the query's page of a list that belongs to the thing with the path's id.
func replyListUnder[From, To any](
	c echo.Context, readPaging func(echo.Context) (planning.Paging, error),
	list func(context.Context, int64, planning.Paging) (planning.Page[From], error), toJSON func(From) To,
) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	paging, err := readPaging(c)
	if err != nil {
		return err
	}
	page, err := list(c.Request().Context(), id, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toJSON)
}
