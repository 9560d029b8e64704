package tuples

import (
	"context"
	"iter"
	"sort"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// Written says how a tuple is written.
type Written struct {
	Span     markup.Span
	Values   []markup.Span  // Without any <i> tags.
	Cost     markup.Span    // Its own cost, without the colon. It is empty when the cost is inherited.
	CostText string         // The cost in force.
	Weight   markup.Element // The <weight> around it, if any.
}

// Written yields the tuples of the model, and skips those with errors. It reuses what it yields.
func (r *List) Written() iter.Seq2[int, *Written] {
	return r.writtenFrom(context.Background(), landmark{})
}

// writtenFrom knows no inherited cost until it has met one.
func (r *List) writtenFrom(ctx context.Context, from landmark) iter.Seq2[int, *Written] {
	return func(yield func(int, *Written) bool) {
		s := scanner{Syntax: r.Syntax, ctx: ctx, withSpans: true}
		s.visit = func() bool { return yield(s.count, &s.written) }
		s.scanFrom(r.Element, from)
	}
}

// WholeTuple stands for all the columns.
const WholeTuple = -1

// SpanOf returns the span of one value of a tuple, or of the WholeTuple.
func (r *List) SpanOf(ctx context.Context, tuple, column int) markup.Span {
	for i, written := range r.writtenFrom(ctx, r.landmarkAtTuple(tuple)) {
		if i == tuple && column == WholeTuple {
			return written.Span
		} else if i == tuple {
			return written.Values[column]
		}
	}
	return markup.NameSpan(r.Element)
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

func (r *List) lastLandmark(isPast func(landmark) bool) landmark {
	landmarks := r.Facts.landmarks
	if i := sort.Search(len(landmarks), func(i int) bool { return isPast(landmarks[i]) }); i > 0 {
		return landmarks[i-1]
	}
	return landmark{}
}

// WrittenNear is Written from a little before an offset in the text.
func (r *List) WrittenNear(offset int) iter.Seq2[int, *Written] {
	offset -= r.Element.Content().Start
	return r.writtenFrom(context.Background(), r.lastLandmark(func(l landmark) bool { return l.offset > offset }))
}

func (r *List) landmarkAtTuple(tuple int) landmark {
	return r.lastLandmark(func(l landmark) bool { return l.tuple > tuple })
}
