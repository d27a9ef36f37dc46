package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// waitingSessions lists Evenroute's own sessions that have written or locked a row, and wait for their client.
const waitingSessions = `
SELECT pid, (extract(epoch FROM state_change) * 1e6)::bigint AS changed, coalesce(bytes_processed, 0) AS copied
FROM pg_stat_activity AS session LEFT JOIN pg_stat_progress_copy USING (pid)
WHERE session.datname = current_database() AND usename = session_user AND application_name LIKE 'evenroute%'
    AND backend_xid IS NOT NULL AND wait_event_type = 'Client'`

// wait is a session at one point of its transaction. Any progress makes it another.
type wait struct {
	PID             int32
	Changed, Copied int64
}

// Stalls ends the transactions of processes that are paused or cut off, whose locks would otherwise
// last as long as their connections. Postgres's idle_in_transaction_session_timeout is no substitute:
// it misses a pause inside COPY, and would end a slow backup. Stalls is not safe for concurrent use.
type Stalls struct {
	store *Store
	since map[wait]time.Time
}

// WatchStalls returns a watch that has seen nothing yet.
func (s *Store) WatchStalls() *Stalls { return &Stalls{store: s} }

// End rolls back the transactions that earlier calls have seen stand still for the limit, and counts them.
func (s *Stalls) End(ctx context.Context, limit time.Duration) (ended int, err error) {
	rows, _ := s.store.Pool.Query(ctx, waitingSessions) // the rows carry the error
	waits, err := pgx.CollectRows(rows, pgx.RowToStructByPos[wait])
	if err != nil {
		return 0, err
	}
	before := s.since
	s.since = make(map[wait]time.Time, len(waits))
	for _, w := range waits {
		if s.since[w] = before[w]; s.since[w].IsZero() {
			s.since[w] = time.Now()
		}
	}
	for w, since := range s.since {
		if time.Since(since) < limit {
			continue
		}
		const end = "SELECT pg_terminate_backend(pid) FROM (" + waitingSessions + ") AS waiting WHERE (pid, changed, copied) = ($1, $2, $3)"
		tag, err := s.store.Pool.Exec(ctx, end, w.PID, w.Changed, w.Copied)
		if err != nil {
			return ended, err
		}
		ended += int(tag.RowsAffected())
	}
	return ended, nil
}
