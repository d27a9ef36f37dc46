package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"

	"evenroute/internal/metrics"
	"evenroute/internal/problem"
	"evenroute/internal/server"
	"evenroute/migrations"
)

// listen opens the address that a flag names. A port that is taken is the commonest failure, so call it before the slow steps.
func listen(flag, address string) (net.Listener, error) {
	_, port, _ := net.SplitHostPort(address)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return nil, problem.Invalidf("%s %q is not an address with a port, such as 127.0.0.1:8080", flag, address)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w\nChoose another address with %s, such as 127.0.0.1:8081", err, flag)
	}
	return listener, nil
}

// serverDeps is what serve and worker both need to answer probes and scrapes. They are ready until running ends.
func (a app) serverDeps(running context.Context) server.Deps {
	return server.Deps{
		Planning: a.planning, Auth: a.auth, Logger: a.logger,
		Metrics: metrics.NewRegistry(a.store.Pool, buildVersion()),
		Ready: func(ctx context.Context) error {
			if running.Err() != nil {
				return errors.New("the process is stopping")
			}
			return migrations.Check(ctx, a.store.Pool)
		},
	}
}
