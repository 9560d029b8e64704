package wide

import (
	"math/bits"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// extent is the positions from first to last in a domain, both included.
type extent struct{ first, last int }

func extentOf(s bitset.Set) extent { return extent{s.First(), s.Last()} }

func (e extent) empty() bool { return e.first > e.last }

// next is the least member of s in e, or a position past e.
func (e extent) next(s bitset.Set) int {
	for i := e.first; i <= e.last; i = (i | 63) + 1 {
		if word := s[i>>6] >> (i & 63); word != 0 {
			return i + bits.TrailingZeros64(word)
		}
	}
	return max(e.first, e.last+1)
}

// meets reports whether s has a member in e.
func (e extent) meets(s bitset.Set) bool { return e.next(s) <= e.last }

// snap moves the ends of e inwards to members of s.
func (e extent) snap(s bitset.Set) extent {
	e.first = e.next(s)
	for !e.empty() {
		if word := s[e.last>>6] << (63 - e.last&63); word != 0 {
			e.last -= bits.LeadingZeros64(word)
			break
		}
		e.last = e.last&^63 - 1
	}
	return e
}

// narrow takes from s, whose extent is e, what is not from first to last. It returns the new extent.
func (e extent) narrow(s bitset.Set, first, last int) extent {
	to := extent{max(e.first, first), min(e.last, last)}.snap(s)
	if !to.empty() {
		s.RemoveRange(e.first, to.first)
		s.RemoveRange(to.last+1, e.last+1)
	}
	return to
}

// count is the number of members of s in e, which is not empty.
func (e extent) count(s bitset.Set) int {
	head, tail := e.first>>6, e.last>>6
	return s[head:tail+1].Count() -
		bits.OnesCount64(s[head]&(1<<(e.first&63)-1)) -
		bits.OnesCount64(s[tail]>>(e.last&63)>>1)
}
