package jobs

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"evenroute/internal/planning"
)

const webhookSecret = "a secret of some length"

type webhookEvent struct {
	ID, Event string
	Plan      struct {
		ID          int64
		Max         float64
		Failure     string
		PublishedBy string `json:"published_by"`
	}
}

// receive sets a webhook that checks each signature, and answers with the statuses in turn and then with 204.
func (f *fixture) receive(statuses ...int) <-chan webhookEvent {
	events := make(chan webhookEvent, 100)
	var calls atomic.Int32
	receiver := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		timestamp := r.Header.Get("Evenroute-Timestamp")
		mac := hmac.New(sha256.New, []byte(webhookSecret))
		mac.Write(append([]byte(timestamp+"."), body...))
		if got, want := r.Header.Get("Evenroute-Signature"), "sha256="+hex.EncodeToString(mac.Sum(nil)); got != want {
			f.t.Errorf("the signature is %q, want %q", got, want)
		}
		if seconds, _ := strconv.ParseInt(timestamp, 10, 64); time.Since(time.Unix(seconds, 0)).Abs() > time.Hour {
			f.t.Errorf("the timestamp is %q", timestamp)
		}
		var event webhookEvent
		if err := json.Unmarshal(body, &event); err != nil {
			f.t.Error(err)
		}
		events <- event
		status := http.StatusNoContent
		if call := int(calls.Add(1)); call <= len(statuses) {
			status = statuses[call-1]
		}
		w.WriteHeader(status)
	}))
	f.t.Cleanup(receiver.Close)
	f.check(f.service.SetWebhook(f.t.Context(), receiver.URL, webhookSecret))
	return events
}

func (f *fixture) failPlan() int64 {
	id := f.queue()
	f.check(f.service.FailRun(f.t.Context(), planning.Run{PlanID: id, Generation: 1}, `out of "luck"`))
	return id
}

func TestWebhookReportsEachEventOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.failPlan() // before there is a webhook
	events := f.receive()
	failed, published := f.failPlan(), f.queue()
	f.work(Config{})
	f.work(Config{})
	f.wantEnd(published, "")
	f.await("webhook_deliveries WHERE status = 'delivered'")
	for range 2 {
		_, err := f.service.PublishPlan(t.Context(), published, "ada")
		f.check(err)
	}
	f.await("webhook_deliveries HAVING count(*) = 2 AND bool_and(status = 'delivered' AND attempts = 1)")
	if e := <-events; e.Event != "plan.failed" || e.Plan.ID != failed || e.Plan.Failure != `out of "luck"` {
		t.Errorf("the first event is %+v", e)
	}
	if e := <-events; e.Event != "plan.published" || e.Plan.ID != published || e.Plan.Max != 20 || e.Plan.PublishedBy != "ada" {
		t.Errorf("the second event is %+v", e)
	}
}

func TestWebhookIsRetriedWithTheSameEvent(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	events := f.receive(http.StatusServiceUnavailable)
	f.failPlan()
	f.work(Config{})
	f.await("webhook_deliveries WHERE status = 'pending' AND result = 'HTTP 503'")
	f.exec("UPDATE webhook_deliveries SET due_at = now()")
	f.await("webhook_deliveries WHERE status = 'delivered' AND attempts = 2")
	if first, second := <-events, <-events; first != second || first.ID == "" {
		t.Errorf("sent %+v, and then %+v", first, second)
	}
}

func TestWebhookBacksOffAndGivesUp(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.receive()
	f.failPlan()
	attempt := func() bool {
		tried, err := f.service.DeliverNext(t.Context(), func(context.Context, planning.WebhookRequest) (string, bool) { return "no", false })
		f.check(err)
		return tried
	}
	for i := range 10 {
		if !attempt() || attempt() {
			t.Fatalf("attempt %d was not made exactly once", i+1)
		}
		f.await("webhook_deliveries WHERE extract(epoch FROM due_at - now()) BETWEEN $1::int - 25 AND $1::int", 30<<i)
		f.exec("UPDATE webhook_deliveries SET due_at = now()")
	}
	if attempt() {
		t.Error("there was an eleventh attempt")
	}
	f.await("webhook_deliveries WHERE status = 'failed'")
}

func TestWebhookNeitherFollowsNorWaits(t *testing.T) {
	t.Parallel()
	release := make(chan struct{})
	mux := http.NewServeMux()
	mux.Handle("/moved", http.RedirectHandler("/elsewhere", http.StatusTemporaryRedirect))
	mux.HandleFunc("/elsewhere", func(http.ResponseWriter, *http.Request) { t.Error("the redirect was followed") })
	mux.HandleFunc("/slow", func(http.ResponseWriter, *http.Request) { <-release })
	receiver := httptest.NewServer(mux)
	defer receiver.Close()
	defer close(release)

	want := func(path string, timeout time.Duration, prefix string) {
		t.Helper()
		result, accepted := newWebhookSender(timeout).send(t.Context(), planning.WebhookRequest{URL: receiver.URL + path})
		if accepted || !strings.HasPrefix(result, prefix) {
			t.Errorf("%s gave %q, accepted: %t", path, result, accepted)
		}
	}
	want("/moved", webhookTimeout, "HTTP 307")
	want("/slow", 20*time.Millisecond, "no answer within 20ms")
}
