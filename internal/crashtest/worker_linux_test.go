package crashtest

import (
	"fmt"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/solver"
)

const (
	// longLimit lets a test catch a plan in mid-run.
	longLimit  = 6 * time.Second
	shortLimit = 100 * time.Millisecond
)

func (c *company) checkpoint(id int64) solver.Result {
	c.t.Helper()
	checkpoint, err := c.service.RunCheckpoint(c.t.Context(), planning.Run{PlanID: id})
	if err != nil || len(checkpoint.History) == 0 {
		c.t.Fatalf("plan %d has no checkpoint: %v", id, err)
	}
	return checkpoint
}

// inMidRun calls act while a new plan is searched for. However slow the test is, the plan cannot end before.
func (c *company) inMidRun(act func()) (id int64) {
	c.t.Helper()
	defer c.holdWrites("plan_history")()
	id = c.queue(longLimit)
	c.awaitCheckpoint(id)
	act()
	return id
}

// awaitTakeover waits until a plan has started again, and logs how long that took. docs/recovery.md quotes it.
func (c *company) awaitTakeover(id int64) {
	c.t.Helper()
	began := time.Now()
	c.await("plans WHERE id = $1 AND generation = 2 AND started_at IS NOT NULL", id)
	c.t.Logf("taken over after %.1f s", time.Since(began).Seconds())
}

// wantResumed knows a search that began again by its history, which would not start as the checkpoint's does.
func wantResumed(t *testing.T, result *exporter.Plan, checkpoint solver.Result) {
	t.Helper()
	if result.Max > checkpoint.Max {
		t.Errorf("the max is %g, and the checkpoint's was %g", result.Max, checkpoint.Max)
	}
	if got, want := result.History[0], checkpoint.History[0]; got.Seconds != want.Elapsed.Seconds() || got.Max != want.Max {
		t.Errorf("the history starts with %+v, and the checkpoint's with %+v", got, want)
	}
}

func TestAKilledWorkersPlanIsResumed(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	killed := c.start("worker")
	id := c.inMidRun(killed.kill)
	checkpoint, other := c.checkpoint(id), c.start("worker")
	c.awaitTakeover(id)
	wantResumed(t, c.awaitResult(id), checkpoint)
	other.stop()
	if killed.results() != 0 || other.results() != 1 {
		t.Errorf("the workers stored %d and %d results", killed.results(), other.results())
	}
}

func TestAStoppedWorkerHandsItsPlanOn(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	id, stopped := c.queue(time.Hour), c.start("worker")
	c.awaitCheckpoint(id)
	stopped.stop()
	c.wantNone("plans that are not back in the queue", "plans WHERE status <> 'queued'")
	checkpoint := c.checkpoint(id)

	c.start("worker")
	c.await("plans WHERE status = 'running'")
	_, err := c.service.StopPlan(t.Context(), id)
	check(t, err)
	wantResumed(t, c.awaitResult(id), checkpoint)
	c.wantNone("plans that were taken for lost", "plans WHERE generation > 1")
}

// It wakes with its time up, so the first thing that it wants is to store a result.
func TestAPausedWorkerCannotEndItsSuccessorsRun(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	paused := c.start("worker")
	id := c.inMidRun(paused.pause)
	other := c.start("worker")
	c.awaitTakeover(id)
	paused.signal(syscall.SIGCONT)
	c.awaitResult(id)
	other.stop()

	c.awaitResult(c.queue(shortLimit))
	paused.stop()
	if log := paused.output(); paused.results() != 1 || strings.Contains(log, fmt.Sprintf(`"plan done" plan=%d `, id)) || other.results() != 1 {
		t.Error("each worker should have stored one result, and the paused one the later plan's")
	}
}

func TestAWorkerPausedWhileStoringAResultLosesItsLocks(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	release := c.holdWrites("plan_history")
	id, paused := c.queue(shortLimit), c.start("worker")
	c.awaitWriter("plan_history")
	other := c.start("worker")
	other.awaitOutput("waiting for plans")
	paused.pause()
	release()
	c.awaitTakeover(id)
	result := c.awaitResult(id)
	other.stop()

	paused.signal(syscall.SIGCONT)
	c.awaitResult(c.queue(shortLimit))
	if again := c.awaitResult(id); !reflect.DeepEqual(again, result) {
		t.Errorf("the result has changed, from a max of %g to %g", result.Max, again.Max)
	}
	if paused.stop(); paused.results() != 1 {
		t.Errorf("the paused worker stored %d results, want only the later plan's", paused.results())
	}
}

func TestAPanicInTheSolverFailsThatPlanAlone(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	beside := c.queue(time.Hour)
	worker := faultyEvenroute.start(t, "DATABASE_URL="+c.url, "worker", "--workers=2", "--threads=8")
	c.awaitCheckpoint(beside)

	unlucky, err := c.service.CreatePlan(t.Context(), c.addFleet(unluckyStops).ID, planning.Settings{TimeLimit: time.Hour})
	check(t, err)
	if plan, _ := c.awaitEnd(unlucky.ID); plan.Status != planning.Failed || plan.Failure != "the solver broke down: a planted bug" {
		t.Errorf("the plan is %s: %s", plan.Status, plan.Failure)
	}
	_, err = c.service.StopPlan(t.Context(), beside)
	check(t, err)
	c.awaitResult(beside)
	c.awaitResult(c.queue(shortLimit))
	if worker.stop(); !strings.Contains(worker.output(), "csaplus.(*chain).anneal") {
		t.Error("the log does not say where the panic was")
	}
}

// The test stands in for the kernel, which kills a process that takes too much memory, and for its supervisor.
func TestAPlanThatKeepsKillingItsWorkerFailsAlone(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	killer, innocent := c.queue(time.Hour), c.queue(time.Hour)
	const running = "plans WHERE id = $1 AND status = 'running' AND generation = $2"
	const waiting = "plans WHERE id = $1 AND status = 'queued' AND heartbeat_at > now() - interval '10 s'"
	stopInnocent := func() {
		_, err := c.service.StopPlan(t.Context(), innocent)
		check(t, err)
	}
	for generation := 1; generation <= 4; generation++ {
		worker := c.start("worker", "--workers=2")
		if generation <= 2 {
			c.await(running, innocent, generation)
			c.awaitCheckpoint(innocent)
		}
		await(t, "the killer's turn", func() bool {
			if c.count(waiting, killer) > 0 { // for the innocent plan, which would take its hour
				stopInnocent()
			}
			return c.count(running, killer, generation) > 0
		})
		worker.kill()
		// Other tests wait out the silence.
		c.exec(`UPDATE river_job SET attempted_at = attempted_at - interval '1 minute';
			UPDATE plans SET heartbeat_at = heartbeat_at - interval '1 minute'`)
	}

	c.start("worker", "--workers=2")
	if plan, _ := c.awaitEnd(killer); plan.Status != planning.Failed || !strings.Contains(plan.Failure, "its worker was lost 4 times") {
		t.Errorf("the plan is %s: %s", plan.Status, plan.Failure)
	}
	stopInnocent()
	c.awaitResult(innocent)
	c.wantNone("innocent plans that were blamed more than twice", "plans WHERE id = $1 AND losses > 2", innocent)
}
