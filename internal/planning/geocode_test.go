package planning_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// geocodeFixture is a geographic depot without stops, and a geocoder that knows Mill Lane and its houses 1 to 20.
type geocodeFixture struct {
	*fixture
	server *geocodertest.Server
}

func millLane(number int) problem.Point { return problem.LatLon(48+float64(number)/64, 11.5) }

func newGeocodeFixture(t *testing.T) geocodeFixture {
	t.Helper()
	places := []geocodertest.Place{{Street: "Mill Lane", Town: "Ashby", Lat: 48, Lon: 11.5}}
	for n := 1; n <= 20; n++ {
		places = append(places, geocodertest.Place{Number: fmt.Sprint(n), Street: "Mill Lane", Town: "Ashby", Lat: millLane(n).Y, Lon: millLane(n).X})
	}
	f := geocodeFixture{newFixture(t), geocodertest.New(t, geocoder.Nominatim, places...)}
	f.Service = f.With(planning.Outside{Geocoder: f.server.Client()})
	f.depot = f.newDepot()
	return f
}

func (f geocodeFixture) newDepot() planning.Depot {
	return must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Ashby", Point: new(millLane(0))}))
}

// addHouses adds stops of Mill Lane, whose ids are their numbers.
func (f geocodeFixture) addHouses(depotID int64, numbers ...int) {
	for _, n := range numbers {
		must(f.CreateStop(f.ctx, depotID, planning.StopInput{ID: fmt.Sprint(n), Address: fmt.Sprintf("%d Mill Lane, Ashby", n), Active: true}))
	}
}

func (f geocodeFixture) locate(depotID int64) {
	check(f.RunTask(f.ctx, planning.Task{Kind: planning.GeocodeTask, ID: depotID}))
}

func (f geocodeFixture) wantStop(id string, lookup planning.Lookup, point *problem.Point, note string) {
	f.t.Helper()
	stop := f.stop(id)
	if stop.Lookup != lookup || fmt.Sprint(stop.Point) != fmt.Sprint(point) || !strings.Contains(stop.LookupNote, note) {
		f.t.Errorf("stop %s is %q at %v (%s), want %q at %v (%s)", id, stop.Lookup, stop.Point, stop.LookupNote, lookup, point, note)
	}
}

func (f geocodeFixture) wantRequests(n int) {
	f.t.Helper()
	if got := f.server.Requests(); len(got) != n {
		f.t.Errorf("the geocoder had %d requests, want %d: %v", len(got), n, got)
	}
}

func (f geocodeFixture) queuedTasks() int { return f.count("river_job WHERE queue = 'geocode'") }

func TestStopsAreLocatedOrReviewed(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.addHouses(f.depot.ID, 1, 98, 99)
	for id, address := range map[string]string{"lost": "1 Nowhere Close", "essay": strings.Repeat("word ", 100), "bare": ""} {
		must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: id, Address: address}))
	}
	if review := must(f.Review(f.ctx, f.depot.ID)); review.Waiting != 5 || len(review.Stops) != 1 || f.queuedTasks() == 0 {
		t.Errorf("before the task: %+v", review)
	}

	f.locate(f.depot.ID)
	f.wantStop("1", planning.LookupFound, new(millLane(1)), "1, Mill Lane, Ashby")
	f.wantStop("99", planning.LookupDoubtful, nil, "not the house")
	f.wantStop("lost", planning.LookupNotFound, nil, "no such address")
	f.wantStop("essay", planning.LookupNotFound, nil, "longer than 300")
	review := must(f.Review(f.ctx, f.depot.ID))
	if review.Waiting != 0 || len(review.Placed) != 1 || len(review.Stops) != 5 || review.Stops[0].Matches[0].Label != "Mill Lane, Ashby" {
		t.Errorf("after the task: %+v", review)
	}

	must(f.PlaceStop(f.ctx, f.stop("98").Key, millLane(30)))
	if placed := must(f.AcceptMatches(f.ctx, f.depot.ID, []string{"1", "98", "99", "99", "lost", "gone"})); placed != 1 {
		t.Errorf("%d matches were accepted, want 1", placed)
	}
	f.wantStop("98", planning.LookupNone, new(millLane(30)), "")
	f.wantStop("99", planning.LookupNone, new(millLane(0)), "")
	f.wantError(errOf(f.PlaceStop(f.ctx, f.stop("lost").Key, problem.LatLon(91, 0))), problem.ErrInvalid, "latitude 91")
}

func TestAnswersAreCached(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.addHouses(f.depot.ID, 1, 99)
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "twin", Address: "1  mill lane, ASHBY"}))
	f.locate(f.depot.ID)
	f.depot = f.newDepot()
	f.addHouses(f.depot.ID, 1, 99)
	f.locate(f.depot.ID)
	f.wantStop("1", planning.LookupFound, new(millLane(1)), "")
	f.wantRequests(2)

	check(f.LookUpAgain(f.ctx, f.depot.ID))
	f.locate(f.depot.ID)
	f.wantRequests(3)

	must(f.pool.Exec(f.ctx, "UPDATE geocoder_answers SET asked_at = now() - interval '91 days' WHERE matches->0->>'precision' = 'house'"))
	check(f.ResumeGeocoding(f.ctx))
	if n := f.count("geocoder_answers"); n != 1 {
		t.Errorf("%d answers are left, want the new one alone", n)
	}
}

