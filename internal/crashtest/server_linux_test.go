package crashtest

import (
	"syscall"
	"testing"
	"time"
)

// serveFolder runs a server with its built-in Postgres, which is stopped before the folder is removed.
func serveFolder(t *testing.T, dir string, args ...string) *process {
	t.Helper()
	server := evenroute.start(t, "EVENROUTE_DATA_DIR="+dir, append([]string{"serve"}, args...)...)
	t.Cleanup(func() {
		if !server.hasExited() {
			server.stop()
		}
	})
	return server
}

// folderURL is the address of a folder's Postgres, which some server must be running.
func folderURL(t *testing.T, dir string) string {
	t.Helper()
	guest := openPostgres(t, dir)
	check(t, guest.Close())
	return guest.URL()
}

func TestAServerWithItsOwnPostgresLosesNothing(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	server := serveFolder(t, dir)
	server.origin()
	c := companyAt(t, folderURL(t, dir))
	load := c.newLoad()
	for _, blow := range []func(){
		func() { server.kill() },
		func() { // As in a power cut, Postgres gets no time to stop.
			server.pause()
			signalPostgres(t, dir, syscall.SIGKILL)
			server.kill()
		},
		func() { server.stop() },
	} {
		stop := load.put(c.client(server))
		load.strike(blow)
		stop()
		server = serveFolder(t, dir)
		server.origin()
		c.pool.Reset()
	}
	load.wantNothingLost()
}

func TestAServerPausedInAnImportLosesTheDepotsLock(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	c.start("worker")
	server := c.start("serve", "--workers=0")
	api, release := c.client(server), c.holdWrites("stops")
	accepted := make(chan bool, 1)
	go func() { accepted <- api.importFile(t.Context(), c.fleet.DepotID, "file") }()
	c.awaitWriter("stops")
	server.pause()
	release()

	began := time.Now()
	id := c.queue(shortLimit)
	t.Logf("the depot was free after %.1f s", time.Since(began).Seconds())
	c.awaitResult(id)

	server.signal(syscall.SIGCONT)
	if <-accepted || c.count("stops") != companyStops {
		t.Error("the import was not undone and refused")
	}
	if !api.importFile(t.Context(), c.fleet.DepotID, "file") {
		t.Error("the server refuses the file a second time")
	}
}
