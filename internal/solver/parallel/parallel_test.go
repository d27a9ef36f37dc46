package parallel_test

import (
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"evenroute/internal/solver/parallel"
)

func TestEachTaskRunsOnceAndAThreadHasOneAtATime(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ threads, tasks int }{{1, 5}, {4, 0}, {4, 2}, {4, 500}} {
		runs, busy := make([]atomic.Int32, c.tasks), make([]atomic.Bool, c.threads)
		parallel.Each(c.threads, c.tasks, func(thread, task int) {
			if busy[thread].Swap(true) {
				t.Errorf("%+v: thread %d has two tasks at once", c, thread)
			}
			runtime.Gosched()
			runs[task].Add(1)
			busy[thread].Store(false)
		})
		for task := range runs {
			if n := runs[task].Load(); n != 1 {
				t.Errorf("%+v: task %d ran %d times", c, task, n)
			}
		}
	}
}

func TestAPanicOnAnotherThreadReachesTheCaller(t *testing.T) {
	t.Parallel()
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "broken task") {
			t.Errorf("recovered %q", cause)
		}
	}()
	begun := make(chan struct{})
	parallel.Each(2, 2, func(thread, _ int) {
		if thread == 0 {
			<-begun
			return
		}
		close(begun)
		panic("broken task")
	})
}
