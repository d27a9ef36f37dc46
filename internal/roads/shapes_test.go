package roads_test

import (
	"errors"
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/roads/roadstest"
)

func wantShapes(t *testing.T, world roadstest.Map, points []problem.Point, without ...int) roadstest.Counts {
	t.Helper()
	router := roadstest.New(t, world)
	shapes, err := router.Client().Shapes(t.Context(), points)
	if err != nil || len(shapes) != max(len(points)-1, 0) {
		t.Fatalf("got %d shapes for %d points: %v", len(shapes), len(points), err)
	}
	for i, got := range shapes {
		want := world.Shape(points[i], points[i+1])
		if slices.Contains(without, i) {
			want = nil
		} else if len(want) == 1 {
			want = append(want, want[0])
		}
		if !slices.Equal(got, want) {
			t.Errorf("leg %d: got %v, want %v", i, got, want)
		}
	}
	return router.Counts()
}

func TestShapesComeInChunks(t *testing.T) {
	t.Parallel()
	for points, requests := range map[int]int{0: 0, 1: 0, 2: 1, 100: 1, 101: 2, 700: 8} {
		if got := wantShapes(t, river, scatter(1, points)); got.Requests != requests || got.Legs != max(points-1, 0) {
			t.Errorf("%d points: the router counts %+v", points, got)
		}
	}
	wantShapes(t, roadstest.Map{MaxRoute: 3}, scatter(1, 20))
}

// The drive passes b on its way to c, stays at c, and comes by b again.
func TestShapesAreCutWhereADriveCrossesItself(t *testing.T) {
	t.Parallel()
	a, b, c := problem.LatLon(48, 11), problem.LatLon(48, 11.01), problem.LatLon(48.01, 11.01)
	wantShapes(t, roadstest.Map{}, []problem.Point{a, c, c, b, a, b, c, a, a})
}

func TestALegWithoutAWayHasNoShape(t *testing.T) {
	t.Parallel()
	p := scatter(1, 12)
	wantShapes(t, roadstest.Map{Islands: p[3:4], DeadEnds: p[8:9]}, p, 2, 3, 8)

	near := problem.LatLon(p[1].Y+0.001, p[1].X)
	world := roadstest.Map{Snaps: map[problem.Point]problem.Point{p[1]: near, p[5]: problem.LatLon(47, 11)}}
	wantShapes(t, world, p, 4, 5)
	world.Radius = 500
	wantShapes(t, world, p, 4, 5)
}

func TestShapesRefuseAFaultyReply(t *testing.T) {
	t.Parallel()
	const ends = `"waypoints":[{"location":[11,48]},{"location":[11,48]}]`
	for _, body := range []string{
		`{"code":"Ok","routes":[],` + ends + `}`,
		`{"code":"Ok","routes":[{"geometry":"_p~iF~ps|U"}],` + ends + `}`,
		`{"code":"Ok","routes":[{"geometry":{"coordinates":[]}}],` + ends + `}`,
		`{"code":"Ok","routes":[{"geometry":{"coordinates":[[11,148]]}}],` + ends + `}`,
		`{"code":"Ok","routes":[{"geometry":{"coordinates":[[11,48]]}}],"waypoints":[{},{}]}`,
	} {
		router := roadstest.New(t, river)
		router.Fail(roadstest.Reply(200, body))
		if _, err := router.Client().Shapes(t.Context(), scatter(1, 2)); !errors.Is(err, roads.ErrRouter) {
			t.Errorf("%s: got %v", body, err)
		}
	}
}
