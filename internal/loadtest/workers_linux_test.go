package loadtest

import (
	"bytes"
	"encoding/json"
	"time"
)

const (
	// fleetsPerDepot keeps the set-up short.
	fleetsPerDepot = 25
	// settling lets Postgres count the transactions of a worker's start, which it does a little later.
	settling = 2 * time.Second
)

func (r *rig) addNight(fleets int, timeLimit time.Duration) {
	for range fleets / fleetsPerDepot {
		r.addDueSchedules(r.addFleets(fleetsPerDepot, fleetStops), timeLimit)
	}
	r.exec("ANALYZE")
}

// night has three workers queue, solve and publish 500 schedules that are due together.
func night(r *rig) {
	const plans, workers = 500, 3
	r.addNight(plans, 100*time.Millisecond)
	before := r.usage()
	stops := r.startWorkers(workers, "--threads=1")
	r.await("schedule_runs WHERE outcome <> 'planning' HAVING count(*) = $1", plans)
	r.reportConnections(workers)

	started, done := map[int64]int{}, map[int64]int{}
	for i, stop := range stops {
		doneBefore := len(done)
		for line := range bytes.Lines(stop()) {
			var entry struct {
				Msg  string
				Plan int64
			}
			r.check(json.Unmarshal(line, &entry))
			switch entry.Msg {
			case "plan started":
				started[entry.Plan]++
			case "plan done":
				done[entry.Plan]++
			}
		}
		if len(done) == doneBefore {
			r.Errorf("worker %d did no plan", i+1)
		}
	}
	after := r.reportUsage(before, plans, "plan")
	r.ReportMetric((after.bytes-before.bytes)/1000/plans, "stored-kB/plan")
	r.ReportMetric(r.number("extract(epoch FROM max(published_at) - min(created_at)) FROM plans"), "night-s")
	r.ReportMetric(1000*r.number("avg(extract(epoch FROM finished_at - started_at) - seconds) FROM plans"), "load-ms/plan")

	for id := int64(1); id <= plans; id++ {
		if started[id] != 1 || done[id] != 1 {
			r.Errorf("plan %d was started %d times, and finished %d times", id, started[id], done[id])
		}
	}
	for rows, want := range map[string]float64{
		"plans": plans, "plans WHERE published": plans, "route_stops": plans * fleetStops,
		"river_job": plans, "river_job WHERE state = 'completed' AND attempt = 1": plans,
	} {
		if got := r.number("count(*) FROM " + rows); got != want {
			r.Errorf("there are %g %s, want %g", got, rows, want)
		}
	}
}

// backlog has one worker queue 1,000 schedules, and then watches it while their plans wait.
func backlog(r *rig) {
	const plans = 1000
	r.addNight(plans, time.Second)
	r.exec("INSERT INTO river_queue (name, paused_at, updated_at) VALUES ('plans', now(), now())")
	stop := r.startWorkers(1)[0]
	r.await("schedule_runs HAVING count(*) = $1", plans)
	stop() // Postgres counts a connection's transactions late, unless it closes.
	r.ReportMetric(1000*r.number("extract(epoch FROM max(created_at) - min(created_at)) FROM plans")/plans, "queueing-ms/plan")
	r.exec("VACUUM ANALYZE") // so that no autovacuum falls in the window
	r.startWorkers(1)
	time.Sleep(settling)
	r.reportRates(1)
}

// idle watches three workers that have nothing to do, and then gives them one plan at a time.
func idle(r *rig) {
	const workers, plans, target = 3, 20, time.Second
	fleet := r.addFleets(1, fleetStops)[0]
	r.startWorkers(workers)
	time.Sleep(settling)
	r.reportRates(workers)
	for range plans {
		r.await("plans WHERE id = $1 AND status = 'done'", r.plan(fleet, 10*time.Millisecond))
	}
	if slowest := r.reportWaits(); slowest > target {
		r.Errorf("a plan started after %s, want at most %s", slowest, target)
	}
}

// busy watches a worker that is searching a long scheduled plan, and then gives it a person's plans.
func busy(r *rig) {
	const plans = 5
	fleets := r.addFleets(1, fleetStops)
	r.addDueSchedules(fleets, time.Hour)
	r.startWorkers(1)
	const searching = "plans WHERE priority > 0 AND status = 'running'"
	r.await(searching)
	r.reportRates(1)
	for range plans {
		r.await("plans WHERE id = $1 AND status = 'done'", r.plan(fleets[0], 10*time.Millisecond))
		r.await(searching)
	}
	r.reportWaits()
}

// reportWaits tells how long people's plans took to start, from the beginning of the transaction that made them.
func (r *rig) reportWaits() (slowest time.Duration) {
	const waits = " FROM (SELECT 1000 * extract(epoch FROM started_at - created_at) AS ms FROM plans WHERE priority = 0) waits"
	r.ReportMetric(r.number("percentile_cont(0.5) WITHIN GROUP (ORDER BY ms)"+waits), "median-start-ms")
	most := r.number("max(ms)" + waits)
	r.ReportMetric(most, "max-start-ms")
	return time.Duration(most * float64(time.Millisecond))
}
