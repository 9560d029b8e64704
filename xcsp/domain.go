package xcsp

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"
	"strings"
)

// Pieces yields the integers and intervals of a domain as they are written. The
// span of a tagged piece is its whole element.
func (d *Domain) Pieces() iter.Seq2[Interval, Span] {
	return func(yield func(Interval, Span) bool) {
		l := d.Element.lexer(blanksOnly)
		for t := l.next(); t.kind != tokenEnd; t = l.next() {
			if piece, ok := readPiece(t, nil); ok && !yield(piece, t.whole()) {
				return
			}
		}
	}
}

func readPiece(t token, r *report) (Interval, bool) {
	if value, ok := t.integer(); ok {
		return Interval{value, value}, true
	}
	low, high := t, t
	var split bool
	if t.isElement("interval") {
		low, high = t.element.attributeToken(tokenInteger, "min"), t.element.attributeToken(tokenInteger, "max")
	} else if low.text, high.text, split = strings.Cut(t.text, ".."); !split && looksLikeInteger(t.text) {
		r.reportNotInteger(t)
		return Interval{}, false
	} else if t.kind != tokenWord || !looksLikeInteger(low.text) || !looksLikeInteger(high.text) {
		r.error(codeInvalidValue, t.span, "expected an integer or an interval such as 1..9, found %s", t)
		return Interval{}, false
	}
	from, lowOK := low.integer()
	to, highOK := high.integer()
	switch {
	case !lowOK:
		r.reportNotInteger(low)
	case !highOK:
		r.reportNotInteger(high)
	case from > to:
		r.error(codeInvalidValue, t.whole(), "the interval %d..%d runs backwards", from, to)
	}
	return Interval{from, to}, lowOK && highOK && from <= to
}

func (r *reader) readDomains() {
	r.doubtfulDomains = make([]bool, len(r.Domains))
	for i := range r.Domains {
		r.doubtfulDomains[i] = !r.readDomain(&r.Domains[i])
	}
}

// readDomain reports whether every value could be read.
func (r *reader) readDomain(d *Domain) bool {
	whole := true
	var disorder *Span
	l := d.Element.lexer(blanksOnly)
	for t := l.next(); t.kind != tokenEnd && !r.cancelled(); t = l.next() {
		if r.frodo && isDecimal(t) {
			r.notFiltered(t.span, decimalValues)
			whole = false
			continue
		}
		piece, ok := readPiece(t, r.report)
		if whole = whole && ok; !ok {
			continue
		}
		if n := len(d.Intervals); n > 0 && piece.Min <= d.Intervals[n-1].Max && disorder == nil {
			disorder = new(t.whole())
		}
		d.Intervals = append(d.Intervals, piece)
	}
	d.Intervals = joinIntervals(d.Intervals, 1)
	if whole = whole && !d.Element.has("values"); whole {
		r.checkDomain(d, disorder)
	}
	return whole
}

const decimalValues = "it has values that are not integers"

func isDecimal(t token) bool {
	if looksLikeInteger(t.text) {
		return false
	}
	_, ok := parseDecimal(t.text)
	return ok
}

func (r *reader) checkDomain(d *Domain, disorder *Span) {
	if d.Element.node().Broken || d.Element.node().Unclosed {
		return
	}
	if size := d.Size(); size < math.MaxInt64 {
		r.checkCount(d.Element, "nbValues", size, "value")
	}
	if len(d.Intervals) == 0 {
		r.warning(codeEmptyDomain, d.NameSpan, "domain %s has no value", excerpt(d.Name))
	}
	if in := r.Instance; disorder != nil {
		r.warning(codeUnsortedValues, *disorder, "the values of %s should ascend, and none be repeated", excerpt(d.Name)).
			withFix("Sort the values and remove repeats", func() []Edit { return in.sortValues(d) })
	}
}

// joinIntervals sorts intervals in place, and joins those that overlap or, if
// reach is 1, touch.
func joinIntervals(intervals []Interval, reach int64) []Interval {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Min, b.Min) })
	joined := intervals[:0]
	for _, interval := range intervals {
		if n := len(joined); n > 0 && interval.Min-reach <= joined[n-1].Max {
			joined[n-1].Max = max(joined[n-1].Max, interval.Max)
		} else {
			joined = append(joined, interval)
		}
	}
	return slices.Clip(joined)
}

// covers reports whether a domain holds all the values of an interval.
func (d *Domain) covers(values Interval) bool {
	i := sort.Search(len(d.Intervals), func(i int) bool { return d.Intervals[i].Max >= values.Max })
	return i < len(d.Intervals) && d.Intervals[i].Min <= values.Min
}

func (r *reader) readVariables() {
	for i := range r.Variables {
		if r.cancelled() {
			return
		}
		v := &r.Variables[i]
		a, present := v.Element.Attribute("domain")
		if v.Domain = r.lookup(SymbolDomain, a.Value); v.Domain >= 0 {
			r.used[SymbolDomain][v.Domain] = true
		} else if present {
			r.reportUndefined(v.Element, a.Value, a.ValueSpan, SymbolDomain)
		}
		if !r.frodo {
			continue
		}
		r.checkAgent(v.Element)
		if kind, _ := v.Element.Attribute("type"); kind.Value == "random" {
			r.notFiltered(kind.ValueSpan, "the value of a random variable is not chosen")
		}
	}
}

// checkAgent checks the owner of a variable or constraint, on which no solution depends.
func (r *reader) checkAgent(e Element) {
	if r.agents == nil {
		r.agents = map[string]bool{"PUBLIC": true}
		for _, agent := range r.all("agent") {
			r.agents[agent.value("name")] = true
		}
	}
	if a, present := e.Attribute("agent"); present && !r.agents[a.Value] {
		r.warning(codeUndefinedName, a.ValueSpan, "no agent is named %q", excerpt(a.Value))
	}
}

// knownDomain returns the domain of a variable, or nil if an error leaves it in doubt.
func (r *reader) knownDomain(variable int) *Domain {
	if variable < 0 || r.Variables[variable].Domain < 0 || r.doubtfulDomains[r.Variables[variable].Domain] {
		return nil
	}
	return &r.Domains[r.Variables[variable].Domain]
}
