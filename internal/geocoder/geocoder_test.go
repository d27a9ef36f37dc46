package geocoder_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/problem"
	"evenroute/internal/remote"
)

var (
	kinds = []geocoder.Kind{geocoder.Nominatim, geocoder.Photon}
	depot = problem.LatLon(48.5, 11.5)

	places = []geocodertest.Place{
		{Number: "12", Street: "Mill Lane", Town: "Ashby", Lat: 48.51, Lon: 11.52},
		{Number: "12", Street: "Mill Lane", Town: "Bexley", Lat: 48.7, Lon: 11.3},
		{Street: "Mill Lane", Town: "Ashby", Lat: 48.512, Lon: 11.521},
		{Town: "Ashby", Lat: 48.5, Lon: 11.53},
		{Number: "3", Street: "Quay Road", Town: "Farhaven", Lat: 54, Lon: 11.5},
		{Number: "7", Street: "Oak Row", Town: "Ashby", Lat: 48.52, Lon: 11.5},
		{Number: "7", Street: "Oak Row", Town: "Farhaven", Lat: 54, Lon: 11.5},
		{Number: "5", Street: "Elm Way", Town: "Ashby", Lat: 48.53, Lon: 11.5},
		{Number: "5", Street: "Elm Way", Town: "Ashby", Lat: 48.5301, Lon: 11.5},
	}
)

func search(t *testing.T, client *geocoder.Client, address string) ([]geocoder.Match, error) {
	t.Helper()
	return client.Search(t.Context(), geocoder.NewQuery(address, &depot), nil)
}

func TestWhatIsTrusted(t *testing.T) {
	t.Parallel()
	for _, kind := range kinds {
		client := geocodertest.New(t, kind, places...).Client()
		for _, c := range []struct {
			address string
			lat     float64
			doubt   string
		}{
			{"12 Mill Lane, Ashby", 48.51, ""},
			{"12 Mill Lane\r\nBexley", 48.7, ""},
			{"7 Oak Row", 48.52, ""}, // Its namesake is out of reach.
			{"5 Elm Way", 48.53, ""}, // Both matches are one site.
			{"12 Mill Lane", 48.51, "several places have this address"},
			{"99 Mill Lane, Ashby", 48.512, "the street was found, but not the house"},
			{"Ashby", 48.5, "only the town or area was found"},
			{"3 Quay Road, Farhaven", 54, "the best match is 612 km from the depot"},
		} {
			matches, err := search(t, client, c.address)
			if err != nil || len(matches) == 0 {
				t.Fatalf("%s, %q: got %v, %v", kind, c.address, matches, err)
			}
			if doubt := geocoder.Doubt(matches, &depot); doubt != c.doubt || matches[0].Lat != c.lat {
				t.Errorf("%s, %q: got %+v with the doubt %q, want latitude %g and %q", kind, c.address, matches[0], doubt, c.lat, c.doubt)
			}
		}
		if matches, err := search(t, client, "1 Nowhere Close"); len(matches) != 0 || err != nil {
			t.Errorf("%s: an unknown address gave %v, %v", kind, matches, err)
		}
	}
}

func TestWithoutADepotEveryNamesakeIsARival(t *testing.T) {
	t.Parallel()
	matches, err := search(t, geocodertest.New(t, geocoder.Nominatim, places...).Client(), "7 Oak Row")
	if err != nil || geocoder.Doubt(matches, nil) == "" || geocoder.Doubt(matches[1:], nil) != "" {
		t.Errorf("got %v, %v", matches, err)
	}
}

