package rewrite

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strconv"

	"github.com/xcspls/xcspls/xcsp/internal/model"
)

const (
	// maxTried bounds the tuples that one refactoring goes through, to about a second.
	maxTried = 10_000_000
	// maxListed bounds the values in the tuples that it writes, to some megabytes.
	maxListed = 2_000_000
)

var (
	errTooLong      = errors.New("the result would be too large: its tuples would hold over two million values")
	errTooManyTries = errors.New("the domains are too large: they have over ten million combinations")
	errEmptyInFRODO = errors.New("the relation would have no tuple, which FRODO refuses")
)

// listing is the content of a hard relation that is yet to be written.
type listing struct {
	semantics model.Semantics
	arity     int
	values    []int64 // Ascending tuples, one after another.
}

func (l *listing) count() int { return len(l.values) / l.arity }

func (l *listing) semanticsName() string {
	if l.semantics == model.Supports {
		return "supports"
	}
	return "conflicts"
}

// key is that of a relation with the same content.
func (l *listing) key() string {
	header := table{Relation: &model.Relation{Arity: l.arity, Semantics: l.semantics}}
	return header.key(nil, nil) + string(appendValues(nil, l.values))
}

// text writes the tuples. A margin, if there is one, goes before each new first value.
func (l *listing) text(style tagStyle, tagged bool, margin string) string {
	w := newPairWriter(style, tagged)
	var text []byte
	for at, value := range l.values {
		switch {
		case at%l.arity > 0:
			text = append(text, w.middle...)
		case at == 0:
			text = append(text, w.open...)
		case l.arity > 1 && value != l.values[at-l.arity]:
			text = append(text, w.end+w.separator+margin+w.open...)
		default:
			text = append(text, w.end+w.separator+w.open...)
		}
		text = strconv.AppendInt(text, value, 10)
	}
	if len(text) == 0 {
		return ""
	}
	return string(text) + w.end
}

// product is all the tuples over the domains of a scope.
type product []*model.Domain

func productOf(in *model.Instance, scope []int) product {
	p := make(product, len(scope))
	for i, x := range scope {
		p[i] = &in.Domains[in.Variables[x].Domain]
	}
	return p
}

// size stops counting past maxTried.
func (p product) size() int64 {
	size := int64(1)
	for _, d := range p {
		size = min(size*min(d.Size(), maxTried+1), maxTried+1)
	}
	return size
}

// tuples yields them in ascending order, in one slice, until ctx ends.
func (p product) tuples(ctx context.Context) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		if p.size() == 0 {
			return
		}
		tuple, pieces := make([]int64, len(p)), make([]int, len(p))
		for i, d := range p {
			tuple[i] = d.Intervals[0].Min
		}
		for n := 0; n%4096 > 0 || ctx.Err() == nil; n++ {
			if !yield(tuple) || !p.advance(tuple, pieces) {
				return
			}
		}
	}
}

// advance turns a tuple into the next, like an odometer, and is false after the last. pieces are the intervals that hold its values.
func (p product) advance(tuple []int64, pieces []int) bool {
	for i, d := range slices.Backward(p) {
		if tuple[i] < d.Intervals[pieces[i]].Max {
			tuple[i]++
			return true
		}
		pieces[i] = (pieces[i] + 1) % len(d.Intervals)
		if tuple[i] = d.Intervals[pieces[i]].Min; pieces[i] > 0 {
			return true
		}
	}
	return false
}

// checkCount refuses a list of so many values.
func checkCount(in *model.Instance, values int) error {
	switch {
	case values > maxListed:
		return errTooLong
	case values == 0 && in.Frodo:
		return errEmptyInFRODO
	}
	return nil
}

// isTagged reports whether the first tuple of a relation is an element.
func (p *patch) isTagged(r *model.Relation) bool {
	for _, span := range r.TupleSpans() {
		return p.tagged(span) && !p.in.Frodo
	}
	return false
}
