package engine

import "math/bits"

// queue is a first-in first-out queue that holds each small integer at most once.
type queue struct {
	ring       []int32 // Its length is a power of two.
	head, tail int
	holds      []bool
}

func newQueue(n int) queue {
	return queue{ring: make([]int32, 1<<bits.Len(uint(n))), holds: make([]bool, n)}
}

func (q *queue) empty() bool { return q.head == q.tail }

func (q *queue) length() int { return q.tail - q.head }

func (q *queue) at(i int) int32 { return q.ring[(q.head+i)&(len(q.ring)-1)] }

func (q *queue) peek() int32 { return q.at(0) }

// promote moves the i-th member to the front.
func (q *queue) promote(i int) {
	mask, member := len(q.ring)-1, q.at(i)
	for ; i > 0; i-- {
		q.ring[(q.head+i)&mask] = q.at(i - 1)
	}
	q.ring[q.head&mask] = member
}

func (q *queue) push(i int32) {
	if !q.holds[i] {
		q.holds[i] = true
		q.ring[q.tail&(len(q.ring)-1)] = i
		q.tail++
	}
}

func (q *queue) pop() int32 {
	i := q.peek()
	q.head++
	q.holds[i] = false
	return i
}

func (q *queue) clear() {
	for !q.empty() {
		q.pop()
	}
}
