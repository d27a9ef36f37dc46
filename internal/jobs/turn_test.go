package jobs

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// queueScheduled has a new schedule come due, and returns its plan's id.
func (f *fixture) queueScheduled() (id int64) {
	f.t.Helper()
	ctx, now := f.t.Context(), time.Now()
	input := planning.ScheduleInput{Timing: planning.Timing{Time: "02:30", Zone: "UTC"}, Settings: planning.Settings{TimeLimit: 50 * time.Millisecond}}
	schedule, err := f.service.CreateSchedule(ctx, f.fleetID, input, now)
	f.check(err)
	f.check(f.service.TickSchedules(ctx, schedule.NextRun))
	f.check(f.pool.QueryRow(ctx, "SELECT plan_id FROM schedule_runs WHERE schedule_id = $1", schedule.ID).Scan(&id))
	return id
}

func (f *fixture) wantOrder(want ...int64) {
	f.t.Helper()
	for _, id := range want {
		f.wantEnd(id, "")
	}
	var got []int64
	f.check(f.pool.QueryRow(f.t.Context(), "SELECT array_agg(id ORDER BY finished_at) FROM plans").Scan(&got))
	if !slices.Equal(got, want) {
		f.t.Errorf("the plans ended in the order %v, want %v", got, want)
	}
}

func TestPeopleGoBeforeWhatIfsAndSchedules(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	scheduled := f.queueScheduled()
	whatIf, err := f.service.CreateWhatIf(t.Context(), f.fleetID, 2, 2, planning.Settings{TimeLimit: 50 * time.Millisecond})
	f.check(err)
	person := f.queue()
	byHand, err := f.service.RunScheduleNow(t.Context(), 1, time.Now())
	f.check(err)
	f.work(Config{})
	f.wantOrder(person, byHand.PlanID, whatIf.Plans[0].ID, scheduled)
}

func TestARecoveredPlanKeepsItsPriority(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queueScheduled()
	f.exec("UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 minute'")
	f.work(Config{})
	f.wantEnd(id, "")
	f.await("river_job WHERE args->>'generation' = '2' AND priority = 3")
}

func TestAPlansTaskHasItsPriority(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	task := planning.Task{Kind: planning.RoadsTask, ID: f.queueScheduled()}
	f.enqueue(task)
	f.await("river_job WHERE kind = 'task' AND priority = 3")
}

func TestOneScheduledPlanMakesWayForAPerson(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first, second := f.queueScheduled(), f.queueScheduled()
	// Both scheduled plans search until they are released, and so does the one that starts anew.
	var searches atomic.Int32
	release := make(chan struct{})
	config := Config{solve: func(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
		if searches.Add(1); options.Seed == 0 {
			select {
			case <-release:
			case <-ctx.Done():
			}
		}
		return solver.Solve(ctx, p, options)
	}}
	f.exec("UPDATE plans SET seed = 0")
	f.work(config)
	f.work(config)
	f.await("plans WHERE status = 'running' HAVING count(*) = 2")

	person, err := f.service.CreatePlan(t.Context(), f.fleetID, planning.Settings{Seed: 1, TimeLimit: 50 * time.Millisecond})
	f.check(err)
	f.wantEnd(person.ID, "")
	close(release)
	f.wantEnd(first, "")
	f.wantEnd(second, "")
	if n := searches.Load(); n != 4 {
		t.Errorf("there were %d searches, want one for each plan and one that was resumed", n)
	}
	f.await("river_job WHERE state = 'completed' AND attempt = 1 AND errors IS NULL HAVING count(*) = 3")
}

func TestPlansDivideTheThreads(t *testing.T) {
	t.Parallel()
	for want, config := range map[int]Config{6: {Threads: 6}, 2: {Threads: 7, Workers: 3}, 1: {Threads: 2, Workers: 4}} {
		f := newFixture(t)
		var got atomic.Int32
		config.solve = func(ctx context.Context, p *problem.Problem, options solver.Options) (solver.Result, error) {
			got.Store(int32(options.Threads))
			return solver.Solve(ctx, p, options)
		}
		f.work(config)
		if f.wantEnd(f.queue(), ""); int(got.Load()) != want {
			t.Errorf("%d threads for %d plans gave each %d, want %d", config.Threads, config.Workers, got.Load(), want)
		}
	}
}
