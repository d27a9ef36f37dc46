package geocoder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/remote"
)

// photonZoom sizes the area that Photon is asked to prefer, as the zoom of a map. Its default of 12 is one town.
const photonZoom = "9"

// minTownLength is the letters from which a town's first word may stand for it, unlike New, Bad or Saint.
const minTownLength = 6

type photonFeature struct {
	Geometry struct {
		// Coordinates are the longitude and the latitude.
		Coordinates []*float64 `json:"coordinates"`
	} `json:"geometry"`
	Place photonPlace `json:"properties"`
}

type photonPlace struct {
	Type     string `json:"type"`
	Name     string `json:"name"`
	Number   string `json:"housenumber"`
	Street   string `json:"street"`
	Locality string `json:"locality"`
	District string `json:"district"`
	Postcode string `json:"postcode"`
	City     string `json:"city"`
	State    string `json:"state"`
	Country  string `json:"country"`
}

func searchPhoton(ctx context.Context, server *remote.Server, q Query) ([]Match, error) {
	query := url.Values{"q": {q.address}, "limit": {strconv.Itoa(MaxMatches)}}
	if p := q.near; p != nil {
		query.Set("lat", fmt.Sprint(p.Y))
		query.Set("lon", fmt.Sprint(p.X))
		query.Set("zoom", photonZoom)
	}
	var reply struct {
		Features []photonFeature `json:"features"`
	}
	if err := server.Get(ctx, "/api", query, &reply); err != nil {
		return nil, err
	}
	if reply.Features == nil {
		return nil, errors.New("its reply is not Photon's")
	}
	// Photon ranks by likeness and fame, so the very house may come after its street or a neighbour.
	var numbered, fitting, others []Match
	address := splitWords(q.address)
	for _, feature := range reply.Features {
		at, place := feature.Geometry.Coordinates, feature.Place
		if len(at) != 2 || slices.Contains(at, nil) {
			return nil, errNoPosition
		}
		match := Match{Lat: *at[1], Lon: *at[0], Label: place.label(), Precision: place.precision()}
		switch {
		case place.fitsByNumber(address):
			numbered = append(numbered, match)
		case place.fitsByName(address):
			fitting = append(fitting, match)
		default:
			match.Differs = true
			others = append(others, match)
		}
	}
	return slices.Concat(numbered, fitting, others), nil
}

func (p photonPlace) precision() Precision {
	switch {
	case p.Type == "house", p.Number != "":
		return House
	case p.Type == "street":
		return Street
	}
	return Area
}

func (p photonPlace) label() string {
	parts := []string{p.Name, p.Number + " " + p.Street, cmp.Or(p.District, p.Locality), p.Postcode + " " + p.City, p.State, p.Country}
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return strings.Join(slices.Compact(slices.DeleteFunc(parts, func(part string) bool { return part == "" })), ", ")
}

// fitsByNumber reports whether the address names the place's house number and street.
// Photon forgives so much that a reply alone does not show this.
func (p photonPlace) fitsByNumber(address words) bool {
	rest, hasStreet := address.without(p.Street)
	rest, hasNumber := rest.without(p.Number)
	// A village may number its houses, and name no streets.
	return (hasStreet || p.Street == "") && hasNumber && p.liesIn(rest)
}

// fitsByName does the same for a street, an area, or a house that the address gives by name alone.
func (p photonPlace) fitsByName(address words) bool {
	rest, hasName := address.without(p.Name)
	switch p.precision() {
	case House:
		// A bus stop that is called Mill Lane is not 12 Mill Lane.
		others, _ := rest.without(p.Postcode)
		others, _ = others.without(p.Number)
		rest, _ = rest.without(p.Street)
		return hasName && !slices.ContainsFunc(others, hasDigit) && p.liesIn(rest)
	case Street:
		return hasName && p.liesIn(rest)
	default:
		return hasName
	}
}

// liesIn reports whether the rest of an address names the place's town or postcode, or names nothing more.
func (p photonPlace) liesIn(rest words) bool {
	// People write Frankfurt for Frankfurt am Main.
	city, _, _ := strings.Cut(p.City, " ")
	if len(city) < minTownLength {
		city = p.City
	}
	if slices.ContainsFunc([]string{p.Postcode, city, p.District, p.Locality}, rest.has) {
		return true
	}
	rest, _ = rest.without(p.Name)
	rest, _ = rest.without(p.Country)
	return len(rest) == 0
}
