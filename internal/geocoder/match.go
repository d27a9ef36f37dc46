package geocoder

import (
	"fmt"
	"slices"

	"evenroute/internal/problem"
)

// Precision is how closely a match pins an address down.
type Precision string

// The precisions, finest first.
const (
	House  Precision = "house"
	Street Precision = "street"
	// Area is a postcode, a town or anything larger.
	Area Precision = "area"
)

// Match is a place that an address may mean. It is stored as JSON.
type Match struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
	// Label is the place's address, in the geocoder's words.
	Label     string    `json:"label"`
	Precision Precision `json:"precision"`
	// Differs marks a place that only resembles the address, with another number, street or town.
	Differs bool `json:"differs,omitempty"`
}

// Point returns the match's position.
func (m Match) Point() problem.Point { return problem.LatLon(m.Lat, m.Lon) }

const (
	// reach is the metres from its depot beyond which a match is more likely a namesake than a stop.
	// A larger one spares long-haul fleets some reviewing, and lets more namesakes through.
	reach = 200_000
	// sameSite is the metres within which two matches, such as a building and a shop in it, are one place.
	sameSite = 300
)

// Doubt says why the first of matches needs a person's look, or is empty if it can be trusted.
// There must be a match. The depot is nil if it has no position.
func Doubt(matches []Match, depot *problem.Point) string {
	best := matches[0]
	fromDepot := func(m Match) float64 {
		if depot == nil {
			return 0
		}
		return problem.Geographic.Distance(*depot, m.Point())
	}
	rival := func(m Match) bool {
		return m.Precision == House && !m.Differs && fromDepot(m) <= reach &&
			problem.Geographic.Distance(best.Point(), m.Point()) > sameSite
	}
	switch {
	case best.Differs:
		return "only a similar address was found"
	case fromDepot(best) > reach:
		return fmt.Sprintf("the best match is %.0f km from the depot", fromDepot(best)/1000)
	case best.Precision == Street:
		return "the street was found, but not the house"
	case best.Precision != House:
		return "only the town or area was found"
	case slices.ContainsFunc(matches[1:], rival):
		return "several places have this address"
	}
	return ""
}
