// Package loadtest measures real processes under load, for the figures of docs/operations.md.
// It holds only benchmarks, which need Linux and an idle machine:
//
//	go test ./internal/loadtest -run '^$' -bench . -benchtime 1x
//
// A benchmark fails if a plan is lost or run twice, or if a target is missed.
package loadtest
