package xcsp

import (
	"context"
	"iter"
	"sort"
)

// TupleSpans yields the position and the span of each tuple, without its cost.
// The span of a tagged tuple is its whole element.
func (r *Relation) TupleSpans() iter.Seq2[int, Span] {
	return func(yield func(int, Span) bool) {
		for i, tuple := range r.writtenTuples() {
			if !yield(i, tuple.span) {
				return
			}
		}
	}
}

// ValueAt finds the tuple and the column of the value written at offset, or just before it.
func (r *Relation) ValueAt(offset int) (tuple, column int, span Span, ok bool) {
	for i, written := range r.writtenTuplesFrom(context.Background(), r.landmarkAtOffset(offset)) {
		if written.span.Start > offset {
			break
		}
		for column, span := range written.values {
			if span.Start <= offset && offset <= span.End {
				return i, column, span, true
			}
		}
	}
	return 0, 0, Span{}, false
}

// writtenTuple says how a tuple is written.
type writtenTuple struct {
	span     Span
	values   []Span  // Without any <i> tags.
	cost     Span    // Its own cost, without the colon. It is empty when the cost is inherited.
	costText string  // The cost in force.
	weight   Element // The <weight> around it, if any.
}

// writtenTuples yields the tuples of the model, and skips those with errors. It reuses what it yields.
func (r *Relation) writtenTuples() iter.Seq2[int, *writtenTuple] {
	return r.writtenTuplesFrom(context.Background(), landmark{})
}

// writtenTuplesFrom knows no inherited cost until it has met one.
func (r *Relation) writtenTuplesFrom(ctx context.Context, from landmark) iter.Seq2[int, *writtenTuple] {
	return func(yield func(int, *writtenTuple) bool) {
		s := tupleScanner{tupleSyntax: r.tupleSyntax, ctx: ctx, withSpans: true}
		s.visit = func() bool { return yield(s.count, &s.written) }
		s.scanFrom(r.Element, from)
	}
}

const wholeTuple = -1

// spanOf returns the span of one value of a tuple, or of the wholeTuple.
func (r *Relation) spanOf(ctx context.Context, tuple, column int) Span {
	for i, written := range r.writtenTuplesFrom(ctx, r.landmarkAtTuple(tuple)) {
		if i == tuple && column == wholeTuple {
			return written.span
		} else if i == tuple {
			return written.values[column]
		}
	}
	return r.NameSpan
}

// landmarkInterval is the number of tuples between two landmarks.
const landmarkInterval = 1024

// landmark is a place between two tuples from which a scan can start, so that a
// hover need not read megabytes of tuples. The zero value is the start of the list.
type landmark struct {
	tuple  int // The position of the next tuple.
	at     int // The offset in the relation's character data.
	offset int // The offset in the text, from the start of the relation's content.
}

func (r *Relation) lastLandmark(isPast func(landmark) bool) landmark {
	landmarks := r.facts.landmarks
	if i := sort.Search(len(landmarks), func(i int) bool { return isPast(landmarks[i]) }); i > 0 {
		return landmarks[i-1]
	}
	return landmark{}
}

func (r *Relation) landmarkAtOffset(offset int) landmark {
	offset -= r.Element.Content().Start
	return r.lastLandmark(func(l landmark) bool { return l.offset > offset })
}

func (r *Relation) landmarkAtTuple(tuple int) landmark {
	return r.lastLandmark(func(l landmark) bool { return l.tuple > tuple })
}