func TestPhotonsNearMissesAreMarked(t *testing.T) {
	t.Parallel()
	const millLane = `"housenumber": "12", "street": "Mill Lane", "city": "Ashby", "postcode": "AB1 2CD", "country": "Freeland"`
	server := geocodertest.New(t, geocoder.Photon)
	for _, c := range []struct {
		address, properties string
		differs             bool
	}{
		{"12 Mill Ln., ASHBY", millLane, false},
		{"Mill Lane 12, ab12cd", millLane, false},
		{"12 Mill Lane, Freeland", millLane, false},
		{"Flat 3, 12 Mill Lane, Ashby", millLane, false},
		{"Muehlstr. 4 a, Koeln", `"housenumber": "4a", "street": "Mühlstraße", "city": "Köln"`, false},
		{"Zeil 1, Frankfurt", `"housenumber": "1", "street": "Zeil", "city": "Frankfurt am Main"`, false},
		{"8 r. Paix, Orleans", `"housenumber": "8", "street": "Rue de la Paix", "city": "Orléans"`, false},
		{"Oberau 5", `"housenumber": "5", "district": "Oberau", "city": "Talheim"`, false},
		{"Rose Bakery, Ashby", `"name": "Rose Bakery", ` + millLane, false},
		{"14 Mill Lane, Ashby", millLane, true},
		{"12a Mill Lane, Ashby", millLane, true},
		{"Mill Lane, Ashby", millLane, true},
		{"12 Millfield Lane, Ashby", millLane, true},
		{"12 Mill Road, Ashby", millLane, true},
		{"12 Mill Lane, Bexley, Freeland", millLane, true},
		{"12 Mill Lane, XY9 9ZZ", millLane, true},
		{"1 Main St, New Haven", `"housenumber": "1", "street": "Main Street", "city": "New York"`, true},
		{"12 Mill Lane, Ashby", `"name": "Mill Lane", "city": "Ashby"`, true}, // a bus stop
	} {
		server.Fail(geocodertest.Reply(http.StatusOK,
			`{"features": [{"geometry": {"coordinates": [11.5, 48.5]}, "properties": {"type": "house", `+c.properties+`}}]}`))
		matches, err := search(t, server.Client(), c.address)
		if err != nil {
			t.Fatal(err)
		}
		if doubt := geocoder.Doubt(matches, &depot); (doubt != "") != c.differs {
			t.Errorf("%q as %q has the doubt %q", c.address, matches[0].Label, doubt)
		}
	}
}

func TestRequests(t *testing.T) {
	t.Parallel()
	const address = "a&limit=1#/../?x=<b>"
	for kind, want := range map[geocoder.Kind]url.Values{
		geocoder.Nominatim: {"q": {address}, "limit": {"5"}, "format": {"jsonv2"}, "viewbox": {"179,-18,180,-16"}},
		geocoder.Photon:    {"q": {address}, "limit": {"5"}, "lat": {"-17"}, "lon": {"180"}, "zoom": {"9"}},
	} {
		server, queries := geocodertest.New(t, kind), make(chan url.Values, 1)
		server.Fail(func(w http.ResponseWriter, r *http.Request, next http.Handler) {
			queries <- r.URL.Query()
			next.ServeHTTP(w, r)
		})
		if _, err := server.Client().Search(t.Context(), geocoder.NewQuery(address, new(problem.LatLon(-16.8, 179.9))), nil); err != nil {
			t.Fatal(err)
		}
		if got := <-queries; got.Encode() != want.Encode() {
			t.Errorf("%s was asked %v, want %v", kind, got, want)
		}
	}
}

func TestPassingFailuresAreRetriedAtTheCallersPace(t *testing.T) {
	t.Parallel()
	never := func(_ http.ResponseWriter, r *http.Request, _ http.Handler) { <-r.Context().Done() }
	for _, kind := range kinds {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			server := geocodertest.New(t, kind, places...)
			server.Fail(geocodertest.CutOff, never, geocodertest.Reply(http.StatusServiceUnavailable, "Query took too long to process."), geocodertest.TooMany)
			client, err := geocoder.New(geocoder.Config{
				Kind: kind, URL: server.URL + "/", Patience: remote.Patience{Timeout: time.Second, Attempts: 10, Backoff: time.Millisecond},
			})
			if err != nil {
				t.Fatal(err)
			}
			waits := 0
			matches, err := client.Search(t.Context(), geocoder.NewQuery("7 Oak Row, Ashby", nil), func(context.Context) error { waits++; return nil })
			if err != nil || len(matches) == 0 || matches[0].Point() != problem.LatLon(48.52, 11.5) || waits < 5 {
				t.Errorf("got %v, %v, after %d waits", matches, err, waits)
			}
		})
	}
}

