package planning

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// schedulePublisher is the [Plan.PublishedBy] of a plan that a schedule published.
const schedulePublisher = "a schedule"

// settleScheduleRun gives a run whose plan has ended its outcome. It holds the
// depot's lock, so nobody can publish or edit between its check and its publishing.
func settleScheduleRun(ctx context.Context, tx store.Tx, run db.ListEndedScheduleRunsRow) error {
	plan, err := lockedPlan(ctx, tx, orZero(run.PlanID))
	removed := errors.Is(err, ErrNotFound)
	if err != nil && !removed {
		return err
	}
	if _, err := tx.LockOpenScheduleRun(ctx, run.ID); store.IsNoRows(err) {
		return nil // Another worker was first.
	} else if err != nil {
		return err
	}
	outcome, reason := RunFailed, ""
	switch {
	case removed:
		reason = "its plan was removed"
	case Status(plan.Status) == Failed:
		reason = plan.Failure
	case Status(plan.Status) != Done:
		reason = "its plan was " + plan.Status
	case plan.Published:
		outcome = RunPublished
	case !run.Publish || plan.PublishedAt != nil:
		outcome = RunDraft
	case slices.Contains(plan.Warnings, solver.OutOfTimeWarning):
		outcome, reason = RunDraft, solver.OutOfTimeWarning
	default:
		if outcome, reason, err = publishIfFree(ctx, tx, plan.ID, run.ScheduleID); err != nil {
			return err
		}
	}
	if plan.Fallback != "" && outcome != RunFailed {
		reason = strings.TrimPrefix(reason+"; "+wordFallback(plan.Fallback), "; ")
	}
	if plan.Unassigned > 0 {
		reason = strings.TrimPrefix(reason+"; "+wordUnassigned(int(plan.Unassigned)), "; ")
	}
	return tx.SettleScheduleRun(ctx, db.SettleScheduleRunParams{ID: run.ID, Outcome: string(outcome), Reason: reason, Unassigned: plan.Unassigned})
}

// publishIfFree publishes a schedule's plan, or says which other one of its day keeps it a draft.
func publishIfFree(ctx context.Context, tx store.Tx, id, scheduleID int64) (outcome RunOutcome, reason string, err error) {
	other, err := tx.GetPlanInTheWay(ctx, db.GetPlanInTheWayParams{ID: id, Publisher: schedulePublisher})
	switch {
	case store.IsNoRows(err):
		return RunPublished, "", publishAsSchedule(ctx, tx, id, scheduleID)
	case err != nil:
		return "", "", err
	case other.Automatic:
		return RunDraft, fmt.Sprintf("a later run published plan %d for this day", other.ID), nil
	case other.Published:
		return RunDraft, fmt.Sprintf("a person published plan %d for this day", other.ID), nil
	}
	return RunDraft, fmt.Sprintf("a person edited plan %d for this day", other.ID), nil
}

func publishAsSchedule(ctx context.Context, tx store.Tx, id, scheduleID int64) error {
	row, err := tx.GetSchedule(ctx, scheduleID)
	if err != nil {
		return err
	}
	if ctx, err = asSchedule(ctx, tx, toSchedule(row)); err != nil {
		return err
	}
	_, err = publishPlan(ctx, tx, id, schedulePublisher)
	return err
}
