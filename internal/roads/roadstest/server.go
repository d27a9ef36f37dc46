// Package roadstest is a stand-in for OSRM on loopback, with its protocol, its limits and its failures.
package roadstest

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strconv"
	"sync"
	"testing"
	"time"

	"evenroute/internal/remote"
	"evenroute/internal/roads"
)

// Server answers table and route requests about a [Map]. Its methods may be called while it serves.
type Server struct {
	URL string

	t      testing.TB
	server *httptest.Server

	mu       sync.Mutex
	world    Map
	next     []Failure
	always   Failure
	counts   Counts
	underWay int
}

// Counts says what a server was asked.
type Counts struct {
	// Requests counts them all, and Busiest the most that were under way at once.
	Requests, Busiest int
	// Tables and Routes count the requests that were answered, and Cells and Legs what those held.
	Tables, Cells, Routes, Legs int
}

// New starts a server, which ends with the test.
func New(t testing.TB, world Map) *Server {
	s := &Server{t: t, world: world}
	s.server = httptest.NewServer(http.HandlerFunc(s.serve))
	s.URL = s.server.URL
	t.Cleanup(s.Close)
	return s
}

// Client returns a new client of the server, which hardly pauses between its attempts.
func (s *Server) Client() *roads.Client {
	client, err := roads.New(roads.Config{URL: s.URL, Patience: remote.Patience{Backoff: time.Millisecond}})
	if err != nil {
		s.t.Fatal(err)
	}
	return client
}

// Close stops the server, so that connections are refused.
func (s *Server) Close() {
	s.server.CloseClientConnections()
	s.server.Close()
}

// SetMap replaces the map, as a new extract would.
func (s *Server) SetMap(world Map) { s.locked(func() { s.world = world }) }

// Fail has the next requests meet these failures, one each. A nil lets its request through.
func (s *Server) Fail(failures ...Failure) { s.locked(func() { s.next = append(s.next, failures...) }) }

// FailAlways has every request meet failure once those of Fail are used up. Nil mends the server.
func (s *Server) FailAlways(failure Failure) { s.locked(func() { s.always = failure }) }

// Counts says what the server was asked since it started, or since Reset.
func (s *Server) Counts() (counts Counts) {
	s.locked(func() { counts = s.counts })
	return counts
}

// Reset zeroes the counts.
func (s *Server) Reset() { s.locked(func() { s.counts = Counts{} }) }

func (s *Server) locked(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	var world Map
	var failure Failure
	s.locked(func() {
		s.underWay++
		s.counts.Requests++
		s.counts.Busiest = max(s.counts.Busiest, s.underWay)
		world, failure = s.world, s.always
		if len(s.next) > 0 {
			failure, s.next = s.next[0], s.next[1:]
		}
	})
	answered := failure != nil && failure(w, r)
	s.locked(func() { s.underWay-- })
	if answered {
		return
	}

	status := http.StatusOK
	reply, refused := s.answer(world, r.URL)
	if refused != nil {
		status, reply = http.StatusBadRequest, refused
	}
	body, err := json.Marshal(reply)
	if err != nil {
		s.t.Errorf("the stand-in router cannot write its reply: %v", err)
	}
	w.Header().Set("Content-Type", "application/json; charset=UTF-8")
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body) // The client may have left.
}
