package geocoder

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strconv"

	"evenroute/internal/remote"
)

// Nominatim's lowest ranks for a street, and for a house or a point of interest.
const (
	streetRank = 26
	houseRank  = 28
)

// viewboxDegrees is half the side of the area that Nominatim is asked to prefer.
const viewboxDegrees = 1

type nominatimPlace struct {
	// The coordinates are numbers in strings.
	Lat  string `json:"lat"`
	Lon  string `json:"lon"`
	Name string `json:"display_name"`
	Rank int    `json:"place_rank"`
}

func searchNominatim(ctx context.Context, server *remote.Server, q Query) ([]Match, error) {
	query := url.Values{"q": {q.address}, "format": {"jsonv2"}, "limit": {strconv.Itoa(MaxMatches)}}
	if p := q.near; p != nil {
		query.Set("viewbox", fmt.Sprintf("%g,%g,%g,%g",
			max(p.X-viewboxDegrees, -180), max(p.Y-viewboxDegrees, -90), min(p.X+viewboxDegrees, 180), min(p.Y+viewboxDegrees, 90)))
	}
	var places []nominatimPlace
	if err := server.Get(ctx, "/search", query, &places); err != nil {
		return nil, err
	}
	if places == nil {
		return nil, errors.New("its reply is not Nominatim's")
	}
	matches := make([]Match, len(places))
	for i, place := range places {
		lat, latErr := strconv.ParseFloat(place.Lat, 64)
		lon, lonErr := strconv.ParseFloat(place.Lon, 64)
		if latErr != nil || lonErr != nil {
			return nil, errNoPosition
		}
		matches[i] = Match{Lat: lat, Lon: lon, Label: place.Name, Precision: place.precision()}
	}
	return matches, nil
}

func (p nominatimPlace) precision() Precision {
	switch {
	case p.Rank >= houseRank:
		return House
	case p.Rank >= streetRank:
		return Street
	}
	return Area
}
