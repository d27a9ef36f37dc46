package planning_test

import (
	"testing"

	"evenroute/internal/planning"
)

func (f *fixture) setPaused(id int64, paused bool, now string) (planning.Schedule, error) {
	in := must(f.Schedule(f.ctx, id)).ScheduleInput
	in.Paused = paused
	return f.UpdateSchedule(f.ctx, id, in, instant(now))
}

func TestAPausedScheduleRunsOnlyByHandAndMakesUpForNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.nightly("2030-01-01 00:00", fourInUTC, false).ID
	must(f.setPaused(id, true, "2030-01-01 01:00"))
	f.tickTogether(instant("2030-01-03 04:00"))
	f.wantRuns(id)
	must(f.RunScheduleNow(f.ctx, id, instant("2030-01-03 09:00")))

	if s := must(f.setPaused(id, false, "2030-01-04 05:00")); s.Paused || !s.NextRun.Equal(instant("2030-01-05 04:00")) {
		t.Errorf("once resumed, the schedule is %+v", s)
	}
	f.tickTogether(instant("2030-01-05 04:00"))
	f.wantRuns(id, "01-03 planning", "01-05 planning")
}

func TestAScheduleWhoseMatrixIsGoneCanBePausedButNotResumed(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	in := planning.DefaultSchedule()
	in.Timing, in.Settings.MatrixID = fourInUTC, f.matrix(string(matrixOfThree.Data)).ID
	id := must(f.CreateSchedule(f.ctx, f.fleet.ID, in, instant("2030-01-01 00:00"))).ID
	check(f.DeleteMatrix(f.ctx, in.Settings.MatrixID))

	if s, err := f.setPaused(id, true, "2030-01-01 01:00"); err != nil || !s.Paused {
		t.Errorf("pausing gives %+v, %v", s, err)
	}
	f.wantError(errOf(f.setPaused(id, false, "2030-01-01 02:00")), planning.ErrNotFound, "matrix")
	in.Paused, in.Settings.MatrixID = true, 99
	f.wantError(errOf(f.UpdateSchedule(f.ctx, id, in, instant("2030-01-01 02:00"))), planning.ErrNotFound, "matrix 99")
}
