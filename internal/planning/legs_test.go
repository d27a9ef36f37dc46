package planning_test

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/roads/roadstest"
)

func TestOnlyMissingLegsAreAskedFor(t *testing.T) {
	t.Parallel()
	f := newTown(t, 119, roadstest.Map{})
	if plan := f.gather(byRoad); plan.LegsFetched != 120*120 || plan.LegsWanted != 120*120 {
		t.Errorf("the plan counts %d of %d legs", plan.LegsFetched, plan.LegsWanted)
	}
	f.wantAsked("at first", 120*120)
	if counts := must(f.LegCounts(f.ctx)); counts.Legs != 120*120 || counts.Positions != 120 || counts.Bytes < 8*counts.Legs || counts.Oldest.IsZero() {
		t.Errorf("the counts are %+v", counts)
	}

	f.change("7", func(stop *planning.StopInput) { stop.Name = "Renamed" })
	f.gather(byRoad)
	f.wantAsked("with the same positions", 0)
	if n := f.count("matrix_versions"); n != 2 {
		t.Errorf("two plans with the same legs have %d matrices, want one of distances and one of durations", n)
	}

	f.grow(129)
	f.wantLegs(f.gather(byRoad), roadstest.Map{})
	f.wantAsked("with 10 new stops", 130*130-120*120)

	f.move("7", townPoint(500))
	f.move("8", townPoint(9))
	f.wantLegs(f.gather(planning.Settings{Roads: true, Measure: problem.Distance}), roadstest.Map{})
	f.wantAsked("with a stop at a new position, and one at another's", 129*129-128*128)
}

func TestRefreshAsksAgainAndChangesNoPlan(t *testing.T) {
	t.Parallel()
	f := newTown(t, 9, roadstest.Map{})
	before := f.gather(byRoad)
	river := roadstest.Map{Bridge: new(problem.LatLon(48.05, 11.001))}
	f.osrm.SetMap(river)
	f.wantLegs(f.gather(byRoad), roadstest.Map{})

	check(f.RefreshLegs(f.ctx))
	if counts := must(f.LegCounts(f.ctx)); counts != (planning.LegCounts{}) {
		t.Errorf("after a refresh the counts are %+v", counts)
	}
	after := f.gather(byRoad)
	f.wantLegs(after, river)
	f.wantLegs(before, roadstest.Map{})

	check(f.DeletePlan(f.ctx, after.ID))
	if n := f.count("matrix_versions"); n != 2 {
		t.Errorf("%d matrices are left, want the 2 of the earlier plans", n)
	}
	check(f.DeleteDepot(f.ctx, f.depot.ID))
	if n := f.count("leg_tiles") + f.count("matrix_versions"); n != 0 {
		t.Errorf("%d tiles and matrices outlive their depot", n)
	}
}

func TestLegsBelongToTheirRouterAndExpire(t *testing.T) {
	t.Parallel()
	f := newTown(t, 4, roadstest.Map{})
	f.gather(byRoad)
	f.osrm.Reset()
	f.Service = f.With(planning.Outside{Router: must(roads.New(roads.Config{URL: f.osrm.URL, Profile: "bike"}))})
	f.gather(byRoad)
	f.wantAsked("with another profile", 25)

	must(f.pool.Exec(f.ctx, "UPDATE leg_tiles SET used_at = now() - interval '1 year'"))
	f.gather(byRoad)
	f.wantAsked("with old legs that are still of use", 0)
	if kept, all := f.count("leg_tiles WHERE router LIKE '%bike'"), f.count("leg_tiles"); kept != 1 || all != 1 {
		t.Errorf("%d tiles are left, %d of them in use; want only that one", all, kept)
	}
}

// holdAfterOneTile starts the task of a plan with four tiles, and returns once the plan shows the one that the router lets through.
func (f *town) holdAfterOneTile(ctx context.Context, id int64) (release func(), ended <-chan error) {
	held, result := make(chan struct{}), make(chan error, 1)
	f.osrm.Fail(nil)
	f.osrm.FailAlways(roadstest.Hold(held))
	go func() { result <- f.RunTask(ctx, legsTask(id)) }()
	shown := errors.New("progress is shown")
	f.wantError(f.WatchPlan(f.ctx, id, func(live planning.LivePlan) error {
		if live.AwaitsLegs && live.LegsFetched > 0 {
			return shown
		}
		return nil
	}), shown)
	return func() { close(held) }, result
}

