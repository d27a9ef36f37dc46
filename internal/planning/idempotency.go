package planning

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

const (
	idempotencyKeyLife = 24 * time.Hour
	// Each new key clears this many that have expired, which keeps the table small without a job.
	prunedKeys = 100
)

// idempotency is a key with its owner, and the request that came with it. Both are hashed.
type idempotency struct{ key, request [sha256.Size]byte }

type idempotencyContextKey struct{}

// WithIdempotencyKey returns a context in which [Service.CreatePlan], [Service.ImprovePlan], [Service.CreateWhatIf]
// and [Service.RunScheduleNow] are safe to retry. For a day after one of them succeeds, a call with the same owner
// and key returns what it created, as that is now. The request must tell the method and its arguments: another is refused.
func WithIdempotencyKey(ctx context.Context, owner, key string, request []byte) context.Context {
	return context.WithValue(ctx, idempotencyContextKey{}, idempotency{
		key: sha256.Sum256(fmt.Appendf(nil, "%q %q", owner, key)), request: sha256.Sum256(request),
	})
}

// creatable is how to find a kind of thing again.
type creatable[T any] struct {
	id  func(T) int64
	get func(context.Context, *db.Queries, int64) (T, error)
}

var (
	newPlans        = creatable[Plan]{func(p Plan) int64 { return p.ID }, getPlan}
	newWhatIfs      = creatable[WhatIf]{func(w WhatIf) int64 { return w.ID }, getWhatIf}
	newScheduleRuns = creatable[ScheduleRun]{func(r ScheduleRun) int64 { return r.ID }, getScheduleRun}
)

// transactOnce is [transact] under the context's idempotency key, if it has one. The key is
// stored in create's transaction, so a failure leaves it unused, and a retry waits for the outcome.
func transactOnce[T any](ctx context.Context, st *store.Store, kind creatable[T], create func(store.Tx) (T, error)) (T, error) {
	once, ok := ctx.Value(idempotencyContextKey{}).(idempotency)
	if !ok {
		return transact(ctx, st, create)
	}
	return transact(ctx, st, func(tx store.Tx) (created T, err error) {
		claimed, err := tx.ClaimIdempotencyKey(ctx, db.ClaimIdempotencyKeyParams{
			KeyHash: once.key[:], RequestHash: once.request[:], LifeSeconds: idempotencyKeyLife.Seconds(),
		})
		if err != nil {
			return created, err
		}
		if claimed == 0 {
			return kind.replay(ctx, tx, once)
		}
		if created, err = create(tx); err != nil {
			return created, err
		}
		if err := tx.SettleIdempotencyKey(ctx, db.SettleIdempotencyKeyParams{KeyHash: once.key[:], CreatedID: kind.id(created)}); err != nil {
			return created, err
		}
		return created, tx.PruneIdempotencyKeys(ctx, prunedKeys)
	})
}

func (kind creatable[T]) replay(ctx context.Context, tx store.Tx, once idempotency) (created T, err error) {
	first, err := tx.GetIdempotencyKey(ctx, once.key[:])
	if err != nil {
		return created, err
	}
	if !bytes.Equal(first.RequestHash, once.request[:]) {
		return created, problem.Invalidf("this idempotency key was used for another request; a new request needs a new key")
	}
	if created, err = kind.get(ctx, tx.Queries, first.CreatedID); errors.Is(err, ErrNotFound) {
		return created, fmt.Errorf("%w: what this idempotency key created has been removed; a new key creates it anew", ErrConflict)
	}
	return created, err
}

func getPlan(ctx context.Context, q *db.Queries, id int64) (Plan, error) {
	row, err := q.GetPlan(ctx, id)
	return toPlan(row), found(err, "plan", id)
}

func getScheduleRun(ctx context.Context, q *db.Queries, id int64) (ScheduleRun, error) {
	row, err := q.GetScheduleRun(ctx, id)
	return toScheduleRun(row), found(err, "run", id)
}
