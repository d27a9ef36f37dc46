package demo

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	historyDays = 28
	// dayTimeLimit is also the longest that a user's plan shares the machine with a day's search.
	dayTimeLimit = 200 * time.Millisecond
	idlePoll     = 500 * time.Millisecond
)

// AddHistory plans and publishes the working days of the four weeks before the company was added, but for
// those that it has already. It gives way to other plans, so call it in the background.
// It ends without an error if ctx ends, or if a user removes the company or leaves it nothing to plan.
func AddHistory(ctx context.Context, service *planning.Service) error {
	err := addHistory(ctx, service, dayTimeLimit)
	if err != nil && ctx.Err() == nil && !errors.Is(err, planning.ErrNotFound) && !errors.Is(err, problem.ErrInvalid) {
		return fmt.Errorf("add the demo's history: %w", err)
	}
	return nil
}

func addHistory(ctx context.Context, service *planning.Service, limit time.Duration) error {
	past, err := service.DemoPast(ctx)
	if err != nil {
		return err
	}
	for _, day := range history(past.Added, limit) {
		if slices.ContainsFunc(past.Planned, day.Settings.Date.Equal) {
			continue
		}
		if err := awaitIdle(ctx, service); err != nil {
			return err
		}
		if err := service.AddDemoDay(ctx, day); err != nil {
			return err
		}
	}
	return nil
}

// awaitIdle returns once no plan is queued or running.
func awaitIdle(ctx context.Context, service *planning.Service) error {
	for {
		if busy, err := service.AnyPlanPending(ctx); err != nil || !busy {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(idlePoll):
		}
	}
}

// absences names who is away, by the number of the working day from 0.
var absences = map[int][]string{
	2: {"Ben"}, 7: {"Elena"}, 8: {"Elena"}, 9: {"Elena", "Dev"}, 10: {"Elena"}, 11: {"Elena"}, 16: {"Amara"},
}

// history returns the working days before a date, oldest first. On each, up to a fifth of the customers order nothing.
func history(before time.Time, limit time.Duration) []planning.DemoDay {
	random := rand.New(rand.NewPCG(2, 2))
	customers := stops()
	var days []planning.DemoDay
	for date := before.AddDate(0, 0, -historyDays); date.Before(before); date = date.AddDate(0, 0, 1) {
		if date.Weekday() == time.Saturday || date.Weekday() == time.Sunday {
			continue
		}
		day := planning.DemoDay{
			Settings: planning.Settings{
				Date: date, Seed: planning.DefaultSeed, TimeLimit: limit, Stable: true, Tolerance: solver.DefaultTolerance,
			},
			Absent: absences[len(days)],
		}
		for _, i := range random.Perm(len(customers))[:1+random.IntN(len(customers)/5)] {
			day.Skipped = append(day.Skipped, customers[i].ID)
		}
		days = append(days, day)
	}
	return days
}
