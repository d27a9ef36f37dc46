package planning_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
	"evenroute/internal/store"
)

var (
	townDepot = problem.LatLon(48, 11)
	byRoad    = planning.Settings{Roads: true}
)

// townPoint is the position of stop i. They are scattered over 8 km around the depot.
func townPoint(i int) problem.Point {
	return problem.LatLon(float64(47_964_000+i*7_919%72_001)/1e6, float64(10_946_000+i*37_781%108_001)/1e6)
}

// town is a fixture on the globe, with a router. Its stops have the ids 1, 2 and so on, and the names "Stop 1" and so on.
type town struct {
	*fixture
	osrm *roadstest.Server
}

func newTown(t testing.TB, stops int, world roadstest.Map) *town {
	t.Helper()
	pool, osrm := pgtest.New(t), roadstest.New(t, world)
	service := planning.New(store.New(pool), must(jobs.NewQueue(pool))).With(planning.Outside{Router: osrm.Client()})
	f := &town{&fixture{Service: service, t: t, ctx: t.Context(), pool: pool}, osrm}
	f.depot = must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Yard", Metric: problem.Geographic, Point: &townDepot}))
	f.grow(stops)
	f.fleet = must(f.CreateFleet(f.ctx, f.depot.ID, planning.FleetInput{Name: "Vans", Detour: 1.25, Salesmen: []planning.Salesman{{Name: "Ann"}, {Name: "Bo"}}}))
	return f
}

// grow adds stops until there are so many.
func (f *town) grow(stops int) {
	csv := []byte("id,name,lat,lon\n")
	for i := 1; i <= stops; i++ {
		csv = fmt.Appendf(csv, "%d,Stop %[1]d,%f,%f\n", i, townPoint(i).Y, townPoint(i).X)
	}
	must(f.ImportStops(f.ctx, f.depot.ID, "stops.csv", csv, planning.ImportOptions{}))
}

func (f *town) change(id string, edit func(*planning.StopInput)) {
	stop := f.stop(id)
	edit(&stop.StopInput)
	must(f.UpdateStop(f.ctx, stop.Key, stop.StopInput))
}

func (f *town) move(id string, to problem.Point) {
	f.change(id, func(stop *planning.StopInput) { stop.Point = &to })
}

func legsTask(planID int64) planning.Task { return planning.Task{Kind: planning.RoadsTask, ID: planID} }

// gather creates a plan, and does a worker's part up to its search.
func (f *town) gather(settings planning.Settings) planning.Plan {
	id := f.queue(settings).PlanID
	check(f.RunTask(f.ctx, legsTask(id)))
	return f.reload(id)
}

func (f *town) reload(id int64) planning.Plan { return must(f.LivePlan(f.ctx, id)).Plan }

func (f *town) searchJobs() int { return f.count("river_job WHERE kind = 'plan'") }

// wantAsked checks how many cells the router has given since the last call.
func (f *town) wantAsked(when string, cells int) {
	f.t.Helper()
	if got := f.osrm.Counts().Cells; got != cells {
		f.t.Errorf("%s, the router gave %d cells, want %d", when, got, cells)
	}
	f.osrm.Reset()
}

// wantLegs holds each leg between a plan's depot and stops against the map.
func (f *town) wantLegs(plan planning.Plan, world roadstest.Map) {
	f.t.Helper()
	p := must(f.RunProblem(f.ctx, planning.Run{PlanID: plan.ID}))
	for i, from := range p.Locations {
		for j, to := range p.Locations {
			want, seconds := world.Leg(*from.Point, *to.Point)
			if p.TravelUnit == problem.Seconds {
				want = seconds
			}
			if got := p.Travel(i, j); math.Abs(got-want) > 1e-6 {
				f.t.Fatalf("plan %d has %g %s from %s to %s, want %g", plan.ID, got, p.TravelUnit, from.ID, to.ID, want)
			}
		}
	}
}

func (f *town) wantFailure(plan planning.Plan, parts ...string) {
	f.t.Helper()
	if plan.Status != planning.Failed || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(plan.Failure, part) }) {
		f.t.Errorf("the plan is %s (%s), want a failure with %q", plan.Status, plan.Failure, parts)
	}
}

// wantUnassigned takes, by stop id, a part of each reason.
func (f *town) wantUnassigned(id int64, want map[string]string) {
	f.t.Helper()
	plan, result, err := f.Plan(f.ctx, id)
	check(err)
	if len(result.Unassigned) != len(want) || plan.Unassigned != len(want) || result.StopCount() != plan.Stops-len(want) {
		f.t.Fatalf("plan %d serves %d of %d stops, counts %d unassigned and lists %v; want %q", id, result.StopCount(), plan.Stops, plan.Unassigned, result.Unassigned, want)
	}
	for _, stop := range result.Unassigned {
		if part, ok := want[stop.ID]; !ok || !strings.Contains(stop.Reason, part) {
			f.t.Errorf("plan %d says that %s %s; want %q", id, stop.ID, stop.Reason, want)
		}
	}
}
