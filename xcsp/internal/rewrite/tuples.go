package rewrite

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// editTuples drops some tuples of a relation, adds ascending pairs, and recounts.
func (p *patch) editTuples(t *table, dropped []bool, added [][2]int64) {
	t.readRows()
	if len(added) == 0 {
		spareOneTuple(p.in, dropped)
	}
	var kept []int
	for i := range t.rows {
		if !dropped[i] {
			kept = append(kept, i)
		}
	}
	p.setAttribute(t.Element, "nbTuples", strconv.Itoa(len(kept)+len(added)))
	switch {
	case len(t.rows) == 0:
		p.prepend(t.Element, t.addedLabel()+newPairWriter(tagStyle{}, false).join(added))
	case len(kept) == 0 && len(added) > 0:
		// The pairs take the place of the first tuple, under its cost.
		p.insert(t.rows[0].span.Start, p.pairWriterAt(t, 0).join(added))
		p.erase(t.rows[0].span)
		p.dropRows(t, append([]bool{false}, dropped[1:]...))
	default:
		p.restateCosts(t, dropped)
		p.addPairs(t, kept, added)
		p.dropRows(t, dropped)
	}
}

// dropRows erases tuples, and each weight element that is left with none.
func (p *patch) dropRows(t *table, dropped []bool) {
	separator := "|"
	if model.TuplesOf(t.Relation).Barless {
		separator = " "
	}
	entries := make([]entry, len(t.rows))
	for i, r := range t.rows {
		entries[i] = entry{markup.Span{Start: r.start, End: r.span.End}, dropped[i]}
	}
	outer := entries[:0] // It is never ahead of the entries being read.
	for first, next := 0, 1; first < len(entries); first, next = next, next+1 {
		weight := t.rows[first].weight
		if !weight.Exists() {
			outer = append(outer, entries[first])
			continue
		}
		for next < len(entries) && t.rows[next].weight == weight {
			next++
		}
		emptied := !slices.Contains(dropped[first:next], false)
		if !emptied {
			p.dropEntries(entries[first:next], weight.Content(), separator)
		}
		outer = append(outer, entry{weight.Span(), emptied})
	}
	p.dropEntries(outer, t.Element.Content(), separator)
}

// restateCosts writes the cost of each kept tuple that had it from a dropped one.
func (p *patch) restateCosts(t *table, dropped []bool) {
	if t.Semantics != model.Soft {
		return
	}
	var previous *row // The latest that is kept.
	source := 0       // The latest with a cost of its own.
	for i := range t.rows {
		r := &t.rows[i]
		if !r.inheritsCost() {
			source = i
		}
		if dropped[i] {
			continue
		}
		if source != i && previous != &t.rows[i-1] && !p.passesCost(previous, r) {
			p.insert(r.start, p.label(t, t.rows[source], r.start))
		}
		previous = r
	}
}

// passesCost reports whether a row would inherit its cost from an earlier one,
// once those between are gone. No cost passes the end of a weight element.
func (p *patch) passesCost(from, to *row) bool {
	return from != nil && from.cost == to.cost && !strings.Contains(p.text(markup.Span{Start: from.span.End, End: to.start}), "weight")
}

// label returns the cost of a row with its colon, as it can be written at an offset.
func (p *patch) label(t *table, source row, at int) string {
	if written := p.text(markup.Span{Start: source.start, End: source.span.Start}); !strings.ContainsAny(written, "<&]") {
		return written
	}
	if source.cost != "infinity" || p.in.Frodo {
		return source.cost + ":"
	}
	label := p.styleIn(t.Element, t.Element).element("infinity", "") + ":"
	if p.in.Doc.InCDATA(at) {
		return "]]>" + label + "<![CDATA["
	}
	return label
}

// addPairs inserts pairs among the kept tuples, in order. Where a line of the
// text holds the tuples of one first value, a pair joins its own line.
func (p *patch) addPairs(t *table, kept []int, added [][2]int64) {
	take := func(belongs func(pair [2]int64) bool) (pairs [][2]int64) {
		n := 0
		for n < len(added) && belongs(added[n]) {
			n++
		}
		pairs, added = added[:n], added[n:]
		return pairs
	}
	for k := 0; k < len(kept) && len(added) > 0; k++ {
		i := kept[k]
		if before := take(func(pair [2]int64) bool { return comparePairs(pair, [2]int64(t.Tuple(i))) < 0 }); len(before) > 0 {
			writer := p.pairWriterAt(t, i)
			p.insert(t.rows[i].span.Start, writer.join(before)+writer.separator)
		}
		if after := take(func(pair [2]int64) bool {
			return k+1 == len(kept) || pair[0] < t.Tuple(kept[k+1])[0]
		}); len(after) > 0 {
			writer := p.pairWriterAt(t, i)
			p.insert(t.rows[i].span.End, writer.separator+writer.join(after))
		}
	}
}

// pairWriterAt writes pairs in the notation of a row. It separates them like the
// rows nearby, and by a line end only if those all are.
func (p *patch) pairWriterAt(t *table, i int) pairWriter {
	const nearby = 8
	tagged := p.tagged(t.rows[i].span)
	writer := newPairWriter(p.styleIn(t.Element, t.Element), tagged)
	for right := max(i-nearby, 1); right < min(i+nearby, len(t.rows)); right++ {
		gap := p.text(markup.Span{Start: t.rows[right-1].span.End, End: t.rows[right].start})
		if data := strings.TrimSpace(gap); data == "|" || data == "" && tagged {
			if writer.separator = gap; !hasLineEnd(gap) {
				break
			}
		}
	}
	return writer
}
