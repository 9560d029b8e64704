package paper

import "github.com/xcspls/xcspls/analysis/internal/bitset"

// queue is first in, first out, and holds each number at most once at a time.
type queue struct {
	ring       []int
	head, size int
	holds      bitset.Set
}

func newQueue(limit int) *queue { return &queue{ring: make([]int, limit), holds: bitset.New(limit)} }

func (q *queue) push(i int) {
	if q.holds.Has(i) {
		return
	}
	q.holds.Add(i)
	tail := q.head + q.size
	if tail >= len(q.ring) {
		tail -= len(q.ring)
	}
	q.ring[tail] = i
	q.size++
}

func (q *queue) pop() int {
	i := q.ring[q.head]
	q.holds.Remove(i)
	q.size--
	if q.head++; q.head == len(q.ring) {
		q.head = 0
	}
	return i
}

func (q *queue) clear() {
	for q.size > 0 {
		q.pop()
	}
}
