package demo

import (
	"sync"
	"testing"

	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/store"
)

func TestTheCompanyIsLifelike(t *testing.T) {
	t.Parallel()
	c := company()
	names := map[string]bool{}
	for _, stop := range c.Stops {
		names[stop.Name] = true
		if km := problem.Geographic.Distance(*c.Depot.Point, *stop.Point) / 1000; km > 15 || stop.Service < 60 {
			t.Errorf("%+v is %g km away", stop, km)
		}
	}
	if len(c.Stops) != 200 || len(names) != 200 || len(c.Fleet.Salesmen) != 6 {
		t.Errorf("%d stops have %d names, for %d salesmen", len(c.Stops), len(names), len(c.Fleet.Salesmen))
	}
}

func TestAddOnceAndRemoveAlone(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.New(t)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Error(err)
		}
	}
	wantRows := func(want string) {
		t.Helper()
		var got string
		check(pool.QueryRow(ctx, `SELECT format('%s depots, %s stops, %s fleets, %s plans', (SELECT count(*) FROM depots),
			(SELECT count(*) FROM stops), (SELECT count(*) FROM fleets), (SELECT count(*) FROM plans))`).Scan(&got))
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	queue, err := jobs.NewQueue(pool)
	check(err)
	service := planning.New(store.New(pool), queue)
	namesake, err := service.CreateDepot(ctx, company().Depot)
	check(err)
	_, err = service.CreateStop(ctx, namesake.ID, company().Stops[0])
	check(err)

	var ids [2]int64
	var group sync.WaitGroup
	for i := range ids {
		group.Go(func() {
			id, err := Add(ctx, service)
			check(err)
			ids[i] = id
		})
	}
	group.Wait()
	if ids[0] != ids[1] {
		t.Errorf("the plans are %v", ids)
	}
	wantRows("3 depots, 237 stops, 2 fleets, 1 plans")

	check(service.DeletePlan(ctx, ids[0]))
	_, err = Add(ctx, service)
	check(err)
	wantRows("3 depots, 237 stops, 2 fleets, 1 plans")

	check(Remove(ctx, service))
	check(Remove(ctx, service))
	wantRows("1 depots, 1 stops, 0 fleets, 0 plans")
}
