package api

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type routeLinkJSON struct {
	SalesmanID int64     `json:"salesman_id"`
	Salesman   string    `json:"salesman"`
	URL        string    `json:"url"`
	ExpiresAt  time.Time `json:"expires_at"`
}

type handoutProgressJSON struct {
	Stops      int                 `json:"stop_count"`
	Done       int                 `json:"done_count"`
	Unassigned int                 `json:"unassigned_count"`
	Routes     []routeProgressJSON `json:"routes"`
}

type routeProgressJSON struct {
	SalesmanID    *int64     `json:"salesman_id"`
	Salesman      string     `json:"salesman"`
	Stops         int        `json:"stop_count"`
	Ticks         []tickJSON `json:"ticks"`
	LinkExpiresAt *time.Time `json:"link_expires_at"`
}

type tickJSON struct {
	Stop string    `json:"stop"`
	At   time.Time `json:"at"`
}

func (h handler) mountHandout(route router) {
	route(http.MethodPost, "/plans/:id/links", noBody(h.createRouteLinks), "salesman_id")
	route(http.MethodDelete, "/plans/:id/links/:salesman", h.revokeRouteLink)
	route(http.MethodGet, "/plans/:id/progress", h.getHandoutProgress)
}

func (h handler) createRouteLinks(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	salesmanID, err := queryNumber(c, "salesman_id")
	if err != nil {
		return err
	}
	links, err := h.Planning.CreateRouteLinks(c.Request().Context(), id, salesmanID)
	if err != nil {
		return err
	}
	origin := c.Scheme() + "://" + c.Request().Host
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return replyList(c, planning.Page[planning.RouteLink]{Items: links}, func(l planning.RouteLink) routeLinkJSON {
		return routeLinkJSON{SalesmanID: l.SalesmanID, Salesman: l.Salesman, URL: origin + l.Path(), ExpiresAt: l.ExpiresAt.UTC()}
	})
}

func (h handler) revokeRouteLink(c echo.Context) error {
	salesmanID, err := strconv.ParseInt(c.Param("salesman"), 10, 64)
	if err != nil {
		return refuse(http.StatusNotFound, "%q is not an id", c.Param("salesman"))
	}
	return remove(func(ctx context.Context, id int64) error { return h.Planning.RevokeRouteLink(ctx, id, salesmanID) })(c)
}

func (h handler) getHandoutProgress(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	progress, err := h.Planning.Progress(c.Request().Context(), id)
	if err != nil {
		return err
	}
	out := handoutProgressJSON{Stops: progress.Stops, Done: progress.Done, Unassigned: progress.Unassigned}
	for _, r := range progress.Routes {
		ticks := make([]tickJSON, len(r.Ticks))
		for i, tick := range r.Ticks {
			ticks[i] = tickJSON{Stop: tick.StopID, At: tick.At.UTC()}
		}
		out.Routes = append(out.Routes, routeProgressJSON{
			SalesmanID: nullable(r.SalesmanID), Salesman: r.Salesman, Stops: r.Stops,
			Ticks: ticks, LinkExpiresAt: nullable(r.LinkExpiresAt.UTC()),
		})
	}
	return c.JSON(http.StatusOK, out)
}
