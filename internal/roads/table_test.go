package roads_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/remote"
	"evenroute/internal/roads"
	"evenroute/internal/roads/roadstest"
)

var river = roadstest.Map{Bridge: &problem.Point{X: 11.05, Y: 48.2}}

// scatter returns positions on both sides of the river, with the six decimals that a router keeps.
func scatter(seed uint64, n int) []problem.Point {
	random := rand.New(rand.NewPCG(seed, 8))
	points := make([]problem.Point, n)
	for i := range points {
		points[i] = problem.LatLon(float64(48e6+random.IntN(1e5))/1e6, float64(11e6+random.IntN(1e5))/1e6)
	}
	return points
}

func discard(roads.Tile) error { return nil }

// wantTable checks that each leg comes once, and as the map has it.
func wantTable(t *testing.T, client *roads.Client, world roadstest.Map, from, to []problem.Point) {
	t.Helper()
	seen := map[[2]int]bool{}
	err := client.Table(t.Context(), from, to, func(tile roads.Tile) error {
		for i := range tile.Metres {
			for j := range tile.Metres[i] {
				cell := [2]int{tile.Row + i, tile.Column + j}
				metres, seconds := world.Leg(from[cell[0]], to[cell[1]])
				if seen[cell] || tile.Metres[i][j] != metres || tile.Seconds[i][j] != seconds {
					return fmt.Errorf("cell %v, seen before %t, is %g m in %g s, want %g in %g", cell, seen[cell], tile.Metres[i][j], tile.Seconds[i][j], metres, seconds)
				}
				seen[cell] = true
			}
		}
		return nil
	})
	if err != nil || len(seen) != len(from)*len(to) {
		t.Fatalf("got %d of %d × %d cells: %v", len(seen), len(from), len(to), err)
	}
}

func TestNewRefusesBadSettings(t *testing.T) {
	t.Parallel()
	for _, config := range []roads.Config{{}, {URL: "osrm:5000"}, {URL: "http://localhost", Profile: "../x"}, {URL: "http://localhost", Profile: "a b"}} {
		if _, err := roads.New(config); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%+v: got %v", config, err)
		}
	}
}

func TestTablesOfAnyShape(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ rows, columns, requests int }{{0, 5, 0}, {1, 1, 1}, {100, 100, 1}, {101, 101, 4}, {3, 250, 3}, {250, 3, 3}} {
		router := roadstest.New(t, river)
		wantTable(t, router.Client(), river, scatter(1, c.rows), scatter(1, c.columns))
		if got := router.Counts(); got.Requests != c.requests || got.Cells != c.rows*c.columns {
			t.Errorf("%+v: the router counts %+v", c, got)
		}
	}
}

func TestNullIsNoLeg(t *testing.T) {
	t.Parallel()
	points := scatter(1, 4)
	points = append(points, points[0], problem.Point{X: -0.000001, Y: 0.000002})
	world := roadstest.Map{Islands: points[1:2], DeadEnds: points[2:3]}
	wantTable(t, roadstest.New(t, world).Client(), world, points, points)
}

func TestTilesShrinkToWhatTheRouterTakes(t *testing.T) {
	t.Parallel()
	for _, limit := range []int{1, 7, 60} {
		world := roadstest.Map{MaxTable: limit}
		router := roadstest.New(t, world)
		wantTable(t, router.Client(), world, scatter(1, 5*limit), scatter(2, 4*limit+1))
		// Each request under way is refused once for each halving, and no later one is.
		if got := router.Counts(); got.Requests-got.Tables > roads.Concurrency*4 {
			t.Errorf("limit %d: too many refusals: %+v", limit, got)
		}
	}
}

func TestTilesShrinkForAProxyThatLimitsURLs(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, river)
	router.FailAlways(func(w http.ResponseWriter, r *http.Request) bool {
		return len(r.RequestURI) > 2000 && roadstest.Status(http.StatusRequestURITooLong)(w, r)
	})
	wantTable(t, router.Client(), river, scatter(1, 100), scatter(2, 100))
}

func TestTheLongestURLFitsCommonLimits(t *testing.T) {
	t.Parallel()
	points := make([]problem.Point, 200)
	for i := range points {
		points[i] = problem.LatLon(-16-float64(i)/1e4, -179.5)
	}
	router := roadstest.New(t, roadstest.Map{})
	router.FailAlways(func(_ http.ResponseWriter, r *http.Request) bool {
		if len(r.RequestURI) > 7000 {
			t.Errorf("the URL has %d bytes", len(r.RequestURI))
		}
		return false
	})
	wantTable(t, router.Client(), roadstest.Map{}, points[:100], points[100:])
}

func TestATableSurvivesPassingFailures(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, river)
	router.Fail(roadstest.Slow, roadstest.CutOff, roadstest.TooManyRequests(0), roadstest.Status(http.StatusBadGateway))
	client, err := roads.New(roads.Config{URL: router.URL, Patience: remote.Patience{Timeout: time.Second, Attempts: 10, Backoff: time.Millisecond}})
	if err != nil {
		t.Fatal(err)
	}
	wantTable(t, client, river, scatter(1, 5), scatter(2, 5))
}

