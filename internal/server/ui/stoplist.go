package ui

import (
	"fmt"
	"net/url"
	"strconv"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

// stopList is a page of the stops that match the query's search.
type stopList struct {
	Stops []planning.Stop
	// Text, Show and Sort are the query's. Show is "active", "inactive" or empty.
	Text, Show, Sort string
	// From and To count the page's stops among the Matches, from 1.
	From, To, Matches int
	// Previous and Next are addresses, or empty.
	Previous, Next string
	// Action takes the form that switches stops, and returns to this page.
	Action string

	depotID int64
}

// sortHeading is a column's heading that sorts by it.
type sortHeading struct {
	Title, Path string
	// Order is a value of aria-sort.
	Order string
}

func stopSearch(c echo.Context) planning.StopSearch {
	search := planning.StopSearch{Text: c.QueryParam("q"), Sort: c.QueryParam("sort")}
	if show := c.QueryParam("show"); show == "active" || show == "inactive" {
		search.Active = new(show == "active")
	}
	return search
}

func (h handler) listStops(c echo.Context, depotID int64) (stopList, error) {
	ctx, search, at := c.Request().Context(), stopSearch(c), paging(c)
	page, matches, err := h.Planning.SearchStops(ctx, depotID, search, at)
	if err == nil && matches == 0 && at.After > 0 { // Switching stops can empty the last page.
		at.After = 0
		page, matches, err = h.Planning.SearchStops(ctx, depotID, search, at)
	}
	list := stopList{
		Stops: page.Items, Text: search.Text, Show: c.QueryParam("show"), Sort: search.Sort,
		From: int(at.After) + 1, To: int(at.After) + len(page.Items), Matches: matches, depotID: depotID,
	}
	list.Action = depotPath(depotID) + "/stops/switch" + list.query(list.Sort, at.After)
	if at.After > 0 {
		list.Previous = depotPath(depotID) + list.query(list.Sort, at.After-planning.DefaultPageSize)
	}
	if page.Next != 0 {
		list.Next = depotPath(depotID) + list.query(list.Sort, page.Next)
	}
	return list, err
}

func (l stopList) query(sort string, after int64) string {
	query := url.Values{}
	for name, value := range map[string]string{"q": l.Text, "show": l.Show, "sort": sort} {
		if value != "" {
			query.Set(name, value)
		}
	}
	if after > 0 {
		query.Set("after", strconv.FormatInt(after, 10))
	}
	return "?" + query.Encode()
}

// Narrowed reports whether a search may hide some stops.
func (l stopList) Narrowed() bool { return l.Text != "" || l.Show != "" }

// Heading sorts by a column, or reverses the order if it is sorted so already.
func (l stopList) Heading(title, column string) sortHeading {
	order, next := "none", column
	switch l.Sort {
	case column:
		order, next = "ascending", "-"+column
	case "-" + column:
		order = "descending"
	}
	return sortHeading{title, depotPath(l.depotID) + l.query(next, 0), order}
}

func (h handler) switchStops(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	var form struct {
		IDs []string `form:"stop"`
		// Matching takes all that match the query's search in place of IDs.
		Matching bool `form:"matching"`
		Active   bool `form:"active"`
	}
	if err := new(echo.DefaultBinder).BindBody(c, &form); err != nil {
		return errUnreadable
	}
	ctx, back := c.Request().Context(), depotPath(id)+"?"+c.QueryParams().Encode()
	var changed int
	switch {
	case form.Matching:
		changed, err = h.Planning.SwitchMatchingStops(ctx, id, stopSearch(c), form.Active)
	case len(form.IDs) > 0:
		changed, err = h.Planning.SwitchStops(ctx, id, form.IDs, form.Active)
	default:
		return finish(c, back, "Nothing changed: tick some stops first.")
	}
	if err != nil {
		return err
	}
	state := "off"
	if form.Active {
		state = "on"
	}
	return finish(c, back, fmt.Sprintf("Switched %s %s.", state, count(changed, "stop", "stops")))
}
