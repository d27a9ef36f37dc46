// Package pgtest gives each test a database of its own, on a real Postgres.
//
// A test binary starts one server, on first use, and needs no TestMain to stop it. The
// variable EVENROUTE_POSTGRES_BIN chooses the version, as it does for the program.
package pgtest

import (
	"context"
	"fmt"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/migrations"
)

// New returns a pool on a new, migrated database. Both go when the test ends.
func New(t testing.TB) *pgxpool.Pool {
	t.Helper()
	return connect(t, URL(t))
}

// Empty is like [New], but no migration has run.
func Empty(t testing.TB) *pgxpool.Pool {
	t.Helper()
	return connect(t, clone(t, "template0"))
}

// URL returns the connection string of a new, migrated database, which goes when the test ends.
func URL(t testing.TB) string {
	t.Helper()
	if err := migrateTemplate(); err != nil {
		t.Fatalf("pgtest: %v", err)
	}
	return clone(t, template)
}

const template = "migrated"

var migrateTemplate = sync.OnceValue(func() error {
	address, err := create(template, "template0")
	if err != nil {
		return err
	}
	pool, err := pgxpool.New(context.Background(), address)
	if err != nil {
		return err
	}
	defer pool.Close()
	return migrations.Up(context.Background(), pool)
})

var clones atomic.Int64

func clone(t testing.TB, source string) string {
	t.Helper()
	name := fmt.Sprintf("test_%d", clones.Add(1))
	address, err := create(name, source)
	if err != nil {
		t.Fatalf("pgtest: %v", err)
	}
	t.Cleanup(func() {
		if err := execute("DROP DATABASE " + name + " WITH (FORCE)"); err != nil {
			t.Errorf("pgtest: %v", err)
		}
	})
	return address
}

func connect(t testing.TB, address string) *pgxpool.Pool {
	t.Helper()
	// pgx's default of four is too few for a test that runs River beside its own queries.
	pool, err := pgxpool.New(context.Background(), address+"&pool_max_conns=16")
	if err != nil {
		t.Fatalf("pgtest: %v", err)
	}
	t.Cleanup(pool.Close)
	return pool
}

// create copies the database source, and returns the copy's connection string.
func create(name, source string) (string, error) {
	server, err := serverURL()
	if err != nil {
		return "", err
	}
	address, err := url.Parse(server)
	if err != nil {
		return "", err
	}
	address.Path = "/" + name
	return address.String(), execute("CREATE DATABASE " + name + " TEMPLATE " + source + " STRATEGY file_copy")
}

func execute(statement string) error {
	server, err := serverURL()
	if err != nil {
		return err
	}
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, server)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, statement)
	return err
}
