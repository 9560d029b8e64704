package main

import (
	"context"
	"time"

	"github.com/xcspls/xcspls/xcsp"
)

var saveRow = row{
	name:    "save",
	title:   "From a save to published findings, after a constraint was taken out and put back",
	columns: []column{millisecondsOf("Time")},
	measure: (*bench).measureSaving,
}

var keystrokeRow = row{
	name:    "keystroke",
	title:   "From a keystroke to validation",
	columns: []column{{"Text MB", 2, false}, millisecondsOf("In a constraint"), millisecondsOf("In the longest relation")},
	measure: (*bench).measureTyping,
}

var requestRow = row{
	name:    "hover",
	title:   "Hover and completion while an analysis runs",
	columns: []column{{title: "Requests of each"}, millisecondsOf("Hover p99"), millisecondsOf("Completion p99")},
	measure: (*bench).measureRequests,
}

func (l *loaded) middleConstraint() *xcsp.Constraint { return &l.Constraints[len(l.Constraints)/2] }

// constraintChanges take a constraint out and put it back. Each changes the network, so no result can be reused.
func (l *loaded) constraintChanges() (out, back object) {
	return changeAndBack(l.Text, l.middleConstraint().Element.Span(), "")
}

func scopeOf(c *xcsp.Constraint) xcsp.Span {
	scope, _ := c.Element.Attribute("scope")
	return scope.ValueSpan
}

func (b *bench) measureSaving(ctx context.Context, l *loaded) ([]float64, error) {
	out, back := l.constraintChanges()
	return b.inEditor(ctx, l, func(c *client) ([]float64, error) {
		return b.median(func() ([]float64, error) {
			c.edit(out)
			c.saveAndWait()
			c.edit(back)
			return []float64{timed(c.saveAndWait)}, c.err
		})
	})
}

// measureTyping types a space, which leaves all of the text to be validated.
func (b *bench) measureTyping(ctx context.Context, l *loaded) ([]float64, error) {
	offsets := []int{scopeOf(l.middleConstraint()).End}
	if offset, ok := l.middleTuple(); ok {
		offsets = append(offsets, offset)
	}
	return b.inEditor(ctx, l, func(c *client) ([]float64, error) {
		return b.median(func() ([]float64, error) {
			figures := []float64{float64(len(l.Text)) / 1e6}
			for _, offset := range offsets {
				space, back := changeAndBack(l.Text, xcsp.Span{Start: offset, End: offset}, " ")
				figures = append(figures, timed(func() { c.edit(space) }))
				c.edit(back)
			}
			return figures, c.err
		})
	})
}

// middleTuple is the end of the tuple in the middle of the longest relation.
func (l *loaded) middleTuple() (offset int, ok bool) {
	var longest *xcsp.Relation
	for i := range l.Relations {
		if longest == nil || l.Relations[i].Len() > longest.Len() {
			longest = &l.Relations[i]
		}
	}
	if longest != nil {
		for i, span := range longest.TupleSpans() {
			if i == longest.Len()/2 {
				return span.End, true
			}
		}
	}
	return 0, false
}

// measureRequests asks about the scopes of constraints, one request after another, from a save until its findings.
func (b *bench) measureRequests(ctx context.Context, l *loaded) ([]float64, error) {
	const places, samplesPerRun = 16, 60
	// All lie before the constraint that comes and goes, and so do not move.
	var positions []object
	for i := range places {
		positions = append(positions, positionAtEnd(l.Text[:scopeOf(&l.Constraints[len(l.Constraints)/2*i/places]).Start]))
	}
	out, back := l.constraintChanges()
	return b.inEditor(ctx, l, func(c *client) ([]float64, error) {
		var hovers, completions []float64
		start := time.Now()
		wanted := func() bool { return c.err == nil && time.Since(start) < patience }
		for round := 0; round < samplesPerRun*b.runs && len(hovers) < samplesPerRun*b.runs && wanted(); round++ {
			c.edit([]object{out, back}[round%2])
			for c.save(); !c.reached(&c.analysed) && wanted(); {
				params := object{"textDocument": c.document(), "position": positions[len(hovers)%places]}
				hovers = append(hovers, timed(func() { c.call("textDocument/hover", params) }))
				completions = append(completions, timed(func() { c.call("textDocument/completion", params) }))
			}
		}
		if len(hovers) == 0 {
			return nil, skipped("the analysis ends before a request can be made")
		}
		return []float64{float64(len(hovers)), percentile(hovers, 0.99), percentile(completions, 0.99)}, nil
	})
}
