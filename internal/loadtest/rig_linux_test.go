package loadtest

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"evenroute/internal/jobs"
	"evenroute/internal/localpg"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/migrations"
)

// The fleet that the figures are for.
const (
	fleetStops    = 200
	fleetSalesmen = 8
)

func BenchmarkLoad(b *testing.B) {
	program := filepath.Join(b.TempDir(), "evenroute")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", program, "evenroute/cmd/evenroute").CombinedOutput(); err != nil {
		b.Fatalf("go build: %v\n%s", err, output)
	}
	for _, scenario := range []struct {
		name string
		run  func(*rig)
	}{{"Night", night}, {"Backlog", backlog}, {"Idle", idle}, {"Busy", busy}, {"Pages", pages}} {
		b.Run(scenario.name, func(b *testing.B) {
			scenario.run(newRig(b, program))
			b.ReportMetric(0, "ns/op") // The time of a whole scenario means nothing.
		})
	}
}

// rig is a new built-in Postgres, as durable as in production, and the means to start processes on it.
type rig struct {
	*testing.B
	program  string
	postgres *localpg.Instance
	store    *store.Store
	planning *planning.Service
}

func newRig(b *testing.B, program string) *rig {
	r := &rig{B: b, program: program}
	var err error
	r.postgres, err = localpg.Open(b.Context(), localpg.Config{
		Dir: b.TempDir(), BinDir: os.Getenv("EVENROUTE_POSTGRES_BIN"), Logger: slog.New(slog.DiscardHandler),
	})
	r.check(err)
	b.Cleanup(func() { r.check(r.postgres.Close()) })
	r.store, err = store.Open(b.Context(), r.postgres.URL()+"&application_name=loadtest")
	r.check(err)
	b.Cleanup(r.store.Close)
	r.check(migrations.Up(b.Context(), r.store.Pool))
	queue, err := jobs.NewQueue(r.store.Pool)
	r.check(err)
	r.planning = planning.New(r.store, queue)
	return r
}

func (r *rig) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) exec(statement string) {
	r.Helper()
	_, err := r.store.Pool.Exec(r.Context(), statement)
	r.check(err)
}

// number returns the one value of "SELECT query".
func (r *rig) number(query string, args ...any) (value float64) {
	r.Helper()
	r.check(r.store.Pool.QueryRow(r.Context(), "SELECT (SELECT "+query+")::float8", args...).Scan(&value))
	return value
}

// await waits until "SELECT FROM rows" has a row. It asks seldom, as its own cost is measured too.
func (r *rig) await(rows string, args ...any) {
	r.Helper()
	for deadline := time.Now().Add(3 * time.Minute); r.number("EXISTS (SELECT FROM "+rows+")::int", args...) == 0; time.Sleep(250 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.Fatalf("gave up waiting for %s", rows)
		}
	}
}

// start runs the program with no settings but args. Stop expects a clean end, and returns the log.
func (r *rig) start(args ...string) (stdout io.Reader, stop func() []byte) {
	var log bytes.Buffer
	cmd := exec.Command(r.program, append(args, "--log-format=json")...)
	cmd.Env, cmd.Stderr = []string{"DATABASE_URL=" + r.postgres.URL()}, &log
	stdout, err := cmd.StdoutPipe()
	r.check(err)
	r.check(cmd.Start())
	stop = sync.OnceValue(func() []byte {
		_ = cmd.Process.Signal(syscall.SIGTERM) // Wait tells of one that has already ended.
		if err := cmd.Wait(); err != nil || bytes.Contains(log.Bytes(), []byte(`"level":"ERROR"`)) {
			r.Errorf("%v ended with %v:\n%s", args, err, &log)
		}
		return log.Bytes()
	})
	r.Cleanup(func() { stop() })
	return stdout, stop
}

// startWorkers returns once each worker listens for jobs.
func (r *rig) startWorkers(n int, args ...string) (stops []func() []byte) {
	for range n {
		_, stop := r.start(append([]string{"worker"}, args...)...)
		stops = append(stops, stop)
	}
	r.await("pg_stat_activity WHERE query LIKE 'LISTEN%' HAVING count(*) >= $1", n)
	return stops
}

// serve starts a server, and returns its origin and the path that creates the administrator.
func (r *rig) serve() (origin, setup string) {
	stdout, _ := r.start("serve", "--listen=127.0.0.1:0", "--tile-url=none")
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if link := regexp.MustCompile(`(http://\S+)(/setup\S+)`).FindStringSubmatch(lines.Text()); link != nil {
			return link[1], link[2]
		}
	}
	r.Fatal("the server printed no link")
	return "", ""
}

// addFleets makes a depot with scattered stops, and fleets that each serve them all.
func (r *rig) addFleets(fleets, stops int) (ids []int64) {
	name := fmt.Sprint("Yard ", r.number("count(*) FROM depots"))
	depot, err := r.planning.CreateDepot(r.Context(), planning.DepotInput{Name: name, Metric: problem.Geographic, Point: &problem.Point{X: -1.75, Y: 52.25}})
	r.check(err)
	random := rand.New(rand.NewPCG(1, uint64(depot.ID)))
	var file strings.Builder
	file.WriteString("id,name,address,lat,lon,service_minutes\n")
	for i := range stops {
		fmt.Fprintf(&file, "C%d,Customer %[1]d,%[1]d Example Road,%.5f,%.5f,5\n", i, 52+random.Float64()/2, -2+random.Float64()/2)
	}
	_, err = r.planning.ImportStops(r.Context(), depot.ID, "stops.csv", []byte(file.String()), planning.ImportOptions{})
	r.check(err)

	for i := range fleets {
		input := planning.FleetInput{Name: fmt.Sprint("Vans ", i)}
		for j := range fleetSalesmen {
			input.Salesmen = append(input.Salesmen, planning.Salesman{Name: fmt.Sprint("Driver ", j)})
		}
		fleet, err := r.planning.CreateFleet(r.Context(), depot.ID, input)
		r.check(err)
		ids = append(ids, fleet.ID)
	}
	return ids
}

// addDueSchedules gives each fleet a schedule that publishes, and that has been due since midnight.
func (r *rig) addDueSchedules(fleets []int64, timeLimit time.Duration) {
	input := planning.DefaultSchedule()
	input.Timing, input.Publish, input.Settings.TimeLimit = planning.Timing{Time: "00:00", Zone: "UTC"}, true, timeLimit
	for _, fleet := range fleets {
		_, err := r.planning.CreateSchedule(r.Context(), fleet, input, time.Now().Add(-24*time.Hour))
		r.check(err)
	}
}

func (r *rig) plan(fleet int64, timeLimit time.Duration) int64 {
	plan, err := r.planning.CreatePlan(r.Context(), fleet, planning.Settings{TimeLimit: timeLimit})
	r.check(err)
	return plan.ID
}
