package store

import (
	"testing"
	"time"
)

func TestAConnectionStringOutranksThePoolsDefaults(t *testing.T) {
	t.Parallel()
	config, err := poolConfig("postgres://127.0.0.1/routes")
	if err != nil || config.MaxConns < minPoolSize || config.MaxConnIdleTime != idleLimit {
		t.Errorf("the defaults are %+v, %v", config, err)
	}
	config, err = poolConfig("postgres://127.0.0.1/routes?pool_max_conns=5&pool_max_conn_idle_time=1h&connect_timeout=3&application_name=mine")
	if err != nil || config.MaxConns != 5 || config.MaxConnIdleTime != time.Hour ||
		config.ConnConfig.ConnectTimeout != 3*time.Second || config.ConnConfig.RuntimeParams["application_name"] != "mine" {
		t.Errorf("the settings became %+v, %v", config, err)
	}
}
