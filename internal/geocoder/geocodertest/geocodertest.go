// Package geocodertest is a stand-in for Nominatim and Photon, on loopback.
package geocodertest

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode"

	"evenroute/internal/geocoder"
	"evenroute/internal/remote"
)

// Attempts is how often [Server.Client] tries a request.
const Attempts = 2

// Place is a house, or without a Number a street, or without a Street a town.
type Place struct {
	Number, Street, Town string
	Lat, Lon             float64
}

// Request is a search that the server received.
type Request struct {
	Address string
	At      time.Time
}

// Fault answers a request in the server's place. It may pass it on to next.
type Fault func(w http.ResponseWriter, r *http.Request, next http.Handler)

// Server knows a fixed list of places.
type Server struct {
	URL    string
	t      testing.TB
	kind   geocoder.Kind
	places []Place

	mu       sync.Mutex
	requests []Request
	faults   []Fault
}

// New starts a server, which stops when the test ends.
func New(t testing.TB, kind geocoder.Kind, places ...Place) *Server {
	t.Helper()
	s := &Server{t: t, kind: kind, places: places}
	mux := http.NewServeMux()
	if kind == geocoder.Nominatim {
		mux.HandleFunc("GET /search", s.serveNominatim)
	} else {
		mux.HandleFunc("GET /api", s.servePhoton)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch fault := s.receive(r); {
		case strings.HasPrefix(r.UserAgent(), "Go-http-client"):
			http.Error(w, "Name your application in the User-Agent", http.StatusForbidden)
		case fault != nil:
			fault(w, r, mux)
		default:
			mux.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

// Client returns a client of the server, whose rate and back-off keep no test waiting.
func (s *Server) Client() *geocoder.Client {
	s.t.Helper()
	client, err := geocoder.New(geocoder.Config{Kind: s.kind, URL: s.URL, Rate: 1000, Patience: remote.Patience{Attempts: Attempts, Backoff: time.Millisecond}})
	if err != nil {
		s.t.Fatal(err)
	}
	return client
}

// Requests lists all requests so far, failed ones included.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// Fail gives each of the next requests to one of faults, in place of any that are left. A nil one works as usual.
func (s *Server) Fail(faults ...Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = faults
}

func (s *Server) receive(r *http.Request) (fault Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.requests = append(s.requests, Request{r.FormValue("q"), time.Now()})
	if len(s.faults) > 0 {
		fault, s.faults = s.faults[0], s.faults[1:]
	}
	return fault
}

// Reply answers with a status and a body.
func Reply(status int, body string) Fault {
	return func(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
		w.WriteHeader(status)
		_, _ = w.Write([]byte(body))
	}
}

// TooMany is a proxy's 429, which asks for a second's rest.
func TooMany(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
	w.Header().Set("Retry-After", "1")
	http.Error(w, "Too many requests", http.StatusTooManyRequests)
}

// CutOff sends half of the reply, and drops the connection.
func CutOff(w http.ResponseWriter, r *http.Request, next http.Handler) {
	whole := httptest.NewRecorder()
	next.ServeHTTP(whole, r)
	_, _ = w.Write(whole.Body.Bytes()[:whole.Body.Len()/2])
	_ = http.NewResponseController(w).Flush()
	panic(http.ErrAbortHandler)
}

// Slow replies only once meanwhile has returned.
func Slow(meanwhile func()) Fault {
	return func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		meanwhile()
		next.ServeHTTP(w, r)
	}
}

// misses counts the words of an address that the place lacks.
func (p Place) misses(address string) int {
	own := split(p.Number + " " + p.Street + " " + p.Town)
	return len(slices.DeleteFunc(split(address), func(word string) bool { return slices.Contains(own, word) }))
}

// namedIn reports whether an address holds the place's street or, for a town, its name.
func (p Place) namedIn(address string) bool {
	name := p.Street
	if name == "" {
		name = p.Town
	}
	return Place{Street: address}.misses(name) == 0
}

func split(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
