package remote

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"time"
)

// Error is a request that failed for good. Its message starts with the server's address, and is safe to show:
// it holds no credentials, and nothing of the request or of the reply's body.
type Error struct {
	// Server is the address, as [Server.String] gives it.
	Server string
	// Status and the start of Body are those of a reply other than 200. Any other failure has neither.
	Status int
	Body   []byte
	// Passing says that the server is down or busy, so that the same request may succeed later.
	Passing bool
	// RetryAfter is how long the server asked to be left alone, if it did.
	RetryAfter time.Duration
	Attempts   int

	what string
}

func (e *Error) Error() string {
	if e.Attempts > 1 {
		return fmt.Sprintf("%s %s (tried %d times)", e.Server, e.what, e.Attempts)
	}
	return e.Server + " " + e.what
}

func cutOff() *Error { return &Error{what: "cut its reply off", Passing: true} }

// unanswered words a failure of the connection. It never quotes err whole, since that holds the request's URL.
func unanswered(err error, timeout time.Duration) *Error {
	if errors.Is(err, context.DeadlineExceeded) {
		return &Error{what: fmt.Sprintf("did not answer within %v", timeout), Passing: true}
	}
	if certificate, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return &Error{what: fmt.Sprintf("has a certificate that is not trusted: %v", certificate.Err)}
	}
	if errors.Is(err, http.ErrSchemeMismatch) {
		return &Error{what: "speaks http, not https"}
	}
	if network, ok := errors.AsType[*net.OpError](err); ok {
		return &Error{what: fmt.Sprintf("cannot be reached: %v", network.Err), Passing: true}
	}
	return &Error{what: "closed the connection without an answer", Passing: true}
}

// refused words a reply other than 200.
func refused(reply *http.Response) *Error {
	status := reply.StatusCode
	body, _ := io.ReadAll(io.LimitReader(reply.Body, maxRefusal)) // The status says enough without it.
	e := &Error{
		Status: status, Body: body,
		Passing: status == http.StatusTooManyRequests || status == http.StatusRequestTimeout ||
			status >= 500 && status != http.StatusNotImplemented,
		RetryAfter: retryAfter(reply.Header.Get("Retry-After"), time.Now()),
		what:       strings.TrimSpace(fmt.Sprintf("answered %d %s", status, http.StatusText(status))),
	}
	switch {
	case status/100 == 3:
		e.what += ", and redirects are not followed: set the final address"
	case e.RetryAfter > maxPause:
		e.what += fmt.Sprintf(", and asks to wait %v", e.RetryAfter.Round(time.Second))
	}
	return e
}
