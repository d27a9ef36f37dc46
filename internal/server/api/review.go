package api

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/geocoder"
	"evenroute/internal/planning"
)

type reviewJSON struct {
	Geocoder bool             `json:"geocoder"`
	Located  int              `json:"located"`
	Waiting  int              `json:"waiting"`
	Stops    []reviewStopJSON `json:"stops"`
	Next     *string          `json:"next"`
}

type reviewStopJSON struct {
	ID      string          `json:"id"`
	Name    string          `json:"name"`
	Address string          `json:"address"`
	Active  bool            `json:"active"`
	Lookup  planning.Lookup `json:"lookup"`
	Reason  string          `json:"reason"`
	Matches []matchJSON     `json:"matches"`
}

type matchJSON struct {
	Lat       float64            `json:"lat"`
	Lon       float64            `json:"lon"`
	Label     string             `json:"label"`
	Precision geocoder.Precision `json:"precision"`
}

func (h handler) mountReview(route router) {
	route(http.MethodGet, "/depots/:id/review", h.getReview, "after", "limit")
	route(http.MethodPost, "/depots/:id/review/accept", h.acceptMatches)
	route(http.MethodPost, "/depots/:id/review/again", noBody(h.lookUpAgain))
}

func toReviewStopJSON(s planning.ReviewStop) reviewStopJSON {
	matches := make([]matchJSON, len(s.Matches))
	for i, m := range s.Matches {
		matches[i] = matchJSON{m.Lat, m.Lon, m.Label, m.Precision}
	}
	return reviewStopJSON{ID: s.ID, Name: s.Name, Address: s.Address, Active: s.Active, Lookup: s.Lookup, Reason: s.Why, Matches: matches}
}

func (h handler) getReview(c echo.Context) error {
	id, idErr := pathID(c)
	paging, pagingErr := queryPagingOrWhole(c)
	if err := cmp.Or(idErr, pagingErr); err != nil {
		return err
	}
	review, err := h.Planning.ReviewPage(c.Request().Context(), id, paging)
	if err != nil {
		return err
	}
	list := toListJSON(review.Page, toReviewStopJSON)
	return c.JSON(http.StatusOK, reviewJSON{
		Geocoder: h.Planning.HasGeocoder(), Located: review.Located, Waiting: review.Waiting, Stops: list.Items, Next: list.Next,
	})
}

func (h handler) acceptMatches(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	var body struct {
		IDs []string `json:"ids"`
	}
	if err := decode(c, &body); err != nil {
		return err
	}
	placed, err := h.Planning.AcceptMatches(c.Request().Context(), id, body.IDs)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, struct {
		Placed int `json:"placed"`
	}{placed})
}

func (h handler) lookUpAgain(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.LookUpAgain(c.Request().Context(), id); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
