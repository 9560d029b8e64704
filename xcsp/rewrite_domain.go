package xcsp

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
)

func (w *rewriter) rewriteDomains() {
	in := w.in
	domains := in.definitionsOf(SymbolDomain, "domain", func(i int) string { return intervalsKey(in.Domains[i].Intervals) })
	for x, variable := range in.Variables {
		var o *outcome
		if removed := w.removed[x]; len(removed) > 0 {
			o = domainOutcome(in, variable.Domain, removed)
		}
		domains.use(variable.Domain, variable.Element, o)
	}
	w.share(domains, nil)
}

func domainOutcome(in *Instance, source int, removed []int64) *outcome {
	var left Domain
	for _, interval := range in.Domains[source].Intervals {
		left.Intervals = append(left.Intervals, subtract(interval, removed)...)
	}
	return &outcome{source: source, key: intervalsKey(left.Intervals), change: func(p *patch) {
		p.removeValues(&in.Domains[source], removed)
		p.setAttribute(in.Domains[source].Element, "nbValues", strconv.FormatInt(left.Size(), 10))
	}}
}

func intervalsKey(intervals []Interval) string {
	var key []byte
	for _, interval := range intervals {
		key = binary.AppendVarint(binary.AppendVarint(key, interval.Min), interval.Max)
	}
	return string(key)
}

// subtract returns what is left of an interval without some ascending values.
func subtract(interval Interval, removed []int64) (left []Interval) {
	first, _ := slices.BinarySearch(removed, interval.Min)
	for _, value := range removed[first:] {
		if value > interval.Max {
			break
		}
		if value > interval.Min {
			left = append(left, Interval{interval.Min, value - 1})
		}
		if value == interval.Max {
			return left
		}
		interval.Min = value + 1
	}
	return append(left, interval)
}

// removeValues rewrites just the pieces of a domain that lose values.
func (p *patch) removeValues(d *Domain, removed []int64) {
	var entries []entry
	for piece, span := range d.Pieces() {
		left := subtract(piece, removed)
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

func intervalText(interval Interval, style tagStyle, tagged bool) string {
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
