package metrics

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"evenroute/internal/planning"
)

// queryTimeout is half of the time that Prometheus gives a scrape by default.
const queryTimeout = 5 * time.Second

var (
	queuedDesc  = prometheus.NewDesc("evenroute_plans_queued", "Plans that wait for a worker or for the router.", []string{"priority"}, nil)
	runningDesc = prometheus.NewDesc("evenroute_plans_running", "Plans that are being searched.", []string{"priority"}, nil)
	oldestDesc  = prometheus.NewDesc("evenroute_plans_oldest_wait_seconds", "The age of the oldest queued plan.", []string{"priority"}, nil)
	endedDesc   = prometheus.NewDesc("evenroute_plans_ended_recently", "Plans that have ended in the last hour.", []string{"status"}, nil)
)

// Plans asks the database at each scrape, so its figures are those of all workers together.
func Plans(service *planning.Service) prometheus.Collector { return plansCollector{service} }

type plansCollector struct{ planning *planning.Service }

func (plansCollector) Describe(descs chan<- *prometheus.Desc) {
	for _, desc := range []*prometheus.Desc{queuedDesc, runningDesc, oldestDesc, endedDesc} {
		descs <- desc
	}
}

// Collect reports zeros too, so that no series comes and goes.
func (c plansCollector) Collect(metrics chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), queryTimeout)
	defer cancel()
	gauge := func(desc *prometheus.Desc, value float64, label string) {
		metrics <- prometheus.MustNewConstMetric(desc, prometheus.GaugeValue, value, label)
	}

	backlogs, err := c.planning.Backlogs(ctx)
	if err != nil {
		metrics <- prometheus.NewInvalidMetric(queuedDesc, err)
		return
	}
	for _, priority := range planning.Priorities {
		backlog := backlogs[priority]
		gauge(queuedDesc, float64(backlog.Queued), priority.String())
		gauge(runningDesc, float64(backlog.Running), priority.String())
		gauge(oldestDesc, backlog.OldestWait.Seconds(), priority.String())
	}

	outcomes, err := c.planning.RecentOutcomes(ctx, time.Hour)
	if err != nil {
		metrics <- prometheus.NewInvalidMetric(endedDesc, err)
		return
	}
	for _, status := range []planning.Status{planning.Done, planning.Failed, planning.Cancelled} {
		gauge(endedDesc, float64(outcomes[status]), string(status))
	}
}