func TestBadRepliesGiveNoPosition(t *testing.T) {
	t.Parallel()
	for kind, bodies := range map[geocoder.Kind][]string{
		geocoder.Nominatim: {
			`null`, `<html>`, `{"features": []}`, `[{}]`, `[null]`, `[{"lat": "NaN", "lon": "1"}]`, `[{"lat": "91", "lon": "1"}]`,
		},
		geocoder.Photon: {
			`null`, `[]`, `{}`, `{"features": [{}]}`, `{"features": [{"geometry": {"coordinates": [null, null]}}]}`,
			`{"features": [{"geometry": {"coordinates": [181, 1]}}]}`,
		},
	} {
		server := geocodertest.New(t, kind)
		for _, body := range bodies {
			server.Fail(geocodertest.Reply(http.StatusOK, body))
			if matches, err := search(t, server.Client(), "Ashby"); err == nil || errors.Is(err, geocoder.ErrRefused) {
				t.Errorf("%s's %s gave %v, %v", kind, body, matches, err)
			}
		}
	}
}

func TestLabelsFitTheDatabase(t *testing.T) {
	t.Parallel()
	server := geocodertest.New(t, geocoder.Nominatim)
	place := `{"lat": "1", "lon": "2", "display_name": "\u0000` + strings.Repeat("é", 1000) + `"}`
	server.Fail(geocodertest.Reply(http.StatusOK, "["+strings.Join(slices.Repeat([]string{place}, 9), ",")+"]"))
	matches, err := search(t, server.Client(), "Ashby")
	if err != nil || len(matches) != geocoder.MaxMatches || matches[0].Label != strings.Repeat("é", 299) {
		t.Errorf("got %v, %v", matches, err)
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	server := geocodertest.New(t, geocoder.Photon)
	if _, err := search(t, server.Client(), strings.Repeat("a", 301)); !errors.Is(err, geocoder.ErrRefused) || len(server.Requests()) > 0 {
		t.Errorf("a long text gave %v", err)
	}
	client, err := geocoder.New(geocoder.Config{
		Kind: geocoder.Photon, URL: strings.Replace(server.URL, "//", "//ada:hush@", 1), Patience: remote.Patience{Attempts: 1},
	})
	if err != nil {
		t.Fatal(err)
	}
	for status, want := range map[int]error{http.StatusBadRequest: geocoder.ErrRefused, http.StatusTooManyRequests: geocoder.ErrBusy} {
		server.Fail(geocodertest.Reply(status, `{"message": "No."}`))
		if _, err := search(t, client, "Ashby"); !errors.Is(err, want) || strings.Contains(err.Error(), "hush") {
			t.Errorf("status %d gave %v", status, err)
		}
	}
}

func TestCacheKeys(t *testing.T) {
	t.Parallel()
	one, other := geocodertest.New(t, geocoder.Photon).Client(), geocodertest.New(t, geocoder.Photon).Client()
	key := func(client *geocoder.Client, address string, lon float64) []byte {
		return client.CacheKey(geocoder.NewQuery(address, new(problem.LatLon(51.5, lon))))
	}
	base := key(one, "12 Mill Lane, Ashby", 0.1)
	if !bytes.Equal(base, key(one, " 12  MILL lane,\nashby", -0.1)) {
		t.Error("case, spacing or a nearby depot changed the key")
	}
	for i, k := range [][]byte{key(other, "12 Mill Lane, Ashby", 0.1), key(one, "1 2 Mill Lane, Ashby", 0.1), key(one, "12 Mill Lane, Ashby", 3)} {
		if bytes.Equal(base, k) {
			t.Errorf("other query %d has the same key", i)
		}
	}
}

func TestConfig(t *testing.T) {
	t.Parallel()
	const address = "http://127.0.0.1:1" // New sends nothing.
	if client, err := geocoder.New(geocoder.Config{Kind: geocoder.Photon, URL: address}); err != nil || client.Gap() != time.Second {
		t.Errorf("the default rate gave %v, %v", client, err)
	}
	for _, config := range []geocoder.Config{
		{URL: address}, {Kind: "atlas", URL: address}, {Kind: geocoder.Photon}, {Kind: geocoder.Photon, URL: "127.0.0.1"},
		{Kind: geocoder.Photon, URL: address, Rate: -1}, {Kind: geocoder.Photon, URL: address, Rate: math.NaN()}, {Kind: geocoder.Photon, URL: address, Rate: 1e4},
	} {
		if _, err := geocoder.New(config); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%+v gave %v", config, err)
		}
	}
}
