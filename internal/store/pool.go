package store

import (
	"cmp"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	// minPoolSize leaves room for pages beside River and a worker's chores, which can take all of pgx's four.
	// No search and no event stream holds a connection between its queries.
	minPoolSize = 16
	// idleLimit gives Postgres back the connections that a burst has opened.
	idleLimit = time.Minute
	// These two find a database that has gone without a word, as in a failover.
	connectTimeout = 10 * time.Second
	pingTimeout    = 5 * time.Second
)

// poolConfig fills in what a connection string leaves open.
func poolConfig(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = max(config.MaxConns, minPoolSize)
	}
	if !strings.Contains(url, "pool_max_conn_idle_time") {
		config.MaxConnIdleTime = idleLimit
	}
	config.PingTimeout = cmp.Or(config.PingTimeout, pingTimeout)
	conn := config.ConnConfig
	conn.ConnectTimeout = cmp.Or(conn.ConnectTimeout, connectTimeout)
	conn.RuntimeParams["application_name"] = cmp.Or(conn.RuntimeParams["application_name"], "evenroute")
	return config, nil
}