func TestFailuresOfTheRouterGiveTheReason(t *testing.T) {
	t.Parallel()
	const ends = `"sources":[{},{}],"destinations":[{},{}]`
	for want, failure := range map[string]roadstest.Failure{
		"answered 503 Service Unavailable (tried 5 times)": roadstest.Status(503),
		"answered 429 Too Many Requests (tried 5 times)":   roadstest.TooManyRequests(0),
		"answered 400 Bad Request":                         roadstest.Status(400),
		"cut its reply off":                                roadstest.CutOff,
		`refused a request with "NoTable": "No table"`:     roadstest.Reply(400, `{"code":"NoTable","message":"No table"}`),
		`refused a request with "InvalidQuery"`:            roadstest.Reply(200, `{"code":"InvalidQuery"}`),
		`refused a request with "TooBig"`:                  roadstest.Reply(400, `{"code":"TooBig"}`),
		`refused a request with "NoSegment"`:               roadstest.Reply(400, `{"code":"NoSegment","message":"coordinate 99"}`),
		"does not answer as OSRM does":                     roadstest.Reply(200, `{"status":"fine"}`),
		"gives durations but no distances":                 roadstest.Reply(200, `{"code":"Ok","durations":[[0,1],[1,0]],`+ends+`}`),
		"not the 2 by 2 asked for":                         roadstest.Reply(200, `{"code":"Ok","durations":[[0,1],[1]],"distances":[[0,1],[1,0]],`+ends+`}`),
	} {
		router := roadstest.New(t, river)
		router.FailAlways(failure)
		err := router.Client().Table(t.Context(), scatter(1, 2), scatter(1, 2), discard)
		if !errors.Is(err, roads.ErrRouter) || !strings.HasPrefix(err.Error(), "the router at "+router.URL+" ") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRequestsRunTogetherUpToALimit(t *testing.T) {
	t.Parallel()
	router, release := roadstest.New(t, river), make(chan struct{})
	router.FailAlways(roadstest.Hold(release))
	go func() {
		for router.Counts().Requests < roads.Concurrency && t.Context().Err() == nil {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(50 * time.Millisecond) // for any request beyond the limit to arrive
		close(release)
	}()
	wantTable(t, router.Client(), river, scatter(1, 1), scatter(2, 1000))
	if got := router.Counts().Busiest; got != roads.Concurrency {
		t.Errorf("%d requests at once", got)
	}
}

func TestTheCallersOwnEndIsNoFailureOfTheRouter(t *testing.T) {
	t.Parallel()
	router, full := roadstest.New(t, river), errors.New("the disk is full")
	from, to, calls := scatter(1, 1), scatter(2, 3000), 0
	err := router.Client().Table(t.Context(), from, to, func(roads.Tile) error { calls++; return full })
	if !errors.Is(err, full) || errors.Is(err, roads.ErrRouter) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = router.Client().Table(ctx, from, to, func(roads.Tile) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) || errors.Is(err, roads.ErrRouter) {
		t.Errorf("cancelled: got %v", err)
	}
}

func TestAPositionWithoutARoadSpoilsOnlyItsOwnLegs(t *testing.T) {
	t.Parallel()
	p := scatter(1, 4)
	world := roadstest.Map{Radius: 500, Snaps: map[problem.Point]problem.Point{p[1]: {}, p[3]: {}}}
	client := roadstest.New(t, world).Client()
	roadless := func(q problem.Point) bool { return q == p[1] || q == p[3] }
	for _, sides := range [][2][]problem.Point{{p, p}, {p[1:2], p}, {p, p[3:]}, {p[1:2], p[3:]}} {
		from, to := sides[0], sides[1]
		err := client.Table(t.Context(), from, to, func(tile roads.Tile) error {
			for i := range from {
				for j := range to {
					want, _ := world.Leg(from[i], to[j])
					if roadless(from[i]) || roadless(to[j]) {
						want = math.Inf(1)
					}
					if tile.Metres[i][j] != want || (tile.FromSnaps[i] > 0) != roadless(from[i]) || (tile.ToSnaps[j] > 0) != roadless(to[j]) {
						t.Errorf("cell %d, %d of %+v: want %g", i, j, tile, want)
					}
				}
			}
			return nil
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func TestASnapIsMeasuredWhereTheRouterGivesOnlyTheLocation(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, river)
	router.Fail(roadstest.Reply(200, `{"code":"Ok","durations":[[0]],"distances":[[0]],"sources":[{"location":[0,1]}],"destinations":[{"location":[0,1]}]}`))
	survey, err := router.Client().Survey(t.Context(), []roads.Place{{}}, func(int) {})
	if err != nil || math.Round(survey.Places[0].Snap/1000) != 111 {
		t.Errorf("got %+v, %v; want a snap of one degree", survey, err)
	}
}
