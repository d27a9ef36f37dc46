package planning_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

func instant(text string) time.Time { return must(time.Parse("2006-01-02 15:04", text)) }

// nightly creates, at the given time in UTC, a schedule that publishes.
func (f *fixture) nightly(created string, timing planning.Timing, nextDay bool) planning.Schedule {
	in := planning.DefaultSchedule()
	in.Timing, in.NextDay, in.Publish = timing, nextDay, true
	return must(f.CreateSchedule(f.ctx, f.fleet.ID, in, instant(created)))
}

func (f *fixture) wantRuns(id int64, want ...string) {
	f.t.Helper()
	var got []string
	for _, run := range slices.Backward(must(f.ScheduleRuns(f.ctx, id, planning.Paging{})).Items) {
		got = append(got, strings.TrimSpace(fmt.Sprintln(run.PlanDate.Format("01-02"), run.Outcome, run.Reason)))
	}
	if !slices.Equal(got, want) {
		f.t.Errorf("got the runs %q, want %q", got, want)
	}
}

func (f *fixture) finishPlan(id int64) int64 {
	run := planning.Run{PlanID: id, Generation: 1}
	_, result := f.start(run, []int{1, 2}, []int{3})
	check(f.FinishRun(f.ctx, run, result, noJob))
	return id
}

// tickTogether ticks as four servers would.
func (f *fixture) tickTogether(now time.Time) {
	var servers sync.WaitGroup
	for range 4 {
		servers.Go(func() {
			if err := f.TickSchedules(f.ctx, now); err != nil {
				f.t.Error(err)
			}
		})
	}
	servers.Wait()
}

var fourInUTC = planning.Timing{Time: "04:00", Zone: "UTC"}

func TestScheduleRunsOnceOnEachDate(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		timing planning.Timing
		// The first is when it is created, and the others are its runs. All are in UTC.
		times []string
	}{
		"clocks go forward": {planning.Timing{Time: "02:30", Zone: "Europe/Berlin"}, []string{"2030-03-29 12:00", "2030-03-30 01:30", "2030-03-31 01:00", "2030-04-01 00:30"}},
		"clocks go back":    {planning.Timing{Time: "02:30", Zone: "Europe/Berlin"}, []string{"2030-10-25 12:00", "2030-10-26 00:30", "2030-10-27 00:30", "2030-10-28 01:30"}},
		"no midnight":       {planning.Timing{Time: "00:00", Zone: "America/Santiago"}, []string{"2024-09-07 12:00", "2024-09-08 04:00", "2024-09-09 03:00"}},
		"local weekdays":    {planning.Timing{Time: "01:00", Zone: "Pacific/Kiritimati", Weekdays: []string{"mon", "Fri"}}, []string{"2030-01-01 12:00", "2030-01-03 11:00", "2030-01-06 11:00"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			f.nightly(c.times[0], c.timing, false)
			for before, at := range c.times[1:] {
				for _, offset := range []time.Duration{-time.Second, 0, time.Hour, 2 * time.Hour} {
					f.tickTogether(instant(at).Add(offset))
					want := before + 1
					if offset < 0 {
						want = before
					}
					if runs, plans, jobs := f.count("schedule_runs"), f.count("plans"), f.count("river_job WHERE kind = 'plan'"); runs != want || plans != want || jobs != want {
						t.Fatalf("%v from %s: %d runs, %d plans and %d jobs, want %d of each", offset, at, runs, plans, jobs, want)
					}
				}
			}
		})
	}
}

func TestScheduleMakesUpOnlyDatesThatMatter(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	same, next := f.nightly("2030-01-01 00:00", fourInUTC, false), f.nightly("2030-01-01 00:00", fourInUTC, true)
	f.tickTogether(instant("2030-01-03 15:00"))
	const missed = " missed no worker ran until the day was over"
	f.wantRuns(same.ID, "01-01"+missed, "01-02"+missed, "01-03 planning")
	f.wantRuns(next.ID, "01-02"+missed, "01-03 planning", "01-04 planning")
}

func TestScheduleMovedLaterDoesNotRunTwice(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	s := f.nightly("2030-01-01 00:00", fourInUTC, false)
	s = must(f.UpdateSchedule(f.ctx, s.ID, s.ScheduleInput, instant("2030-01-01 04:01"))) // The due run is kept.
	f.tickTogether(instant("2030-01-01 04:02"))
	s.Time = "09:00"
	if s = must(f.UpdateSchedule(f.ctx, s.ID, s.ScheduleInput, instant("2030-01-01 05:00"))); !s.NextRun.Equal(instant("2030-01-02 09:00")) {
		t.Errorf("the next run is at %v", s.NextRun)
	}
	f.tickTogether(instant("2030-01-01 09:00"))
	f.wantRuns(s.ID, "01-01 planning")
}