func TestALookupYieldsToWhatUsersDoMeanwhile(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.addHouses(f.depot.ID, 1, 2, 3, 4, 5)
	f.server.Fail(
		geocodertest.Slow(func() { must(f.PlaceStop(f.ctx, f.stop("1").Key, millLane(30))) }),
		geocodertest.Slow(func() {
			must(f.UpdateStop(f.ctx, f.stop("2").Key, planning.StopInput{ID: "2", Address: "12 Mill Lane, Ashby"}))
		}),
		geocodertest.Slow(func() { check(errors.Join(f.DeleteStop(f.ctx, f.stop("3").Key), f.DeleteStop(f.ctx, f.stop("4").Key))) }),
	)
	f.locate(f.depot.ID)
	f.wantRequests(4)
	f.wantStop("1", planning.LookupNone, new(millLane(30)), "")
	f.wantStop("2", planning.LookupNone, nil, "")
	f.locate(f.depot.ID)
	f.wantStop("2", planning.LookupFound, new(millLane(12)), "")

	f.addHouses(f.depot.ID, 6)
	f.server.Fail(geocodertest.Slow(func() { check(f.DeleteDepot(f.ctx, f.depot.ID)) }))
	f.locate(f.depot.ID)
	f.locate(f.depot.ID)
}

func TestANewerTaskTakesOver(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.addHouses(f.depot.ID, 1, 2, 3)
	// The newer task is stopped in its first request, so whatever else is asked for, the older one asks.
	newer, stop := context.WithCancel(f.ctx)
	defer stop()
	f.server.Fail(geocodertest.Slow(func() {
		f.wantError(f.RunTask(newer, planning.Task{Kind: planning.GeocodeTask, ID: f.depot.ID}), context.Canceled)
	}), geocodertest.Slow(stop))
	f.locate(f.depot.ID)
	f.wantRequests(2)
	f.wantStop("2", planning.LookupNone, nil, "")

	f.locate(f.depot.ID)
	f.wantRequests(4)
	f.wantStop("3", planning.LookupFound, new(millLane(3)), "")
}

func TestAnOutageIsRecordedAndCaughtUpOn(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	earlier := f.newDepot()
	f.addHouses(earlier.ID, 9)
	f.server.Fail(geocodertest.CutOff)
	f.locate(earlier.ID)
	f.wantRequests(2)

	f.addHouses(f.depot.ID, 1, 2, 3, 4, 5, 6, 7, 8, 9)
	f.server.Fail(slices.Repeat([]geocodertest.Fault{geocodertest.Reply(http.StatusBadGateway, "")}, 99)...)
	f.locate(f.depot.ID)
	f.wantRequests(2 + 3*geocodertest.Attempts)
	f.wantStop("8", planning.LookupFailed, nil, "502 Bad Gateway")
	f.wantStop("9", planning.LookupFound, new(millLane(9)), "")

	f.server.Fail()
	queued := f.queuedTasks()
	check(f.ResumeGeocoding(f.ctx))
	if n := f.queuedTasks() - queued; n != 1 {
		t.Errorf("%d tasks were queued, want 1", n)
	}
	f.locate(f.depot.ID)
	if review := must(f.Review(f.ctx, f.depot.ID)); len(review.Placed) != 9 {
		t.Errorf("after the outage: %+v", review)
	}
}

func TestABusyGeocoderIsLeftAlone(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.addHouses(f.depot.ID, 1, 2, 3)
	f.server.Fail(geocodertest.TooMany, geocodertest.TooMany)
	f.locate(f.depot.ID)
	f.wantRequests(geocodertest.Attempts)
	f.wantStop("3", planning.LookupFailed, nil, "429")
}

func TestATaskThatKeepsCrashingGivesUp(t *testing.T) {
	t.Parallel()
	f := newGeocodeFixture(t)
	f.addHouses(f.depot.ID, 1)
	check(f.RunTask(f.ctx, planning.Task{Kind: planning.GeocodeTask, ID: f.depot.ID, Losses: 4}))
	f.wantStop("1", planning.LookupFailed, nil, "interrupted")
	f.wantRequests(0)
}

func TestWorkersShareOneRate(t *testing.T) {
	t.Parallel()
	const rate = 20
	f := newGeocodeFixture(t)
	var tasks []func()
	for worker := range 3 {
		depot := f.newDepot()
		f.addHouses(depot.ID, 3*worker+1, 3*worker+2, 3*worker+3)
		service := f.With(planning.Outside{Geocoder: must(geocoder.New(geocoder.Config{Kind: geocoder.Nominatim, URL: f.server.URL, Rate: rate}))})
		tasks = append(tasks, func() { check(service.RunTask(f.ctx, planning.Task{Kind: planning.GeocodeTask, ID: depot.ID})) })
	}
	start := time.Now()
	var running sync.WaitGroup
	for _, task := range tasks {
		running.Go(task)
	}
	running.Wait()
	f.wantRequests(9)
	// A slow machine can only make a request later.
	for i, request := range f.server.Requests() {
		if after := request.At.Sub(start); after < time.Duration(i)*time.Second/rate {
			t.Errorf("request %d came after %v", i+1, after)
		}
	}
}

func TestReviewWithoutAGeocoderOrAGlobe(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.wantError(errOf(f.Review(f.ctx, f.depot.ID)), problem.ErrInvalid, "x and y")
	f.wantError(errOf(f.PlaceStop(f.ctx, f.stop("a").Key, millLane(1))), problem.ErrInvalid, "x and y")

	depot := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Ashby"}))
	must(f.CreateStop(f.ctx, depot.ID, planning.StopInput{ID: "1", Address: "1 Mill Lane"}))
	if review := must(f.Review(f.ctx, depot.ID)); review.Waiting != 0 || review.Stops[0].Why != "no geocoder is set up" {
		t.Errorf("got %+v", review)
	}
	f.wantError(f.LookUpAgain(f.ctx, depot.ID), problem.ErrInvalid, "--geocoder-url")
}
