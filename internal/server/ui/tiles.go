package ui

import (
	"net/url"
	"regexp"
	"strings"

	"evenroute/internal/problem"
)

// DefaultTileURL is OpenStreetMap's own tile server.
const DefaultTileURL = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"

// Tiles is where browsers load a map's background from. The zero value is nowhere.
type Tiles struct {
	// URL holds {z}, {x} and {y}.
	URL string
	// Origin is the scheme and host of URL, safe to put in a content security policy.
	Origin string
	// Attribution is shown on the map. If it is empty, OpenStreetMap's is.
	Attribution string
}

// policyHost is what a content security policy can name: no IPv6 address, and nothing that ends a directive.
var policyHost = regexp.MustCompile(`^[A-Za-z0-9.-]+(:\d+)?$`)

// ParseTiles reads the address of a tile server, or "none".
func ParseTiles(address, attribution string) (Tiles, error) {
	if address == "none" {
		return Tiles{}, nil
	}
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.User != nil || !policyHost.MatchString(u.Host) {
		return Tiles{}, problem.Invalidf("it must be none, or an address with a plain host, such as %s", DefaultTileURL)
	}
	for _, placeholder := range []string{"{z}", "{x}", "{y}"} {
		if !strings.Contains(address, placeholder) {
			return Tiles{}, problem.Invalidf("the address lacks %s; it should look like %s", placeholder, DefaultTileURL)
		}
	}
	return Tiles{URL: address, Origin: u.Scheme + "://" + u.Host, Attribution: attribution}, nil
}
