package main

import (
	"net/url"
	"strings"

	"evenroute/internal/problem"
)

// parsePublicURL checks what printed links begin with. An empty text stays empty.
func parsePublicURL(text string) (string, error) {
	if text == "" {
		return "", nil
	}
	origin := strings.TrimSuffix(text, "/")
	u, err := url.Parse(origin)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || origin != u.Scheme+"://"+u.Host {
		return "", problem.Invalidf("--public-url %q is not a scheme and a host alone, such as https://routes.example.com", origin)
	}
	return origin, nil
}
