package loadtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// usage is what Postgres has spent so far.
type usage struct{ cpuSeconds, transactions, walBytes, bytes float64 }

func (r *rig) usage() usage {
	return usage{
		cpuSeconds:   r.postgresCPU().Seconds(),
		transactions: r.number("xact_commit + xact_rollback FROM pg_stat_database WHERE datname = current_database()"),
		walBytes:     r.number("pg_current_wal_lsn() - '0/0'"),
		bytes:        r.number("pg_database_size(current_database())"),
	}
}

// reportUsage reports what Postgres has spent since before, for each of n units.
func (r *rig) reportUsage(before usage, n float64, unit string) (after usage) {
	after = r.usage()
	r.ReportMetric(1000*(after.cpuSeconds-before.cpuSeconds)/n, "pg-cpu-ms/"+unit)
	r.ReportMetric((after.transactions-before.transactions)/n, "tx/"+unit)
	r.ReportMetric((after.walBytes-before.walBytes)/1000/n, "wal-kB/"+unit)
	return after
}

// reportRates watches workers for some seconds, and reports what each costs Postgres.
func (r *rig) reportRates(workers float64) {
	const window = 10 * time.Second // as long as a plan's default time limit
	before := r.usage()
	time.Sleep(window)
	r.reportUsage(before, workers*window.Seconds(), "s")
	r.reportConnections(workers)
}

func (r *rig) reportConnections(workers float64) {
	r.ReportMetric(r.number("count(*) FROM pg_stat_activity WHERE application_name = 'evenroute'")/workers, "conns/worker")
}

// postgresCPU adds up the postmaster, its children, and those of them that have ended.
func (r *rig) postgresCPU() (total time.Duration) {
	const (
		clockTick = 10 * time.Millisecond
		// Fields of /proc/PID/stat, counted from 0.
		endedUser, endedSystem = 15, 16
	)
	// A file of a process that has just ended gives nothing.
	fields := func(path string) []string {
		text, _ := os.ReadFile(path)
		return strings.Fields(string(text))
	}
	times := func(field string, unit time.Duration) time.Duration {
		n, err := strconv.ParseInt(field, 10, 64)
		r.check(err)
		return time.Duration(n) * unit
	}
	postmaster := fields(filepath.Join(r.postgres.Dir(), "postgres", "postmaster.pid"))[0]
	for _, pid := range append(fields(fmt.Sprintf("/proc/%s/task/%[1]s/children", postmaster)), postmaster) {
		if schedule := fields("/proc/" + pid + "/schedstat"); len(schedule) > 0 {
			total += times(schedule[0], time.Nanosecond)
		}
	}
	stat := fields("/proc/" + postmaster + "/stat")
	return total + times(stat[endedUser], clockTick) + times(stat[endedSystem], clockTick)
}
