// Package roads asks the router, an OSRM server, for the legs between positions and for their shapes,
// and holds the one rule for which of its answers may be planned on.
package roads

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"evenroute/internal/problem"
	"evenroute/internal/remote"
)

// DefaultProfile is the customary name. OSRM itself ignores it, but a proxy may choose a server by it.
const DefaultProfile = "driving"

const (
	// maxSide is the most rows and columns of a tile, and the most points of a route request.
	// OSRM allows a table that many by default, and the URL stays under a proxy's usual 8 KiB.
	maxSide = 100
	// Concurrency is how many requests of one table are under way at once. More would crowd out the router's other users.
	Concurrency = 4
)

// ErrRouter marks a failure of the router. The message of an error that matches it is safe to show.
var ErrRouter = errors.New("the router")

// Config names a router.
type Config struct {
	URL string
	// Profile defaults to DefaultProfile.
	Profile string
	// Patience may be left zero.
	Patience remote.Patience
}

// Client speaks to one router. Goroutines may share it.
type Client struct {
	server  *remote.Server
	profile string
}

var profileName = regexp.MustCompile(`^[a-zA-Z0-9][a-zA-Z0-9_.-]*$`)

// New checks config, without calling the router. Its errors match [problem.ErrInvalid].
func New(config Config) (*Client, error) {
	server, err := remote.Parse(config.URL)
	if err != nil {
		return nil, problem.Invalidf("the router: %w", err)
	}
	server.Patience = config.Patience
	c := &Client{server: server, profile: cmp.Or(config.Profile, DefaultProfile)}
	if !profileName.MatchString(c.profile) {
		return nil, problem.Invalidf("the router's profile %q is not a name such as %s", c.profile, DefaultProfile)
	}
	return c, nil
}

// Address is the router's, without credentials. With the profile, it tells one router's legs from another's.
func (c *Client) Address() string { return c.server.String() }

// Profile is the name of the way of travelling.
func (c *Client) Profile() string { return c.profile }

// The codes of OSRM that the client acts on.
const (
	codeOK        = "Ok"
	codeTooBig    = "TooBig"
	codeNoSegment = "NoSegment"
	codeNoRoute   = "NoRoute"
)

// status is what every reply of OSRM has. As an error, it is a refusal.
type status struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

func (s *status) head() *status { return s }

type refusalError struct{ status }

func (e refusalError) Error() string { return fmt.Sprintf("%.40q: %.200q", e.Code, e.Message) }

// refusal is the code and message with which the router refused a request, if err is that.
func refusal(err error) status {
	e, _ := errors.AsType[refusalError](err)
	return e.status
}

// get calls one of the router's services.
func (c *Client) get(ctx context.Context, service string, points []problem.Point, query url.Values, reply interface{ head() *status }) error {
	coordinates := make([]string, len(points))
	for i, p := range points {
		coordinates[i] = degrees(p.X) + "," + degrees(p.Y)
	}
	query.Set("generate_hints", "false")
	err := c.server.Get(ctx, "/"+service+"/v1/"+c.profile+"/"+strings.Join(coordinates, ";"), query, reply)

	answer := *reply.head()
	if failure, ok := errors.AsType[*remote.Error](err); ok {
		switch failure.Status {
		case http.StatusRequestURITooLong, http.StatusRequestHeaderFieldsTooLarge, http.StatusRequestEntityTooLarge:
			answer = status{codeTooBig, http.StatusText(failure.Status)} // from a proxy
		default:
			if failure.Status != http.StatusBadRequest || json.Unmarshal(failure.Body, &answer) != nil || answer.Code == "" {
				return fmt.Errorf("%w at %w", ErrRouter, failure)
			}
		}
	} else if err != nil {
		return err
	}
	switch answer.Code {
	case codeOK:
		return nil
	case "":
		return c.failf("does not answer as OSRM does: check the address")
	}
	return c.failf("refused a request with %w", refusalError{answer})
}

func (c *Client) failf(format string, args ...any) error {
	return fmt.Errorf("%w at %s %w", ErrRouter, c.server, fmt.Errorf(format, args...))
}

// degrees has the six decimals that OSRM keeps, and never an exponent.
func degrees(v float64) string { return strconv.FormatFloat(v, 'f', 6, 64) }

// waypoint is where the router put a position on a road.
type waypoint struct {
	Location *[2]float64 `json:"location"`
	Distance float64     `json:"distance"`
}

// snap is how far p was moved, in metres. Old versions of OSRM give only the location.
func (w waypoint) snap(p problem.Point) float64 {
	if w.Distance > 0 || w.Location == nil {
		return max(w.Distance, 0)
	}
	return problem.Geographic.Distance(p, lonLat(*w.Location))
}

func lonLat(pair [2]float64) problem.Point { return problem.LatLon(pair[1], pair[0]) }
