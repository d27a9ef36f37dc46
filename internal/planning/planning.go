// Package planning holds the use cases that pages, the API and jobs share. Each
// method checks its input and is one transaction. A user's fault matches
// [problem.ErrInvalid], and a missing thing [ErrNotFound].
package planning

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/geocoder"
	"evenroute/internal/roads"
	"evenroute/internal/store"
)

// ErrNotFound means that the thing asked for does not exist. Its message is safe to show.
var ErrNotFound = errors.New("not found")

// IsOutage reports whether a use case failed because the database is away, so that it is worth trying again.
func IsOutage(err error) bool { return store.IsOutage(err) }

// Queue hands runs and tasks to workers. It keeps this package apart from the jobs, which call it.
type Queue interface {
	// Enqueue adds a job for run if, and only if, tx commits.
	Enqueue(ctx context.Context, tx pgx.Tx, run Run) error
	// EnqueueTask does the same for a task.
	EnqueueTask(ctx context.Context, tx pgx.Tx, task Task) error
}

// Service is safe for concurrent use.
//
// Whatever changes a depot's stops, fleets or matrices, or snapshots them,
// locks the depot's row first.
type Service struct {
	store *store.Store
	queue Queue
	// These are nil unless the operator has chosen one.
	router   *roads.Client
	geocoder *geocoder.Client
}

// New returns a service that keeps its data in st.
func New(st *store.Store, queue Queue) *Service { return &Service{store: st, queue: queue} }

// Outside is the services that the operator has chosen. Each may be nil.
type Outside struct {
	Router   *roads.Client
	Geocoder *geocoder.Client
}

// With returns a service on the same data that asks the outside ones.
func (s *Service) With(outside Outside) *Service {
	return &Service{store: s.store, queue: s.queue, router: outside.Router, geocoder: outside.Geocoder}
}

// transact returns what fn does, once its transaction has committed.
func transact[T any](ctx context.Context, st *store.Store, fn func(store.Tx) (T, error)) (T, error) {
	var result T
	err := st.InTx(ctx, func(tx store.Tx) (err error) {
		result, err = fn(tx)
		return err
	})
	if err != nil {
		var zero T
		return zero, err
	}
	return result, nil
}

func convert[From, To any](from []From, fn func(From) To) []To {
	to := make([]To, len(from))
	for i, v := range from {
		to[i] = fn(v)
	}
	return to
}

func notFound(kind string, id any) error { return fmt.Errorf("%s %#v was %w", kind, id, ErrNotFound) }

// found turns the error of a query without a row into [ErrNotFound].
func found(err error, kind string, id any) error {
	if store.IsNoRows(err) {
		return notFound(kind, id)
	}
	return err
}
