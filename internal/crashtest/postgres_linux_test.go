package crashtest

import (
	"net/http"
	"syscall"
	"testing"
	"time"

	"evenroute/migrations"
)

// companyOn migrates a Postgres that is the test's own to stop. To the processes it is an outside one.
func companyOn(t *testing.T, url string) *company {
	t.Helper()
	check(t, migrations.Up(t.Context(), connect(t, url).pool))
	return companyAt(t, url)
}

func TestPostgresRestartsUnderLoad(t *testing.T) {
	t.Parallel()
	postgres := openPostgres(t, t.TempDir()) // which starts its server again whenever that ends
	t.Cleanup(func() { check(t, postgres.Close()) })
	c := companyOn(t, postgres.URL())
	server, worker, load := c.start("serve"), c.start("worker"), c.newLoad()
	stop := load.put(c.client(server))
	const fast, immediate = syscall.SIGINT, syscall.SIGQUIT
	for _, shutdown := range []syscall.Signal{fast, immediate} {
		load.strike(func() {
			var began time.Time
			check(t, c.pool.QueryRow(t.Context(), "SELECT pg_postmaster_start_time()").Scan(&began))
			signalPostgres(t, postgres.Dir(), shutdown)
			c.await("pg_postmaster_start_time() AS began WHERE began > $1", began)
		})
	}
	load.awaitMore()
	stop()
	load.wantNothingLost()
	c.wantNone("plans that lost a worker", "plans WHERE losses > 0")
	c.wantNone("jobs that lost an attempt", "river_job WHERE attempt > 1")

	server.stop()
	c.awaitResult(c.queue(shortLimit))
	worker.stop()
}

func TestAnOutageAsksClientsToTryAgain(t *testing.T) {
	t.Parallel()
	postgres := openPostgres(t, t.TempDir())
	t.Cleanup(func() { check(t, postgres.Close()) })
	c := companyOn(t, postgres.URL())
	server := c.start("serve")
	api := c.client(server)
	status := func(path string) int {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, api.origin+path, nil)
		check(t, err)
		request.Header.Set("Authorization", "Bearer "+api.token)
		response, err := http.DefaultClient.Do(request)
		check(t, err)
		defer response.Body.Close()
		return response.StatusCode
	}
	paths := []string{"/api/v1/plans", "/sign-in", "/metrics"}
	c.awaitResult(c.queue(shortLimit)) // A server that is still starting would end instead.

	check(t, postgres.Close())
	for _, path := range paths {
		if got := status(path); got != http.StatusServiceUnavailable {
			t.Errorf("GET %s without Postgres = %d, want 503", path, got)
		}
	}
	postgres = openPostgres(t, postgres.Dir())
	for _, path := range paths {
		await(t, path+" to answer again", func() bool { return status(path) == http.StatusOK })
	}
	server.stop()
}

func TestALongOutageCostsAPlanNothing(t *testing.T) {
	t.Parallel()
	const outage = 18 * time.Second // longer than a worker may be silent
	postgres := openPostgres(t, t.TempDir())
	t.Cleanup(func() { check(t, postgres.Close()) })
	c := companyOn(t, postgres.URL())
	workers := []*process{c.start("worker"), c.start("worker")} // each may take the other for lost
	c.holdWrites("plan_history")                                // so that no plan ends early
	plans := []int64{c.queue(longLimit / 2), c.queue(longLimit / 2)}
	c.await("(SELECT FROM plan_progress HAVING count(*) = 2) AS both_run")

	check(t, postgres.Close())
	back := time.After(outage)
	for _, worker := range workers {
		worker.awaitOutput("waiting for the database") // with a result in its hands
	}
	<-back
	postgres = openPostgres(t, postgres.Dir())

	for _, id := range plans {
		c.awaitResult(id)
	}
	c.wantNone("plans that were taken for lost", "plans WHERE generation > 1")
	c.wantNone("jobs that lost an attempt", "river_job WHERE attempt > 1")
	workers[0].stop()
	c.awaitResult(c.queue(shortLimit))
	workers[1].stop()
}
