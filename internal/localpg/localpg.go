// Package localpg runs the built-in Postgres: a real server, as a child of this
// process, that listens only on a private Unix socket.
//
// Any number of processes may open one folder. The first is the owner, and runs the
// server. The others are guests; when the owner leaves, one of them takes its place.
package localpg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	// pollInterval paces the waits for a lock, and for Postgres to start or stop.
	pollInterval = 10 * time.Millisecond
	// watchInterval is how long a folder may be without a server before one is started.
	watchInterval = 250 * time.Millisecond
	// guestGrace is how long a leaving owner waits for its guests. A short command ends
	// within it; a long one takes over.
	guestGrace = 3 * time.Second
)

// Config says where the data lives and what serves it.
type Config struct {
	// Dir is the data folder, created if need be. The default is [DefaultDir].
	Dir string
	// BinDir holds postgres and initdb. The default is to search the system.
	BinDir string
	// Download allows a checksummed download where the system has no suitable Postgres.
	Download bool
	// Disposable gives up safety against a power cut for speed.
	Disposable bool
	// Logger defaults to [slog.Default].
	Logger *slog.Logger
}

// Instance is one process's hold on the Postgres of a folder.
type Instance struct {
	config  Config
	cluster *cluster
	owner   *flock.Flock // held by the process that runs the server
	guests  *flock.Flock // shared by all that use it
	server  *postmaster  // nil for a guest

	stopWatching context.CancelFunc
	watched      chan struct{}
}

// Open returns once the folder's Postgres accepts connections, creating and starting it
// if need be. It is kept running until Close; ctx bounds only the start.
func Open(ctx context.Context, config Config) (*Instance, error) {
	config.Logger = cmp.Or(config.Logger, slog.Default())
	c, err := newCluster(config.Dir)
	if err != nil {
		return nil, fmt.Errorf("built-in Postgres: %w", err)
	}
	in := &Instance{
		config:  config,
		cluster: c,
		owner:   flock.New(filepath.Join(c.dir, "owner.lock")),
		guests:  flock.New(filepath.Join(c.dir, "guests.lock")),
		watched: make(chan struct{}),
	}
	if err := in.join(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("built-in Postgres in %s: %w", c.dir, err), in.unlock())
	}
	ctx, in.stopWatching = context.WithCancel(context.WithoutCancel(ctx))
	go in.watch(ctx)
	return in, nil
}

// URL is the superuser's connection string. It stays the same when the owner changes.
func (in *Instance) URL() string { return in.cluster.url() }

// Dir is the absolute path of the data folder.
func (in *Instance) Dir() string { return in.cluster.dir }

// Close lets go of the folder. If this process runs the server, it stops it cleanly.
func (in *Instance) Close() error {
	in.stopWatching()
	<-in.watched
	if in.server == nil {
		return in.unlock()
	}
	// Holding the guests' lock alone keeps newcomers from a server that is going down.
	err := in.guests.Unlock()
	ctx, cancel := context.WithTimeout(context.Background(), guestGrace)
	defer cancel()
	_, _ = in.guests.TryLockContext(ctx, pollInterval) // a guest that stays will take over
	return errors.Join(err, in.server.stop(), in.unlock())
}

func (in *Instance) unlock() error {
	return errors.Join(in.owner.Unlock(), in.guests.Unlock())
}

// join becomes the owner, or waits until the owner's server is ready.
func (in *Instance) join(ctx context.Context) error {
	if _, err := in.guests.TryRLockContext(ctx, pollInterval); err != nil {
		return err
	}
	return poll(ctx, func() (bool, error) {
		if err := in.serveIfFree(ctx); err != nil {
			return false, err
		}
		_, ready := in.cluster.status()
		return ready && in.cluster.listening(), nil
	})
}

// watch starts the server again if it dies, or if its owner leaves.
func (in *Instance) watch(ctx context.Context) {
	defer close(in.watched)
	for wait := watchInterval; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		wait = watchInterval
		if err := in.serveIfFree(ctx); err != nil && ctx.Err() == nil {
			in.config.Logger.Error("the built-in Postgres stopped, and would not start again", "error", err)
			wait = 20 * watchInterval
		}
	}
}

// serveIfFree starts the server, unless this process or another is running it.
func (in *Instance) serveIfFree(ctx context.Context) error {
	if in.server != nil && !in.server.hasExited() {
		return nil
	}
	in.server = nil
	if free, err := in.owner.TryLock(); err != nil || !free {
		return err
	}
	major, err := in.cluster.major()
	if err != nil {
		return err
	}
	bin, err := newFinder(in.config).find(ctx, major)
	if err != nil {
		return err
	}
	if major == 0 {
		if err := in.cluster.create(ctx, bin, in.config.Disposable); err != nil {
			return err
		}
	}
	in.server, err = startPostmaster(ctx, in.cluster, bin, in.config.Disposable)
	return err
}

// poll calls done until it says so or fails, or ctx ends.
func poll(ctx context.Context, done func() (bool, error)) error {
	for {
		if ok, err := done(); ok || err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pollInterval):
		}
	}
}
