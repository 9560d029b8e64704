package rewrite

import (
	"encoding/binary"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

func (w *rewriter) rewriteDomains() {
	in := w.in
	domains := definitionsOf(in, model.SymbolDomain, "domain", func(i int) string { return intervalsKey(in.Domains[i].Intervals) })
	for x, variable := range in.Variables {
		var o *outcome
		if removed := w.removed[x]; len(removed) > 0 {
			o = domainOutcome(in, variable.Domain, removed)
		}
		domains.use(variable.Domain, variable.Element, o)
	}
	w.share(domains, nil)
}

func domainOutcome(in *model.Instance, source int, removed []int64) *outcome {
	var left model.Domain
	for _, interval := range in.Domains[source].Intervals {
		left.Intervals = append(left.Intervals, number.Subtract(interval, removed)...)
	}
	return &outcome{source: source, key: intervalsKey(left.Intervals), change: func(p *patch) {
		p.removeValues(&in.Domains[source], removed)
		p.setAttribute(in.Domains[source].Element, "nbValues", strconv.FormatInt(left.Size(), 10))
	}}
}

func intervalsKey(intervals []number.Interval) string {
	var key []byte
	for _, interval := range intervals {
		key = binary.AppendVarint(binary.AppendVarint(key, interval.Min), interval.Max)
	}
	return string(key)
}

// removeValues rewrites just the pieces of a domain that lose values.
func (p *patch) removeValues(d *model.Domain, removed []int64) {
	var entries []entry
	for piece, span := range d.Pieces() {
		left := number.Subtract(piece, removed)
		entries = append(entries, entry{span, len(left) == 0})
		if len(left) == 0 || left[0] == piece {
			continue
		}
		words := make([]string, len(left))
		for i, interval := range left {
			words[i] = intervalText(interval, p.styleIn(d.Element, d.Element), p.tagged(span))
		}
		p.insert(span.Start, strings.Join(words, " "))
		p.erase(span)
	}
	p.dropEntries(entries, d.Element.Content(), " ")
}

func intervalText(interval number.Interval, style tagStyle, tagged bool) string {
	low, high := strconv.FormatInt(interval.Min, 10), strconv.FormatInt(interval.Max, 10)
	switch {
	case tagged && low == high:
		return style.element("i", low)
	case tagged:
		return style.element("interval", "", "min", low, "max", high)
	case low == high:
		return low
	}
	return low + ".." + high
}