func TestATaskResumes(t *testing.T) {
	t.Parallel()
	f := newTown(t, 119, roadstest.Map{})
	id := f.queue(byRoad).PlanID
	ctx, crash := context.WithCancel(f.ctx)
	defer crash()
	_, ended := f.holdAfterOneTile(ctx, id)
	crash()
	f.wantError(<-ended, context.Canceled)
	fetched := f.reload(id).LegsFetched

	f.osrm.FailAlways(nil)
	f.osrm.Reset()
	check(f.RunTask(f.ctx, planning.Task{Kind: planning.RoadsTask, ID: id, Losses: 1}))
	f.wantAsked("after a crash", 120*120-fetched)
	plan := f.reload(id)
	if plan.AwaitsLegs || plan.LegsFetched != 120*120 || plan.LegsWanted != 120*120 {
		t.Errorf("the plan counts %d of %d legs, and waits: %t", plan.LegsFetched, plan.LegsWanted, plan.AwaitsLegs)
	}
	f.wantLegs(plan, roadstest.Map{})

	lost := f.queue(byRoad).PlanID
	check(f.RunTask(f.ctx, planning.Task{Kind: planning.RoadsTask, ID: lost, Losses: 4}))
	f.wantFailure(f.reload(lost), "broke off 4 times")
}

func TestATaskEndsWithItsPlan(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(*town, int64) error{
		"stopped":  func(f *town, id int64) error { return errOf(f.StopPlan(f.ctx, id)) },
		"removed":  func(f *town, id int64) error { return f.DeletePlan(f.ctx, id) },
		"no depot": func(f *town, _ int64) error { return f.DeleteDepot(f.ctx, f.depot.ID) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newTown(t, 119, roadstest.Map{})
			id := f.queue(byRoad).PlanID
			release, ended := f.holdAfterOneTile(f.ctx, id)
			check(end(f, id))
			release()
			if err := <-ended; err != nil || f.searchJobs() != 0 || f.count("matrix_versions") != 0 {
				t.Errorf("the task ended with %v, %d searches and %d matrices", err, f.searchJobs(), f.count("matrix_versions"))
			}
		})
	}
}

func TestALostWorkerThatReturnsChangesNothing(t *testing.T) {
	t.Parallel()
	f := newTown(t, 4, roadstest.Map{})
	id := f.queue(byRoad).PlanID
	// The first task's request is refused, but only once its successor has done the work.
	f.osrm.Fail(func(w http.ResponseWriter, r *http.Request) bool {
		if err := f.RunTask(f.ctx, planning.Task{Kind: planning.RoadsTask, ID: id, Losses: 1}); err != nil {
			t.Error(err)
		}
		return roadstest.Status(http.StatusForbidden)(w, r)
	})
	check(f.RunTask(f.ctx, legsTask(id)))
	if plan := f.reload(id); plan.Status != planning.Queued || plan.AwaitsLegs || f.searchJobs() != 1 {
		t.Errorf("the plan is %s (%s) with %d searches", plan.Status, plan.Failure, f.searchJobs())
	}
}

func TestThePlansOfAWhatIfShareTheirLegs(t *testing.T) {
	t.Parallel()
	f := newTown(t, 9, roadstest.Map{Islands: []problem.Point{townPoint(4)}})
	whatIf := must(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 5, byRoad))
	var workers sync.WaitGroup
	for _, plan := range whatIf.Plans {
		workers.Go(func() {
			if err := f.RunTask(f.ctx, legsTask(plan.ID)); err != nil {
				t.Error(err)
			}
		})
	}
	workers.Wait()
	f.wantAsked("for five plans at once", 100)
	if n := f.count("matrix_versions"); n != 2 {
		t.Errorf("they have %d matrices, want 2", n)
	}
	alone := f.search(whatIf.Plans[0].ID)
	if need := must(must(f.WhatIf(f.ctx, whatIf.ID)).Need(alone.Max)); need.Verdict != planning.Fewest {
		t.Errorf("the verdict is %s: a stop that nobody can reach must not call for more salesmen", need.Verdict)
	}
}

// BenchmarkLegs gathers the legs of 1,000 stops from the stand-in, again, and then with 10 more stops.
func BenchmarkLegs(b *testing.B) {
	for b.Loop() {
		f := newTown(b, 1000, roadstest.Map{})
		night := func(name string) {
			began := time.Now()
			f.gather(byRoad)
			asked := f.osrm.Counts()
			b.Logf("%s: %d cells in %d requests, %.2f s; %.1f MB of legs are stored",
				name, asked.Cells, asked.Requests, time.Since(began).Seconds(), float64(must(f.LegCounts(f.ctx)).Bytes)/1e6)
			f.osrm.Reset()
		}
		night("1,000 stops")
		night("the same")
		f.grow(1010)
		night("10 more")
		f.move("1", townPoint(2000))
		night("1 moved")
	}
}
