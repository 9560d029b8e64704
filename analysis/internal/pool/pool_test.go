package pool

import (
	"sync/atomic"
	"testing"
)

func TestEachJobRunsOnceAndAWorkerIsNeverShared(t *testing.T) {
	const workers = 4
	p := New(workers)
	defer p.Close()
	var busy [workers]atomic.Bool
	for count := range 200 {
		runs := make([]int, count)
		p.Run(count, func(worker, job int) {
			if busy[worker].Swap(true) {
				t.Errorf("worker %d has two jobs at once", worker)
			}
			runs[job]++
			busy[worker].Store(false)
		})
		for job, n := range runs {
			if n != 1 {
				t.Fatalf("job %d of %d ran %d times", job, count, n)
			}
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	p := New(3)
	defer p.Close()
	defer func() {
		if got := recover(); got != "fault" {
			t.Errorf("recovered %v", got)
		}
	}()
	p.Run(100, func(_, job int) {
		if job == 57 {
			panic("fault")
		}
	})
}
