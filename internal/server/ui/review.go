package ui

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"slices"

	"github.com/labstack/echo/v4"

	"evenroute/internal/draw"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type reviewView struct {
	planning.Review
	HasGeocoder bool
	// Open is the stop that is being placed, or nil if none needs it.
	Open *planning.ReviewStop
	// Next is the key of the stop to review after it, or 0.
	Next int64
	// Listed is the part of Stops around the open one. PageBefore and PageAfter are the keys that open its neighbours, or 0.
	Listed                []planning.ReviewStop
	PageBefore, PageAfter int64
	// Doubtful holds the ids of all the stops that have a match to accept.
	Doubtful []string
	Map      template.HTML
	Tiles    Tiles
	Units    units
	Form     positionForm
}

type positionForm struct {
	Lat string `form:"lat"`
	Lon string `form:"lon"`
}

var reviewPage = newPage[reviewView]("review")

func (h handler) mountReview(r router) {
	r.view("/depots/:id/review", h.reviewStops)
	r.action("/depots/:id/review", h.reviewStops)
	r.action("/depots/:id/review/accept", h.acceptMatches)
	r.action("/depots/:id/review/again", h.lookUpAgain)
}

// reviewPath opens the stop with the given key, or for 0 the first that needs a look.
func reviewPath(depotID, key int64) string {
	if key == 0 {
		return depotPath(depotID) + "/review"
	}
	return fmt.Sprintf("%s/review?stop=%d", depotPath(depotID), key)
}

// reviewStops shows the stops that lack a position, and on POST places the query's stop.
func (h handler) reviewStops(c echo.Context) error {
	review, err := load(c, h.Planning.Review)
	if err != nil {
		return err
	}
	key := queryID(c, "stop")
	view := reviewView{Review: review, HasGeocoder: h.Planning.HasGeocoder(), Doubtful: doubtfulIDs(review), Tiles: h.Tiles, Units: unitsOf(c)}
	view.open(key)
	if key != 0 && view.Open == nil {
		// It needs no review, but may be moved, or placed ahead of the geocoder.
		stop, err := h.Planning.Stop(c.Request().Context(), key)
		if err != nil {
			return err
		}
		if stop.DepotID != review.Depot.ID {
			return errNotFound
		}
		view.Open = &planning.ReviewStop{Stop: stop}
		view.Form.Lon, view.Form.Lat = formatPoint(stop.Point)
	}
	if view.Open != nil {
		view.Map = view.drawMap()
	}
	return serveForm(c, reviewPage, &view, &view.Form, func(ctx context.Context) error {
		if key == 0 {
			return errNotFound // The first stop may no longer be the one that the user saw.
		}
		lon, lat := tidyDegrees(view.Form.Lon, view.Form.Lat)
		if blank(lat) || blank(lon) {
			return problem.Invalidf("click on the map, or give both the latitude and the longitude")
		}
		point, err := parsePoint(problem.Geographic, lon, lat)
		if err != nil {
			return err
		}
		stop, err := h.Planning.PlaceStop(ctx, key, *point)
		if err != nil {
			return err
		}
		return finish(c, reviewPath(stop.DepotID, view.Next), fmt.Sprintf("%.80s was placed.", cmp.Or(stop.Name, stop.ID)))
	})
}

// open chooses the stop with the given key, or for 0 the first, and lists its page.
func (v *reviewView) open(key int64) {
	const size = planning.DefaultPageSize
	at := slices.IndexFunc(v.Stops, func(stop planning.ReviewStop) bool { return key == 0 || stop.Key == key })
	if at >= 0 {
		v.Open = &v.Stops[at]
	}
	if next := at + 1; next < len(v.Stops) {
		v.Next = v.Stops[next].Key
	}
	from := max(at, 0) / size * size
	v.Listed = v.Stops[from:min(from+size, len(v.Stops))]
	if from > 0 {
		v.PageBefore = v.Stops[from-size].Key
	}
	if from+size < len(v.Stops) {
		v.PageAfter = v.Stops[from+size].Key
	}
}

func (v *reviewView) drawMap() template.HTML {
	var m draw.PickMap
	if v.Depot.Point != nil {
		m.Depot = &draw.Place{Name: v.Depot.Name, Point: *v.Depot.Point}
	}
	for _, stop := range v.Placed {
		m.Stops = append(m.Stops, draw.Place{Point: *stop.Point})
	}
	for _, match := range v.Open.Matches {
		m.Matches = append(m.Matches, draw.Place{Name: match.Label, Point: match.Point()})
	}
	return template.HTML(m.SVG()) //nolint:gosec // draw escapes all text.
}

// FromDepot words the straight line from the depot, which must have a position.
func (v reviewView) FromDepot(point problem.Point) string {
	return v.Units.Length(problem.Geographic.Distance(*v.Depot.Point, point), problem.Metres)
}

func doubtfulIDs(review planning.Review) (ids []string) {
	for _, stop := range review.Stops {
		if len(stop.Matches) > 0 {
			ids = append(ids, stop.ID)
		}
	}
	return ids
}

func (h handler) acceptMatches(c echo.Context) error {
	review, err := load(c, h.Planning.Review)
	if err != nil {
		return err
	}
	var form struct {
		IDs   []string `form:"stop"`
		Every bool     `form:"matching"`
	}
	if err := new(echo.DefaultBinder).BindBody(c, &form); err != nil {
		return errUnreadable
	}
	if form.Every {
		form.IDs = doubtfulIDs(review)
	}
	placed, err := h.Planning.AcceptMatches(c.Request().Context(), review.Depot.ID, form.IDs)
	if err != nil {
		return err
	}
	return finish(c, reviewPath(review.Depot.ID, 0), count(placed, "stop was", "stops were")+" placed.")
}

func (h handler) lookUpAgain(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.LookUpAgain(c.Request().Context(), id); err != nil {
		return err
	}
	return finish(c, reviewPath(id, 0), "The addresses will be looked up again.")
}
