package jobs

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"evenroute/internal/planning"
)

const (
	webhookTimeout = 10 * time.Second
	maxResultRunes = 300
)

// deliverWebhooks sends the deliveries that are due, until ctx ends.
func (w *Worker) deliverWebhooks(ctx context.Context) {
	sender := newWebhookSender(webhookTimeout)
	every(ctx, w.config.heartbeat, func() {
		for more := true; more; {
			var err error
			if more, err = w.planning.DeliverNext(ctx, sender.send); err != nil && ctx.Err() == nil {
				w.config.Logger.Warn("cannot deliver to the webhook", "error", err)
			}
		}
	})
}

type webhookSender struct{ client *http.Client }

// newWebhookSender follows no redirect, so that a request goes only where the administrator said.
func newWebhookSender(timeout time.Duration) webhookSender {
	return webhookSender{&http.Client{
		Timeout:       timeout,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// send signs and posts a request, as docs/webhooks.md describes.
func (s webhookSender) send(ctx context.Context, hook planning.WebhookRequest) (result string, accepted bool) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, hook.URL, strings.NewReader(hook.Body))
	if err != nil {
		return s.describe(err), false
	}
	timestamp := strconv.FormatInt(time.Now().Unix(), 10)
	mac := hmac.New(sha256.New, []byte(hook.Secret))
	mac.Write([]byte(timestamp + "." + hook.Body))
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Evenroute")
	request.Header.Set("Evenroute-Timestamp", timestamp)
	request.Header.Set("Evenroute-Signature", fmt.Sprintf("sha256=%x", mac.Sum(nil)))

	response, err := s.client.Do(request)
	if err != nil {
		return s.describe(err), false
	}
	defer response.Body.Close()
	result = fmt.Sprintf("HTTP %d", response.StatusCode)
	if response.StatusCode/100 == 3 {
		result += "; redirects are not followed"
	}
	return result, response.StatusCode/100 == 2
}

// describe words a failure as text that can be stored, though it may quote the receiver.
func (s webhookSender) describe(err error) string {
	if cause, ok := errors.AsType[*url.Error](err); ok {
		if cause.Timeout() {
			return fmt.Sprintf("no answer within %s", s.client.Timeout)
		}
		err = cause.Err
	}
	return fmt.Sprintf("%.*s", maxResultRunes, strings.ToValidUTF8(strings.ReplaceAll(err.Error(), "\x00", ""), "\uFFFD"))
}
