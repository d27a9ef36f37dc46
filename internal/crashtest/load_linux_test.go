package crashtest

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"evenroute/internal/auth"
)

const (
	// importStops is the size of each file that a load imports.
	importStops = 200
	loadPause   = 100 * time.Millisecond
)

// client uses a server's API.
type client struct{ origin, token string }

func (c *company) client(server *process) client {
	c.t.Helper()
	token, err := auth.New(c.pool).CreateToken(c.t.Context(), fmt.Sprint("process ", server.cmd.Process.Pid), auth.Planner)
	check(c.t, err)
	return client{server.origin(), token}
}

// post returns the reply's id, if it has one, and whether the request was accepted.
func (c client) post(ctx context.Context, path, contentType, body string) (id int64, accepted bool) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.origin+"/api/v1"+path, strings.NewReader(body))
	if err != nil {
		return 0, false
	}
	request.Header.Set("Authorization", "Bearer "+c.token)
	request.Header.Set("Content-Type", contentType)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, false
	}
	defer response.Body.Close()
	var reply struct{ ID int64 }
	err = json.NewDecoder(response.Body).Decode(&reply)
	return reply.ID, err == nil && response.StatusCode/100 == 2
}

func (c client) importFile(ctx context.Context, depotID int64, name string) (accepted bool) {
	_, accepted = c.post(ctx, fmt.Sprintf("/depots/%d/stops/import", depotID), "text/csv", stopsFile(name, importStops))
	return accepted
}

// load asks for plans and imports files, whatever happens to the server, and remembers which were accepted.
type load struct {
	*company
	// depotID is where the files go.
	depotID int64
	tries   atomic.Int64

	mu      sync.Mutex
	plans   []int64
	imports []string
}

func (c *company) newLoad() *load { return &load{company: c, depotID: c.addFleet(3).DepotID} }

// put loads a server until stop.
func (l *load) put(api client) (stop func()) {
	ctx, cancel := context.WithCancel(l.t.Context())
	var running sync.WaitGroup
	running.Go(func() {
		for ; ctx.Err() == nil; time.Sleep(loadPause) {
			name := fmt.Sprint("file", l.tries.Add(1))
			id, planned := api.post(ctx, "/plans", "application/json", fmt.Sprintf(`{"fleet_id": %d, "time_limit_seconds": 0.1}`, l.fleet.ID))
			imported := api.importFile(ctx, l.depotID, name)
			l.mu.Lock()
			if planned {
				l.plans = append(l.plans, id)
			}
			if imported {
				l.imports = append(l.imports, name)
			}
			l.mu.Unlock()
		}
	})
	l.t.Cleanup(running.Wait)
	return func() { cancel(); running.Wait() }
}

// awaitMore waits until a few more plans and files have been accepted.
func (l *load) awaitMore() {
	l.t.Helper()
	accepted := func() (plans, imports int) {
		l.mu.Lock()
		defer l.mu.Unlock()
		return len(l.plans), len(l.imports)
	}
	plansBefore, importsBefore := accepted()
	await(l.t, "the server to accept requests", func() bool {
		plans, imports := accepted()
		return plans >= plansBefore+3 && imports >= importsBefore+3
	})
}

// strike calls blow while a result is half written, and a new plan or an import too.
func (l *load) strike(blow func()) {
	l.t.Helper()
	l.awaitMore()
	defer l.holdWrites("plan_history")()
	l.awaitWriter("plan_history")
	defer l.holdWrites("audit_entries")() // the last table that either writes to
	l.awaitWriter("audit_entries")
	blow()
}

// wantNothingLost waits for the queue to empty. Call it once the load has stopped.
func (l *load) wantNothingLost() {
	l.t.Helper()
	l.await("(SELECT) AS once WHERE NOT EXISTS (SELECT FROM plans WHERE finished_at IS NULL)")
	l.wantNone("plans that did not get done", "plans WHERE status <> 'done'")
	l.wantNone("accepted plans that are gone", "unnest($1::bigint[]) AS accepted WHERE accepted NOT IN (SELECT id FROM plans)", l.plans)
	l.wantWholePlans()
	l.wantNone("accepted imports that are gone", "unnest($1::text[]) AS accepted WHERE accepted || '-0' NOT IN (SELECT id FROM stops)", l.imports)
	l.wantNone("imports that are half written",
		"(SELECT FROM stops WHERE id LIKE 'file%' GROUP BY split_part(id, '-', 1) HAVING count(*) <> $1) AS files", importStops)
}