func TestScheduleLeavesPeoplesPlansAlone(t *testing.T) {
	t.Parallel()
	now := instant("2030-01-01 04:00")
	for want, c := range map[string]struct {
		meanwhile func(*fixture)
		published int64
	}{
		"published": {func(*fixture) {}, 2},
		"draft a person published plan 1 for this day": {func(f *fixture) {
			must(f.UnpublishPlan(f.ctx, 1))
			must(f.PublishPlan(f.ctx, 1, "dispatcher"))
		}, 1},
		"draft a person edited plan 3 for this day": {func(f *fixture) {
			must(f.EditPlan(f.ctx, 1, planning.Edit{StopID: "a", Route: 2}))
		}, 1},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			s := f.nightly("2030-01-01 00:00", fourInUTC, false)
			f.tickTogether(now)
			f.finishPlan(1)
			f.tickTogether(now)
			second := must(f.RunScheduleNow(f.ctx, s.ID, now))
			c.meanwhile(f)
			f.finishPlan(second.PlanID)
			f.tickTogether(now)
			f.wantRuns(s.ID, "01-01 published", "01-01 "+want)
			if got := must(f.PublishedPlan(f.ctx, f.fleet.ID, second.PlanDate)); got.ID != c.published || !got.Stable {
				t.Errorf("plan %d is published (stable: %t), want the stable plan %d", got.ID, got.Stable, c.published)
			}
		})
	}
}

func TestScheduleDoesNotPublishAPlanThatRanOutOfTime(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	s, now := f.nightly("2030-01-01 00:00", fourInUTC, false), instant("2030-01-01 04:00")
	f.tickTogether(now)
	f.finishPlan(1)
	f.tickTogether(now)

	second := must(f.RunScheduleNow(f.ctx, s.ID, now))
	run := planning.Run{PlanID: second.PlanID, Generation: 1}
	_, result := f.start(run, []int{1, 3}, []int{2})
	result.OutOfTime = true
	check(f.FinishRun(f.ctx, run, result, noJob))
	f.tickTogether(now)

	f.wantRuns(s.ID, "01-01 published", "01-01 draft "+solver.OutOfTimeWarning)
	if got := must(f.PublishedPlan(f.ctx, f.fleet.ID, second.PlanDate)); got.ID != 1 {
		t.Errorf("plan %d is published, want the earlier plan 1", got.ID)
	}
}

func TestScheduleFailuresNeedAttention(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	s := f.nightly("2030-01-01 00:00", fourInUTC, true)
	now, today, tomorrow := instant("2030-01-01 04:00"), instant("2030-01-01 00:00"), instant("2030-01-02 00:00")
	wantFailure := func(reason string) {
		t.Helper()
		first := must(f.Overview(f.ctx, today))[0].Attention[0]
		if (first.Kind == planning.ScheduleFailed) != (reason != "") || !strings.Contains(first.Text, reason) {
			t.Errorf("the first concern is %v, want the failure %q", first, reason)
		}
	}
	must(f.SetAbsent(f.ctx, f.fleet.ID, tomorrow, []int64{f.fleet.Salesmen[0].ID, f.fleet.Salesmen[1].ID}))
	f.tickTogether(now)
	wantFailure(`Wed 2 Jan failed: all salesmen of "Vans" are absent`)

	must(f.SetAbsent(f.ctx, f.fleet.ID, tomorrow, []int64{}))
	run := planning.Run{PlanID: must(f.RunScheduleNow(f.ctx, s.ID, now)).PlanID, Generation: 1}
	must(f.StartRun(f.ctx, run))
	check(f.FailRun(f.ctx, run, "out of memory"))
	f.tickTogether(now)
	wantFailure("out of memory")

	must(f.pool.Exec(f.ctx, "UPDATE stops SET active = false"))
	if got := must(f.RunScheduleNow(f.ctx, s.ID, now)); got.Outcome != planning.RunNothingToPlan || got.PlanID != 0 {
		t.Errorf("without stops, the run is %+v", got)
	}
	wantFailure("")
}

func TestScheduleRefusesBadTiming(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for reason, timing := range map[string]planning.Timing{
		`"24:00" is not a time`:      {Time: "24:00", Zone: "UTC"},
		`"Berlin" is not a time zon`: {Time: "02:30", Zone: "Berlin"},
		`"Local" is not a time zone`: {Time: "02:30", Zone: "Local"},
		`"" is not a time zone`:      {Time: "02:30"},
		"at least one weekday":       {Time: "02:30", Zone: "UTC", Weekdays: []string{}},
		`"Moon" is not one of`:       {Time: "02:30", Zone: "UTC", Weekdays: []string{"Moon"}},
	} {
		f.wantError(errOf(f.CreateSchedule(f.ctx, f.fleet.ID, planning.ScheduleInput{Timing: timing}, time.Now())), problem.ErrInvalid, reason)
	}
}
