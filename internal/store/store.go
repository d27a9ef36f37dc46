// Package store reaches Postgres. Its queries are generated into package db from sql/queries.
package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/store/db"
)

// Store runs queries on a pool, each in a transaction of its own.
type Store struct {
	*db.Queries
	Pool *pgxpool.Pool
}

// Tx runs queries in one transaction.
type Tx struct {
	*db.Queries
	// Conn lets a library, such as the job queue, join the transaction.
	Conn pgx.Tx
}

// Open connects to the database at url, and does not migrate it.
func Open(ctx context.Context, url string) (*Store, error) {
	config, err := poolConfig(url)
	if err != nil {
		return nil, fmt.Errorf("open the database: %w", err)
	}
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, fmt.Errorf("open the database: %w", err)
	}
	if err := pool.Ping(ctx); err != nil {
		pool.Close()
		return nil, fmt.Errorf("reach the database: %w", err)
	}
	return New(pool), nil
}

// New returns a store on pool.
func New(pool *pgxpool.Pool) *Store { return &Store{Queries: db.New(pool), Pool: pool} }

// Close closes the pool, once its connections have come back.
func (s *Store) Close() { s.Pool.Close() }

// InTx commits what fn does, or nothing if fn fails.
func (s *Store) InTx(ctx context.Context, fn func(Tx) error) error {
	return s.inTx(ctx, pgx.TxOptions{}, fn)
}

// InReadTx lets all of fn's queries see the database at one moment.
func (s *Store) InReadTx(ctx context.Context, fn func(Tx) error) error {
	return s.inTx(ctx, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, fn)
}

func (s *Store) inTx(ctx context.Context, options pgx.TxOptions, fn func(Tx) error) error {
	return pgx.BeginTxFunc(ctx, s.Pool, options, func(tx pgx.Tx) error {
		return fn(Tx{Queries: s.WithTx(tx), Conn: tx})
	})
}

// IsNoRows reports whether err is that of a query that found no row.
func IsNoRows(err error) bool { return errors.Is(err, pgx.ErrNoRows) }

// Violates reports whether err is a breach of the named constraint.
func Violates(err error, constraint string) bool {
	pgErr, ok := errors.AsType[*pgconn.PgError](err)
	return ok && pgErr.ConstraintName == constraint
}
