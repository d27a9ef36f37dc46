// Package metrics reads the state of the process and of the database for Prometheus.
// Packages server and jobs add what they count themselves. No label takes its value from a user.
package metrics

import (
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// NewRegistry returns a registry with the metrics that every process has.
func NewRegistry(pool *pgxpool.Pool, version string) *prometheus.Registry {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	add.NewGauge(prometheus.GaugeOpts{
		Name: "evenroute_build_info", Help: "Always 1, with the program's version as a label.",
		ConstLabels: prometheus.Labels{"version": version},
	}).Set(1)

	gauge := func(name, help string, read func(*pgxpool.Stat) int32) {
		add.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(read(pool.Stat())) })
	}
	gauge("evenroute_db_connections_max", "The size of the pool.", (*pgxpool.Stat).MaxConns)
	gauge("evenroute_db_connections_open", "The pool's open connections.", (*pgxpool.Stat).TotalConns)
	gauge("evenroute_db_connections_in_use", "The pool's connections that are in use.", (*pgxpool.Stat).AcquiredConns)
	add.NewCounterFunc(prometheus.CounterOpts{Name: "evenroute_db_wait_seconds_total", Help: "Time spent waiting for a connection."},
		func() float64 { return pool.Stat().EmptyAcquireWaitTime().Seconds() })
	return registry
}
