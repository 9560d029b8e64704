package engine

import (
	"math/bits"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// EntryKind says what a journal entry records.
type EntryKind int8

// The kinds of entry.
const (
	// Narrowed values of Variable had no support in Cause.
	Narrowed EntryKind = iota
	// Refuted values of Variable failed their singleton checks.
	Refuted
	// Separated values of Variable went in the check of Value, of the source of the arc in Cause.
	Separated
	// Batch marks the state against which the checks behind the next entries ran.
	Batch
)

// Entry is the removal of some values from one word of a domain or of a row.
type Entry struct {
	Values   uint64
	Word     int32
	Variable int32
	Value    int32
	Cause    Cause
	Kind     EntryKind
}

// maxEntries keeps a journal within 512 MiB.
const maxEntries = 1 << 24

// Journal records removals in order. A nil journal records nothing, so that an
// analysis pays nothing for reasons: they come from a second, recorded run.
type Journal struct {
	Entries []Entry
}

// Full reports whether the journal has grown so long that its run was ended early.
func (j *Journal) Full() bool { return j != nil && len(j.Entries) > maxEntries }

func (j *Journal) observe(p *propagator) {
	if j == nil {
		return
	}
	p.observe = func(x int32, lost bitset.Set, cause Cause) bool {
		kind := Narrowed
		if cause == decision {
			kind = Refuted
		}
		for i, word := range lost {
			if word != 0 {
				j.Entries = append(j.Entries, Entry{Values: word, Word: int32(i), Variable: x, Cause: cause, Kind: kind})
			}
		}
		return true
	}
}

func (j *Journal) beginBatch() {
	if j != nil && (len(j.Entries) == 0 || j.Entries[len(j.Entries)-1].Kind != Batch) {
		j.Entries = append(j.Entries, Entry{Kind: Batch})
	}
}

func (j *Journal) recordPairs(arc Arc, value, target int, word int32, targets uint64) {
	if j != nil && targets != 0 {
		j.Entries = append(j.Entries, Entry{targets, word, int32(target), int32(value), Cause{ByArc, int32(arc)}, Separated})
	}
}

// Replay is a state that can be moved through a journal, and on which single
// checks can be traced.
type Replay struct {
	*State
	tracer *propagator
	// whole has the declared domains. Values come back in a replay, so only shapes
	// measured over these stay true.
	whole  domains
	events []Event
	lost   []uint64
}

// NewReplay returns the state of a network after some entries.
func NewReplay(network *Network, entries []Entry, stop *atomic.Bool) *Replay {
	r := &Replay{State: NewState(network)}
	r.unfold(&never)
	r.tracer, r.whole = newPropagator(r.State, stop), r.clone()
	for _, entry := range entries {
		r.Remove(entry)
	}
	return r
}

// Remove makes the removal of an entry, as far as it is not made yet.
func (r *Replay) Remove(entry Entry) { r.flip(entry, entry.Values&r.word(entry)) }

// Restore takes the removal of an entry back, as far as it was made.
func (r *Replay) Restore(entry Entry) { r.flip(entry, entry.Values&^r.word(entry)) }

func (r *Replay) word(entry Entry) uint64 {
	if entry.Kind == Separated {
		return r.Row(Arc(entry.Cause.Index), int(entry.Value))[entry.Word]
	}
	return r.Domain(int(entry.Variable))[entry.Word]
}

func (r *Replay) flip(entry Entry, values uint64) {
	switch x, arc := entry.Variable, Arc(entry.Cause.Index); {
	case values == 0:
	case entry.Kind == Separated:
		if !r.copied[arc.Edge()] {
			r.own(arc.Edge())
		}
		r.markEdgeStale(arc)
		r.Row(arc, int(entry.Value))[entry.Word] ^= values
		for bit := range (bitset.Set{values}).All() {
			r.Row(arc.Reverse(), int(entry.Word)<<6+bit)[entry.Value>>6] ^= 1 << (entry.Value & 63)
		}
	default:
		word := &r.Domain(int(x))[entry.Word]
		r.sizes[x] += int32(bits.OnesCount64(*word^values) - bits.OnesCount64(*word))
		*word ^= values
		r.shrunk = append(r.shrunk, x)
	}
}

// Event is one narrowing in a traced check.
type Event struct {
	Variable int
	Lost     bitset.Set
	Cause    Cause
}

// Trace runs the singleton check of a value, as filtering at a level does, until
// done is true of an event. It lists the events in order, valid until the next
// call, and returns the emptied variable, or -1.
func (r *Replay) Trace(v Value, level Level, done func(Event) bool) (events []Event, emptied int) {
	r.remeasureOver(&r.whole)
	p := r.tracer
	p.sync()
	p.confined, p.value = level == SCPC, v.Index
	r.events, r.lost = r.events[:0], r.lost[:0]
	p.observe = func(x int32, lost bitset.Set, cause Cause) bool {
		r.lost = append(r.lost, lost...)
		event := Event{int(x), r.lost[len(r.lost)-len(lost):], cause}
		r.events = append(r.events, event)
		return !done(event)
	}
	if p.confined {
		for _, a := range r.arcs[v.Variable] {
			p.link[a.target] = a.id
		}
	}
	p.emptied = -1
	p.suppose(v)
	p.undo()
	for _, a := range r.arcs[v.Variable] {
		p.link[a.target] = -1
	}
	return r.events, int(p.emptied)
}
