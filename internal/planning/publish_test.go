package planning_test

import (
	"slices"
	"sync"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// finishedWith returns the id of a finished plan for today with the given routes.
func (f *fixture) finishedWith(settings planning.Settings, routes ...[]int) int64 {
	run := f.queue(settings)
	_, result := f.start(run, routes...)
	check(f.FinishRun(f.ctx, run, result, noJob))
	return run.PlanID
}

func TestOnePlanIsPublishedForAFleetAndDate(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.wantError(errOf(f.PublishPlan(f.ctx, f.queue(planning.Settings{}).PlanID, "")), problem.ErrInvalid, "queued")
	tomorrow := f.finishedWith(planning.Settings{Date: planning.Today().AddDate(0, 0, 1)}, []int{1, 2}, []int{3})
	must(f.PublishPlan(f.ctx, tomorrow, "desk"))

	var racing sync.WaitGroup
	for range 3 {
		id := f.finishedWith(planning.Settings{}, []int{1, 2}, []int{3})
		racing.Go(func() { must(f.PublishPlan(f.ctx, id, "desk")) })
	}
	racing.Wait()
	plan := must(f.PublishedPlan(f.ctx, f.fleet.ID, planning.Today()))
	if n := f.count("plans WHERE published"); n != 2 || plan.PublishedBy != "desk" {
		t.Errorf("%d plans are published, today's by %q; want one for each day", n, plan.PublishedBy)
	}
	f.wantError(f.DeletePlan(f.ctx, plan.ID), problem.ErrInvalid, "published")
	must(f.UnpublishPlan(f.ctx, plan.ID))
	f.wantError(errOf(f.PublishedPlan(f.ctx, f.fleet.ID, planning.Today())), planning.ErrNotFound)
	f.wantError(planning.Plan{Status: planning.Done, FleetID: 1, WhatIfID: 1}.CheckPublishable(), problem.ErrInvalid, "what-if")
}

func TestALinkShowsOneRouteAndFollowsPublishing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first := f.finishedWith(planning.Settings{}, []int{1, 2}, []int{3})
	f.wantError(errOf(f.CreateRouteLinks(f.ctx, first, 0)), problem.ErrInvalid, "not published")
	must(f.PublishPlan(f.ctx, first, ""))
	links := must(f.CreateRouteLinks(f.ctx, first, 0))
	ann, bo := links[0], links[1]

	check(f.TickStop(f.ctx, ann.Secret, "b", true))
	f.wantError(f.TickStop(f.ctx, ann.Secret, "c", true), problem.ErrInvalid, "not on your route")
	if progress := must(f.Progress(f.ctx, first)); progress.Done != 1 || len(progress.Routes[0].Ticks) != 1 {
		t.Errorf("progress = %+v, want one tick of Ann's", progress)
	}

	second := f.finishedWith(planning.Settings{}, []int{1}, []int{2, 3})
	must(f.PublishPlan(f.ctx, second, ""))
	if h := must(f.Handout(f.ctx, bo.Secret)); h.Salesman != "Bo" || len(h.Route.Stops) != 2 || !h.Ticked["b"] || h.Ticked["c"] {
		t.Errorf("Bo sees %+v, want b, ticked, and c", h)
	}

	check(f.RevokeRouteLink(f.ctx, second, bo.SalesmanID))
	f.wantError(errOf(f.Handout(f.ctx, bo.Secret)), planning.ErrNotFound)
	must(f.Handout(f.ctx, ann.Secret))
	must(f.pool.Exec(f.ctx, "UPDATE route_links SET expires_at = now()"))
	f.wantError(f.TickStop(f.ctx, ann.Secret, "a", true), planning.ErrNotFound)
}

func TestComparingTellsWhoGainsAndLoses(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	from := f.finishedWith(planning.Settings{}, []int{3, 2}, []int{1})
	to := f.finishedWith(planning.Settings{}, []int{3}, []int{1, 2})
	c := must(f.ComparePlans(f.ctx, from, to))
	// Ann's 10 + √109 + 3 falls to 20, and Bo's 10 rises to 12.
	if c.Moved != 1 || c.Added+c.Dropped != 0 || *c.Max > -3.44 || *c.Max < -3.45 || *c.Routes[1].Length != 2 {
		t.Errorf("got %+v, with a change in max of %g", c, *c.Max)
	}
	if want := []planning.Handover{{ID: "b", Name: "Beta", Other: "Bo"}}; !slices.Equal(c.Routes[0].Loses, want) || len(c.Routes[1].Gains) != 1 {
		t.Errorf("got %+v", c.Routes)
	}
	counted := f.finishedWith(planning.Settings{Measure: problem.Stops}, []int{3}, []int{1, 2})
	if c := must(f.ComparePlans(f.ctx, from, counted)); c.Max != nil || c.Total != nil {
		t.Error("a number of stops was subtracted from a distance")
	}
}
