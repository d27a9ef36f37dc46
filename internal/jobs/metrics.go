package jobs

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"evenroute/internal/planning"
)

// interrupted is the outcome of a turn whose plan is to go on later, went to another worker or was removed.
const interrupted = "interrupted"

// turnBuckets reach from a tenth of a second to the longest time limit.
var turnBuckets = []float64{0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000, planning.MaxTimeLimit.Seconds()}

// turnMetrics count the plans of one worker.
type turnMetrics struct {
	waits, turns *prometheus.HistogramVec
}

func newTurnMetrics(config Config) turnMetrics {
	add := promauto.With(config.Metrics)
	add.NewGauge(prometheus.GaugeOpts{Name: "evenroute_worker_places", Help: "Plans that this process may run at once."}).Set(float64(config.Workers))
	m := turnMetrics{
		waits: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "evenroute_plan_wait_seconds", Help: "The time that a plan waited for this worker.", Buckets: turnBuckets,
		}, []string{"priority"}),
		turns: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "evenroute_plan_run_seconds", Help: "The time to load, search and store a plan.", Buckets: turnBuckets,
		}, []string{"outcome"}),
	}
	// A series must exist at zero, or Prometheus misses its first increase.
	for _, priority := range planning.Priorities {
		m.waits.WithLabelValues(priority.String())
	}
	for _, outcome := range []planning.Status{planning.Done, planning.Failed, planning.Cancelled, interrupted} {
		m.turns.WithLabelValues(string(outcome))
	}
	return m
}
