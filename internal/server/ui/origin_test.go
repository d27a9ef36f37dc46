package ui

import (
	"net/url"
	"testing"
)

func TestOriginsThatOtherDevicesCannotReach(t *testing.T) {
	t.Parallel()
	for host, want := range map[string]bool{
		"127.0.0.1:8080": true, "localhost:8080": true, "[::1]:8080": true, "0.0.0.0": true,
		"192.168.1.20:8080": false, "routes.example.com": false,
	} {
		if got := (&origin{url.URL{Host: host}}).IsLocal(); got != want {
			t.Errorf("%s is local: %t, want %t", host, got, want)
		}
	}
}
