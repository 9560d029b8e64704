// Package pool spreads batches of short jobs over several goroutines.
// It never promises an order.
package pool

import (
	"runtime"
	"sync/atomic"
	"time"
)

// patience is how long an idle worker looks for work before it sleeps. Batches
// follow one another sooner than a thread can be woken.
const patience = time.Millisecond

// await polls a condition for a short while, and then lets other goroutines run.
func await(done func() bool) bool {
	for range 4096 {
		if done() {
			return true
		}
	}
	runtime.Gosched()
	return false
}

// Pool runs the jobs of one batch after another on several goroutines, of which
// the caller's is worker 0.
type Pool struct {
	workers int
	started bool
	current atomic.Pointer[jobs]
	wake    chan struct{}
	closed  atomic.Bool
}

type jobs struct {
	count      int32
	do         func(worker, job int)
	next, done atomic.Int32
	panicked   atomic.Pointer[any]
}

// New returns a pool of so many workers. It starts none until it needs them.
func New(workers int) *Pool { return &Pool{workers: workers} }

// Run calls do for each job, and returns once all have ended.
func (p *Pool) Run(count int, do func(worker, job int)) {
	if p.workers == 1 || count <= 1 {
		for job := range count {
			do(0, job)
		}
		return
	}
	batch := &jobs{count: int32(count), do: do}
	p.current.Store(batch)
	p.start()
	for range min(count, p.workers) - 1 {
		select {
		case p.wake <- struct{}{}:
		default:
		}
	}
	for batch.takeOne(0) {
		continue
	}
	for !await(func() bool { return batch.done.Load() == batch.count }) {
		continue
	}
	// A panic must reach the caller, who may recover; on a worker it would end the process.
	if value := batch.panicked.Load(); value != nil {
		panic(*value)
	}
}

func (j *jobs) takeOne(worker int) bool {
	if j.next.Load() >= j.count {
		return false
	}
	job := j.next.Add(1) - 1
	if job >= j.count {
		return false
	}
	defer func() {
		if value := recover(); value != nil {
			escaped := value
			j.panicked.Store(&escaped)
		}
		j.done.Add(1)
	}()
	j.do(worker, int(job))
	return true
}

func (p *Pool) start() {
	if p.started {
		return
	}
	p.started = true
	p.wake = make(chan struct{}, p.workers)
	for worker := 1; worker < p.workers; worker++ {
		go func() {
			for range p.wake {
				for idle := time.Now(); time.Since(idle) < patience && !p.closed.Load(); {
					if await(func() bool { return p.current.Load().takeOne(worker) || p.closed.Load() }) {
						idle = time.Now()
					}
				}
			}
		}()
	}
}

// Close ends the workers. They are idle, so it need not wait for them.
func (p *Pool) Close() {
	if p.started {
		p.closed.Store(true)
		close(p.wake)
	}
}
