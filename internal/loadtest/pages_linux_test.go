package loadtest

import (
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"sync"
	"time"
)

const (
	readers     = 50
	readingTime = 8 * time.Second
	pageTarget  = 300 * time.Millisecond
)

// reading is how clients read the pages of finished plans.
type reading struct {
	name  string
	plans []int64
	// pause is the mean time between a reply and the client's next request.
	pause time.Duration
	// fresh asks for a different start time each time, so that the server must draw the plan anew.
	fresh bool
}

// pages has 50 clients read plans from a server whose own worker searches on all the cores.
func pages(r *rig) {
	const plansOfASize, largeStops = 10, 1000
	origin, setup := r.serve()
	jar, _ := cookiejar.New(nil)
	client := &http.Client{Jar: jar, Transport: &http.Transport{MaxIdleConnsPerHost: readers}}
	defer client.CloseIdleConnections()
	const password = "a long made-up password"
	reply, err := client.PostForm(origin+setup, url.Values{"username": {"ada"}, "password": {password}, "repeated": {password}})
	r.check(err)
	r.check(reply.Body.Close())
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }

	smallFleet, largeFleet := r.addFleets(1, fleetStops)[0], r.addFleets(1, largeStops)[0]
	var small, large []int64
	for range plansOfASize {
		small, large = append(small, r.plan(smallFleet, 100*time.Millisecond)), append(large, r.plan(largeFleet, 100*time.Millisecond))
	}
	searched := r.plan(largeFleet, time.Hour)
	r.await("plan_progress WHERE plan_id = $1", searched)

	for _, how := range []reading{
		{name: "200-paced", plans: small, pause: time.Second},
		{name: "200-flat-out", plans: small},
		{name: "1000-paced", plans: large, pause: time.Second},
		{name: "1000-flat-out", plans: large},
		{name: "200-paced-uncached", plans: small, pause: time.Second, fresh: true},
	} {
		times := r.read(client, origin, how)
		p95 := times[len(times)*95/100]
		r.ReportMetric(p95.Seconds()*1000, how.name+"-p95-ms")
		r.ReportMetric(float64(len(times))/readingTime.Seconds(), how.name+"-pages/s")
		// A benchmark that fails shows its log, but not its metrics.
		r.Logf("%s: p95 %s over %d pages", how.name, p95.Round(time.Millisecond), len(times))
		if p95 > pageTarget {
			r.Errorf("%s misses the target of %s", how.name, pageTarget)
		}
	}
	if r.number("count(*) FROM plans WHERE id = $1 AND status = 'running' AND generation = 1", searched) != 1 {
		r.Error("the search did not last")
	}
}

// read returns the time of each page to its last byte, the shortest first.
func (r *rig) read(client *http.Client, origin string, how reading) []time.Duration {
	var clients sync.WaitGroup
	times, end := make([][]time.Duration, readers), time.Now().Add(readingTime)
	for i := range readers {
		clients.Go(func() {
			for time.Sleep(rand.N(how.pause + 1)); time.Now().Before(end); time.Sleep(rand.N(2*how.pause + 1)) {
				start := time.Now()
				if err := how.fetch(client, origin); err != nil {
					r.Error(err)
					return
				}
				times[i] = append(times[i], time.Since(start))
			}
		})
	}
	clients.Wait()
	all := slices.Concat(times...)
	if len(all) == 0 {
		r.Fatalf("%s: no page was read", how.name)
	}
	slices.Sort(all)
	return all
}

func (how reading) fetch(client *http.Client, origin string) error {
	request, err := http.NewRequest(http.MethodGet, fmt.Sprint(origin, "/plans/", how.plans[rand.N(len(how.plans))]), nil)
	if err != nil {
		return err
	}
	if how.fresh {
		request.AddCookie(&http.Cookie{Name: "evenroute_start", Value: fmt.Sprintf("%02d:%02d", rand.N(24), rand.N(60))})
	}
	reply, err := client.Do(request)
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	// Each stop has a row and a marker, so a smaller page is not a plan's.
	const leastBytes = 100 * fleetStops
	size, err := io.Copy(io.Discard, reply.Body)
	if err == nil && (reply.StatusCode != http.StatusOK || size < leastBytes) {
		err = fmt.Errorf("%s gave %s with %d bytes", request.URL.Path, reply.Status, size)
	}
	return err
}
