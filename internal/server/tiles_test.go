package server

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"evenroute/internal/server/ui"
)

func TestPolicyAllowsOnlyTheTileServer(t *testing.T) {
	t.Parallel()
	for address, want := range map[string]string{
		"none": "img-src 'self' data:;",
		"http://127.0.0.1:9/osm/{z}/{x}/{y}.png?key=1": "img-src 'self' data: http://127.0.0.1:9;",
	} {
		tiles, err := ui.ParseTiles(address, "")
		if err != nil {
			t.Fatal(err)
		}
		reply := httptest.NewRecorder()
		New(Deps{Logger: slog.New(slog.DiscardHandler), Tiles: tiles}).ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/healthz", nil))
		if got := reply.Header().Get("Content-Security-Policy"); !strings.Contains(got, want) {
			t.Errorf("%s: the policy is %q, want %q in it", address, got, want)
		}
	}
}

func TestTileAddressesThatCannotWorkAreRefused(t *testing.T) {
	t.Parallel()
	for _, address := range []string{
		"", "localhost/{z}/{x}/{y}", "ftp://localhost/{z}/{x}/{y}", "http://localhost/{z}/{x}",
		"http://{s}.localhost/{z}/{x}/{y}", "http://localhost;x/{z}/{x}/{y}", "http://ana:pw@localhost/{z}/{x}/{y}",
	} {
		if _, err := ui.ParseTiles(address, ""); err == nil {
			t.Errorf("%q is accepted", address)
		}
	}
}
