package planning

import (
	"context"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/store/db"
)

// Priority is a plan's place in the queue, by who waits for it. The lowest goes first.
type Priority int16

// The priorities. A schedule that someone runs by hand has that of a person.
const (
	PersonPriority Priority = iota
	WhatIfPriority
	SchedulePriority
)

// Priorities lists them all, the most urgent first.
var Priorities = []Priority{PersonPriority, WhatIfPriority, SchedulePriority}

func (p Priority) String() string { return [...]string{"person", "what_if", "schedule"}[p] }

// PriorityOf returns the priority of a plan that tx can see. A [Queue] gives it to each of the plan's jobs.
func PriorityOf(ctx context.Context, tx pgx.Tx, planID int64) (Priority, error) {
	priority, err := db.New(tx).GetPlanPriority(ctx, planID)
	return Priority(priority), found(err, "plan", planID)
}
