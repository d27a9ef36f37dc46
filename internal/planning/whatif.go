package planning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// MaxWhatIfSizes is how many fleet sizes one what-if may try.
const MaxWhatIfSizes = 20

// WhatIf is a set of plans that differ only in the number of salesmen.
type WhatIf struct {
	ID int64
	// Plans has at least one, and the fewest salesmen first.
	Plans []Plan
	// farthest is a round trip to one stop that no number of salesmen can shorten, or 0.
	farthest float64
}

// Verdict says how far a what-if answers "how many do we need?".
type Verdict string

// The verdicts.
const (
	// Fewest means that the size is enough, and that one fewer is proven not to be.
	Fewest Verdict = "fewest"
	// Enough means that the size is enough, and that no plan was found for a smaller one.
	Enough Verdict = "enough"
	// Undecided means that plans which can change the answer have yet to end.
	Undecided Verdict = "undecided"
	// TooFew means that no size that was tried is enough.
	TooFew Verdict = "too_few"
	// OutOfReach means that the round trip to one stop is over the limit by itself.
	OutOfReach Verdict = "out_of_reach"
)

// Need is how many salesmen keep every route within a limit.
type Need struct {
	Verdict Verdict
	// Plan is the one with that many. It is nil unless the verdict is Fewest or Enough.
	Plan *Plan
}

// Need finds the fewest salesmen who serve every stop that is not left out with a longest route of at most limit, in the plans' unit.
func (w WhatIf) Need(limit float64) (Need, error) {
	if !(limit > 0) || math.IsInf(limit, 0) {
		return Need{}, problem.Invalidf("the limit for the longest route must be a number above 0")
	}
	// Under rules, one more salesman may live nearer to that stop, or be quicker.
	if w.farthest > limit && !slices.ContainsFunc(w.Plans, func(p Plan) bool { return len(p.Rules) > 0 }) {
		return Need{Verdict: OutOfReach}, nil
	}
	ruledOut := 0 // the latest size that is proven too small
	for _, plan := range w.Plans {
		switch {
		case plan.Status.Pending():
			return Need{Verdict: Undecided}, nil
		case plan.Status != Done, plan.Unassigned > plan.LeftOut:
		case plan.Max <= limit && ruledOut == plan.Salesmen-1:
			return Need{Fewest, &plan}, nil
		case plan.Max <= limit:
			return Need{Enough, &plan}, nil
		case plan.LowerBound > limit:
			ruledOut = plan.Salesmen
		}
	}
	return Need{Verdict: TooFew}, nil
}

// CreateWhatIf queues a plan of the fleet's stops for each number of salesmen from one size to another.
// They have the terms of the fleet's salesmen in order, and any more those of the last. Absences and pins play no part.
// The plans stay out of lists of plans.
func (s *Service) CreateWhatIf(ctx context.Context, fleetID int64, from, to int, settings Settings) (WhatIf, error) {
	switch {
	case from < 1 || to < from || to > problem.MaxSalesmen:
		return WhatIf{}, problem.Invalidf("%d to %d salesmen is not a rising range between 1 and %d", from, to, problem.MaxSalesmen)
	case to-from >= MaxWhatIfSizes:
		return WhatIf{}, problem.Invalidf("%d to %d salesmen makes %d plans; the limit is %d", from, to, to-from+1, MaxWhatIfSizes)
	}
	settings.priority = WhatIfPriority
	return transactOnce(ctx, s.store, newWhatIfs, func(tx store.Tx) (WhatIf, error) {
		if _, err := lockFleet(ctx, tx, fleetID); err != nil {
			return WhatIf{}, err
		}
		id, err := tx.CreateWhatIf(ctx, fleetID)
		if err != nil {
			return WhatIf{}, err
		}
		for settings.Size = from; settings.Size <= to; settings.Size++ {
			plan, err := s.createPlan(ctx, tx, fleetID, settings)
			if err != nil {
				return WhatIf{}, err
			}
			if err := tx.JoinWhatIf(ctx, db.JoinWhatIfParams{ID: plan.ID, WhatIfID: id}); err != nil {
				return WhatIf{}, err
			}
		}
		whatIf, err := getWhatIf(ctx, tx.Queries, id)
		if err != nil {
			return WhatIf{}, err
		}
		return whatIf, recordWhatIf(ctx, tx, audit.Created, whatIf)
	})
}

// WhatIf returns one what-if.
func (s *Service) WhatIf(ctx context.Context, id int64) (WhatIf, error) {
	return getWhatIf(ctx, s.store.Queries, id)
}

// WhatIfs lists a fleet's what-ifs, newest first.
func (s *Service) WhatIfs(ctx context.Context, fleetID int64, paging Paging) (Page[WhatIf], error) {
	rows, err := s.store.ListPlansOfWhatIfs(ctx, db.ListPlansOfWhatIfsParams{
		FleetID: fleetID, Before: cmp.Or(paging.After, math.MaxInt64), RowLimit: paging.rowLimit(),
	})
	if err == nil && len(rows) == 0 {
		_, err = s.Fleet(ctx, fleetID)
	}
	return newPage(toWhatIfs(rows), paging, func(w WhatIf) int64 { return w.ID }), err
}

// DeleteWhatIf removes a what-if with its plans, which ends their searches.
func (s *Service) DeleteWhatIf(ctx context.Context, id int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		whatIf, err := getWhatIf(ctx, tx.Queries, id)
		if err != nil {
			return err
		}
		depot, err := lockDepot(ctx, tx, whatIf.Plans[0].DepotID)
		if err != nil {
			return err
		}
		if err := tx.DeleteWhatIf(ctx, id); err != nil {
			return err
		}
		if err := recordWhatIf(ctx, tx, audit.Removed, whatIf); err != nil {
			return err
		}
		return tx.PruneMatrixVersions(ctx, depot.ID)
	})
}

func getWhatIf(ctx context.Context, q *db.Queries, id int64) (WhatIf, error) {
	rows, err := q.ListWhatIfPlans(ctx, id)
	if err != nil {
		return WhatIf{}, err
	}
	if len(rows) == 0 {
		return WhatIf{}, notFound("what-if", id)
	}
	return toWhatIfs(rows)[0], nil
}

func toWhatIfs(rows []db.Plan) []WhatIf {
	var all []WhatIf
	for i, row := range rows {
		if i == 0 || *row.WhatIfID != *rows[i-1].WhatIfID {
			all = append(all, WhatIf{ID: *row.WhatIfID})
		}
		last := &all[len(all)-1]
		last.Plans = append(last.Plans, toPlan(row))
		if orZero(row.BoundLocation) > 0 {
			last.farthest = max(last.farthest, orZero(row.LowerBound))
		}
	}
	return all
}
