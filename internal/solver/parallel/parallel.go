// Package parallel shares a search's tasks between threads.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each calls do once for each task below tasks, on up to threads goroutines, and waits for them.
// Calls with the same thread never overlap. A panic in one is raised again in the caller,
// which can then fail one plan instead of losing the process.
func Each(threads, tasks int, do func(thread, task int)) {
	var (
		group   sync.WaitGroup
		next    atomic.Int64
		failure atomic.Pointer[string]
	)
	work := func(thread int) {
		defer func() {
			if cause := recover(); cause != nil {
				failure.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
			}
		}()
		for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
			do(thread, task)
		}
	}
	for thread := 1; thread < min(threads, tasks); thread++ {
		group.Go(func() { work(thread) })
	}
	work(0)
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
