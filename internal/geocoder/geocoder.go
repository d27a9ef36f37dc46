// Package geocoder asks Nominatim or Photon where an address is, and judges whether the answer can be trusted.
package geocoder

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"net/http"
	"strings"
	"time"
	"unicode/utf8"

	"evenroute/internal/problem"
	"evenroute/internal/remote"
)

// Kind is a geocoder's program, and so its protocol.
type Kind string

// The kinds of geocoder.
const (
	Nominatim Kind = "nominatim"
	Photon    Kind = "photon"
)

const (
	// DefaultRate is in requests a second. It is gentle enough for a server that others use too.
	DefaultRate = 1
	// MaxMatches is the most that a search returns.
	MaxMatches = 5

	minRate, maxRate = 0.01, 1000
	// maxAddress is in characters. Longer text is no address, and may not fit in a request.
	maxAddress = 300
	maxLabel   = 300
)

// ErrRefused matches the error for an address that cannot be searched for. Asking again is unlikely to help.
var ErrRefused = errors.New("the address cannot be looked up")

// ErrBusy matches the error of a geocoder that keeps asking for fewer requests.
var ErrBusy = errors.New("the geocoder is busy")

var errNoPosition = errors.New("its reply has a place without a valid position")

// Config is the operator's choice of a geocoder.
type Config struct {
	Kind Kind
	// URL is the server's root, without /search or /api.
	URL string
	// Rate is the most requests a second. 0 means DefaultRate.
	Rate float64
	// Patience bounds time-outs and retries. The zero value suits a real server.
	Patience remote.Patience
}

// Client is safe for concurrent use.
type Client struct {
	kind   Kind
	search func(context.Context, *remote.Server, Query) ([]Match, error)
	server *remote.Server
	gap    time.Duration
}

// New checks config, and sends no request. Its errors match [problem.ErrInvalid].
func New(config Config) (*Client, error) {
	c := &Client{kind: config.Kind}
	switch config.Kind {
	case Nominatim:
		c.search = searchNominatim
	case Photon:
		c.search = searchPhoton
	default:
		return nil, problem.Invalidf("unknown geocoder %q: use nominatim or photon", config.Kind)
	}
	rate := cmp.Or(config.Rate, DefaultRate)
	if math.IsNaN(rate) || rate < minRate || rate > maxRate {
		return nil, problem.Invalidf("the geocoder's rate must be from %g to %d requests a second, not %g", minRate, maxRate, rate)
	}
	c.gap = time.Duration(float64(time.Second) / rate)
	var err error
	if c.server, err = remote.Parse(config.URL); err != nil {
		return nil, problem.Invalidf("the geocoder's address: %w", err)
	}
	c.server.Patience = config.Patience
	return c, nil
}

// Gap is the least time from one request to the next.
func (c *Client) Gap() time.Duration { return c.gap }

// Query is an address to search for.
type Query struct {
	address string
	near    *problem.Point
}

// NewQuery asks for an address, and prefers matches around near, if that is not nil.
// It rounds near to half a degree, so that the depots of one region share their answers.
func NewQuery(address string, near *problem.Point) Query {
	var lines []string
	for line := range strings.Lines(address) {
		if line = strings.Trim(strings.Join(strings.Fields(line), " "), ", "); line != "" {
			lines = append(lines, line)
		}
	}
	q := Query{address: strings.Join(lines, ", ")}
	if near != nil {
		// Adding 0 turns -0 into 0.
		q.near = new(problem.LatLon(math.Round(near.Y*2)/2+0, math.Round(near.X*2)/2+0))
	}
	return q
}

// CacheKey is equal for the queries that this geocoder answers alike.
func (c *Client) CacheKey(q Query) []byte {
	key := sha256.Sum256(fmt.Appendf(nil, "%s %s %v %s", c.kind, c.server, q.near, strings.ToLower(q.address)))
	return key[:]
}

// Search returns the places that an address may mean, best first, or none. It calls wait before
// each request, retries included, so that the caller can keep several processes to one [Client.Gap].
// Errors are worded for users, and hold no credentials.
func (c *Client) Search(ctx context.Context, q Query, wait func(context.Context) error) ([]Match, error) {
	switch {
	case q.address == "":
		return nil, nil
	case utf8.RuneCountInString(q.address) > maxAddress:
		return nil, fmt.Errorf("%w: it is longer than %d characters", ErrRefused, maxAddress)
	}
	server := *c.server
	server.Before = wait
	matches, err := c.search(ctx, &server, q)
	if err == nil {
		matches, err = settle(matches)
	}
	switch reply, _ := errors.AsType[*remote.Error](err); {
	case err == nil:
		return matches, nil
	case reply == nil:
		return nil, fmt.Errorf("the geocoder failed: %w", err)
	case reply.Status == http.StatusBadRequest:
		return nil, fmt.Errorf("%w: the geocoder at %w", ErrRefused, err)
	case reply.Status == http.StatusTooManyRequests:
		return nil, fmt.Errorf("%w: %w", ErrBusy, err)
	}
	return nil, fmt.Errorf("the geocoder at %w", err)
}

// settle checks a server's matches, and makes them fit to store and to show.
func settle(matches []Match) ([]Match, error) {
	matches = matches[:min(len(matches), MaxMatches)]
	for i, match := range matches {
		if problem.Geographic.Check(match.Point()) != nil {
			return nil, errNoPosition
		}
		label := strings.ReplaceAll(fmt.Sprintf("%.*s", maxLabel, match.Label), "\x00", "")
		matches[i].Label = cmp.Or(label, "A place without a name")
	}
	return matches, nil
}
