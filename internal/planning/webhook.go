package planning

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

const (
	minWebhookSecret = 16
	maxWebhookText   = 2000
	keptDeliveries   = 100
	maxDeliveryTries = 10
	// firstDeliveryWait doubles with each attempt. It must be longer than an attempt can take.
	firstDeliveryWait = 30 * time.Second
)

// Webhook is where published plans, failed plans and runs that got no plan are reported. Its secret is never shown.
type Webhook struct {
	// URL is empty if there is no webhook.
	URL string
	// Deliveries are the last ones, newest first.
	Deliveries []Delivery
}

// DeliveryStatus is how far a delivery has come.
type DeliveryStatus string

// The statuses of a delivery.
const (
	DeliveryPending DeliveryStatus = "pending"
	Delivered       DeliveryStatus = "delivered"
	DeliveryFailed  DeliveryStatus = "failed"
)

// Delivery is one event on its way to the webhook. A trigger on the table of plans, or of schedules' runs, makes it.
type Delivery struct {
	ID int64
	// One of PlanID and ScheduleID is 0.
	PlanID, ScheduleID int64
	Event              string
	Status             DeliveryStatus
	Attempts           int
	// Result is how the last attempt ended.
	Result    string
	CreatedAt time.Time
	// NextAttemptAt is zero unless the delivery is pending.
	NextAttemptAt time.Time
}

// WebhookRequest is what one attempt sends.
type WebhookRequest struct{ URL, Secret, Body string }

// Webhook returns the webhook with its last deliveries.
func (s *Service) Webhook(ctx context.Context) (Webhook, error) {
	address, err := s.store.GetWebhookURL(ctx)
	if store.IsNoRows(err) {
		return Webhook{}, nil
	}
	if err != nil {
		return Webhook{}, err
	}
	rows, err := s.store.ListDeliveries(ctx, keptDeliveries)
	return Webhook{URL: address, Deliveries: convert(rows, toDelivery)}, err
}

// SetWebhook sets or replaces the webhook, for pending deliveries too. It is for administrators only.
func (s *Service) SetWebhook(ctx context.Context, address, secret string) error {
	for _, text := range []string{address, secret} {
		if utf8.RuneCountInString(text) > maxWebhookText || !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
			return problem.Invalidf("the URL and the secret must each be one line of at most %d characters", maxWebhookText)
		}
	}
	address = strings.TrimSpace(address)
	u, err := url.Parse(address)
	switch {
	case err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Hostname() == "":
		return problem.Invalidf("the URL is not one such as https://example.com/hook")
	case u.User != nil:
		return problem.Invalidf("the URL cannot hold a user name or password: the signature shows who is calling")
	case utf8.RuneCountInString(secret) < minWebhookSecret:
		return problem.Invalidf("the secret needs at least %d characters", minWebhookSecret)
	}
	return s.store.InTx(ctx, func(tx store.Tx) error {
		if err := tx.SetWebhook(ctx, db.SetWebhookParams{Url: address, Secret: secret}); err != nil {
			return err
		}
		// Many receivers keep a secret in the path or the query, so only the host is recorded.
		return audit.Record(ctx, tx.Queries, audit.Edited, audit.Thing{Kind: audit.Webhook}, "set a secret, and a URL on "+u.Host)
	})
}

// RemoveWebhook removes the webhook, if there is one, with all its deliveries.
func (s *Service) RemoveWebhook(ctx context.Context) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		if deleted, err := tx.DeleteWebhook(ctx); err != nil || deleted == 0 {
			return err
		}
		return audit.Record(ctx, tx.Queries, audit.Removed, audit.Thing{Kind: audit.Webhook}, "")
	})
}

// DeliverNext makes one attempt at the delivery that has been due longest, and reports whether there
// was one. send says in words how it went. No transaction is open meanwhile, and any number of processes may call this.
func (s *Service) DeliverNext(ctx context.Context, send func(context.Context, WebhookRequest) (result string, accepted bool)) (bool, error) {
	due, err := s.store.ClaimDelivery(ctx, firstDeliveryWait.Seconds())
	if store.IsNoRows(err) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	result, accepted := send(ctx, WebhookRequest{URL: due.Url, Secret: due.Secret, Body: due.Body})
	status := DeliveryPending
	if accepted {
		status = Delivered
	} else if due.Attempts >= maxDeliveryTries {
		status = DeliveryFailed
	}
	if err := s.store.SettleDelivery(ctx, db.SettleDeliveryParams{ID: due.ID, Status: string(status), Result: result}); err != nil {
		return true, fmt.Errorf("record delivery %d: %w", due.ID, err)
	}
	return true, s.store.PruneDeliveries(ctx, keptDeliveries)
}

func toDelivery(row db.WebhookDelivery) Delivery {
	d := Delivery{
		ID: row.ID, PlanID: orZero(row.PlanID), ScheduleID: orZero(row.ScheduleID), Event: row.Event, Status: DeliveryStatus(row.Status),
		Attempts: int(row.Attempts), Result: row.Result, CreatedAt: row.CreatedAt,
	}
	if d.Status == DeliveryPending {
		d.NextAttemptAt = row.DueAt
	}
	return d
}
