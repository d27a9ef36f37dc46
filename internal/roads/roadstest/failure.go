package roadstest

import (
	"io"
	"net/http"
	"strconv"
)

// Failure meets a request ahead of the router. It reports whether it has dealt with it; if not, the router answers.
type Failure func(http.ResponseWriter, *http.Request) bool

// Status answers as a proxy does: with that status, and a page that has no code of OSRM's.
func Status(status int) Failure { return Reply(status, "<html>"+http.StatusText(status)+"</html>") }

// Reply answers with that status and body.
func Reply(status int, body string) Failure {
	return func(w http.ResponseWriter, _ *http.Request) bool {
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body) // The client may have left.
		return true
	}
}

// TooManyRequests answers 429, and asks for a wait of that many seconds.
func TooManyRequests(seconds int) Failure {
	return func(w http.ResponseWriter, r *http.Request) bool {
		w.Header().Set("Retry-After", strconv.Itoa(seconds))
		return Status(http.StatusTooManyRequests)(w, r)
	}
}

// CutOff closes the connection in the middle of a reply.
func CutOff(w http.ResponseWriter, r *http.Request) bool {
	w.Header().Set("Content-Length", "1000")
	return Reply(http.StatusOK, `{"code":"Ok","durations":[[0,`)(w, r)
}

// Slow does not answer for as long as the client waits.
func Slow(w http.ResponseWriter, r *http.Request) bool { return Hold(nil)(w, r) }

// Hold keeps a request waiting until release is closed, and then lets the router answer.
func Hold(release <-chan struct{}) Failure {
	return func(_ http.ResponseWriter, r *http.Request) bool {
		select {
		case <-release:
			return false
		case <-r.Context().Done():
			return true
		}
	}
}
