package demo

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/store"
)

func TestHistoryIsAddedOnceAndQuietly(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.New(t)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	want := func(n int, query string) {
		t.Helper()
		var got int
		check(pool.QueryRow(ctx, "SELECT count(*) FROM "+query).Scan(&got))
		if got != n {
			t.Errorf("%s: got %d rows, want %d", query, got, n)
		}
	}
	queue, err := jobs.NewQueue(pool)
	check(err)
	service := planning.New(store.New(pool), queue)
	receiver := httptest.NewServer(http.NotFoundHandler())
	defer receiver.Close()
	check(service.SetWebhook(ctx, receiver.URL, "sixteen letters!"))
	first, err := Add(ctx, service)
	check(err)

	brief, cancel := context.WithTimeout(ctx, 300*time.Millisecond)
	defer cancel()
	if err := addHistory(brief, service, time.Millisecond); !errors.Is(brief.Err(), context.DeadlineExceeded) {
		t.Errorf("the history did not wait for a queued plan: %v", err)
	}
	want(1, "plans")

	_, err = pool.Exec(ctx, "UPDATE plans SET status = 'cancelled'")
	check(err)
	var servers errgroup.Group
	for range 2 {
		servers.Go(func() error { return addHistory(ctx, service, time.Millisecond) })
	}
	check(servers.Wait())
	check(AddHistory(ctx, service))
	if again, err := Add(ctx, service); again != first || err != nil {
		t.Errorf("a second start opens plan %d, want %d: %v", again, first, err)
	}
	want(21, "plans")
	want(20, `plans WHERE published AND extract(isodow FROM date) <= 5 AND stops BETWEEN 160 AND 199
		AND stops = (SELECT count(*) FROM route_stops WHERE plan_id = plans.id)
		AND (SELECT date FROM plans WHERE NOT published) - date BETWEEN 1 AND 28`)
	want(7, "plans WHERE salesmen < 6")
	want(19, "plans WHERE changed_hands IS NOT NULL")
	want(0, "webhook_deliveries")
	want(1, "audit_entries WHERE thing_kind <> 'webhook'")
	if page, err := service.PlansByDate(ctx, 0, planning.Paging{}); err != nil || page.Items[0].ID != first {
		t.Errorf("today's plan is not listed first: %v", err)
	}

	check(Remove(ctx, service))
	check(AddHistory(ctx, service))
	want(0, "plans")
	want(0, "demo_days")
}

func TestTheWorkshopsPlansAreNotReported(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.New(t)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	queue, err := jobs.NewQueue(pool)
	check(err)
	service := planning.New(store.New(pool), queue)
	receiver := httptest.NewServer(http.NotFoundHandler())
	defer receiver.Close()
	check(service.SetWebhook(ctx, receiver.URL, "sixteen letters!"))
	_, err = Add(ctx, service)
	check(err)

	var fleetID int64
	check(pool.QueryRow(ctx, "SELECT f.id FROM fleets f JOIN depots d ON d.id = f.depot_id WHERE d.demo_id IS NOT NULL").Scan(&fleetID))
	plan, err := service.CreatePlan(ctx, fleetID, planning.Settings{})
	check(err)
	check(service.FailRun(ctx, planning.Run{PlanID: plan.ID, Generation: 1}, "no reason"))
	var deliveries int
	check(pool.QueryRow(ctx, "SELECT count(*) FROM webhook_deliveries").Scan(&deliveries))
	if deliveries != 0 {
		t.Errorf("%d deliveries, want none", deliveries)
	}
}
