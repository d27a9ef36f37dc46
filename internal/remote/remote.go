// Package remote reads JSON from a service that the operator has named, such as the router or the geocoder.
// It calls that one address and no other: it follows no redirect, and uses no proxy.
package remote

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const (
	userAgent = "Evenroute (self-hosted route planner)"
	// maxReply is far past any tile or shape, and keeps a wrong address from filling the memory.
	maxReply = 32 << 20
	// maxRefusal is how much is kept of a reply that is not a success.
	maxRefusal = 4 << 10
)

// Server is a service at one address. Set its fields before the first request; goroutines may then share it.
// A copy shares the connections, and may have fields of its own.
type Server struct {
	Patience
	// Before, if set, is called ahead of each attempt, so that retries too obey a rate limit.
	// Its error ends the request, and is returned as it is.
	Before func(context.Context) error

	base   url.URL
	client *http.Client
}

// Parse checks an address, which may have a path, a query that every request repeats, and a user and password for
// basic authentication. Its errors do not repeat the address, which may hold a secret.
func Parse(address string) (*Server, error) {
	base, err := url.Parse(strings.TrimSpace(address))
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Hostname() == "" {
		return nil, errors.New("the address must be a URL such as http://localhost:5000")
	}
	base.Path, base.RawPath, base.Fragment = strings.TrimRight(base.Path, "/"), "", ""
	return &Server{base: *base, client: &http.Client{
		// OSRM closes a connection that has been idle for five seconds.
		Transport:     &http.Transport{MaxIdleConnsPerHost: 8, IdleConnTimeout: 4 * time.Second},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}, nil
}

// String is the address without its user, password and query, and so is safe to show and to log.
func (s *Server) String() string {
	return (&url.URL{Scheme: s.base.Scheme, Host: s.base.Host, Path: s.base.Path}).String()
}

// Get decodes into the JSON at path, which starts with a slash and lies below the server's address.
// It tries again after a failure that may pass. Its error is an [*Error], unless ctx ended or Before failed.
func (s *Server) Get(ctx context.Context, path string, query url.Values, into any) error {
	target, all := s.base, s.base.Query()
	maps.Copy(all, query)
	target.Path, target.RawQuery = target.Path+path, all.Encode()

	for attempt := 1; ; attempt++ {
		if s.Before != nil {
			if err := s.Before(ctx); err != nil {
				return err
			}
		}
		failure := s.try(ctx, target.String(), into)
		if failure == nil {
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		failure.Server, failure.Attempts = s.String(), attempt
		pause, again := s.pause(failure)
		if !again {
			return failure
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// try makes one attempt.
func (s *Server) try(ctx context.Context, target string, into any) *Error {
	timeout := cmp.Or(s.Timeout, defaultTimeout)
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, target, nil)
	if err != nil {
		return &Error{what: "cannot be sent this request"}
	}
	request.Header.Set("User-Agent", userAgent)
	request.Header.Set("Accept", "application/json")

	reply, err := s.client.Do(request)
	if err != nil {
		return unanswered(err, timeout)
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusOK {
		return refused(reply)
	}
	body, err := io.ReadAll(io.LimitReader(reply.Body, maxReply+1))
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return unanswered(err, timeout)
	case err != nil:
		return cutOff()
	case len(body) > maxReply:
		return &Error{what: fmt.Sprintf("sent a reply of over %d MiB", maxReply>>20)}
	}
	switch err := json.NewDecoder(bytes.NewReader(body)).Decode(into); {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF): // A reply without a length can end early unnoticed.
		return cutOff()
	case err != nil:
		return &Error{what: "sent a reply that is not the JSON expected: check the address"}
	}
	return nil
}
