// Package parallel shares a search's tasks between threads.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// PanicError is what [Each] panics with when a task does.
type PanicError struct {
	Cause any
	// Stack is that of the task's goroutine.
	Stack []byte
}

// Error is what the runtime prints if nothing recovers.
func (p *PanicError) Error() string { return fmt.Sprintf("%v\n%s", p.Cause, p.Stack) }

// Recovered returns the panic behind a value of recover. Call it where that was called, for the stack.
func Recovered(cause any) *PanicError {
	if p, ok := cause.(*PanicError); ok {
		return p
	}
	return &PanicError{Cause: cause, Stack: debug.Stack()}
}

// Each calls do once for each task below tasks, on up to threads goroutines, and waits for them.
// Calls with the same thread never overlap. A panic in one drops the tasks that have not begun, and is
// raised again in the caller, which can then fail one plan instead of losing the process.
func Each(threads, tasks int, do func(thread, task int)) {
	var (
		group   sync.WaitGroup
		next    atomic.Int64
		failure atomic.Pointer[PanicError]
	)
	work := func(thread int) {
		defer func() {
			if cause := recover(); cause != nil {
				failure.CompareAndSwap(nil, Recovered(cause))
				next.Store(int64(tasks))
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
		panic(cause)
	}
}
