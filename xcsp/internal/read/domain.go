package read

import (
	"math"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

func (r *reader) readDomains() {
	r.doubtfulDomains = make([]bool, len(r.Domains))
	for i := range r.Domains {
		r.doubtfulDomains[i] = !r.readDomain(&r.Domains[i])
	}
}

// readDomain reports whether every value could be read.
func (r *reader) readDomain(d *model.Domain) bool {
	whole := true
	var disorder *markup.Span
	l := syntax.Lex(d.Element, syntax.BlanksOnly)
	for t := l.Next(); t.Kind != syntax.TokenEnd && !r.Cancelled(); t = l.Next() {
		if r.Frodo && syntax.IsDecimal(t) {
			r.notFiltered(t.Span, decimalValues)
			whole = false
			continue
		}
		piece, ok := syntax.ReadPiece(t, r.Report)
		if whole = whole && ok; !ok {
			continue
		}
		if n := len(d.Intervals); n > 0 && piece.Min <= d.Intervals[n-1].Max && disorder == nil {
			disorder = new(t.Whole())
		}
		d.Intervals = append(d.Intervals, piece)
	}
	d.Intervals = number.JoinIntervals(d.Intervals, 1)
	if whole = whole && !markup.Has(d.Element, "values"); whole {
		r.checkDomain(d, disorder)
	}
	return whole
}

const decimalValues = "it has values that are not integers"

func (r *reader) checkDomain(d *model.Domain, disorder *markup.Span) {
	if markup.NodeOf(d.Element).Broken || markup.NodeOf(d.Element).Unclosed {
		return
	}
	if size := d.Size(); size < math.MaxInt64 {
		r.checkCount(d.Element, "nbValues", size, "value")
	}
	if len(d.Intervals) == 0 {
		r.Warnf(diagnostic.CodeEmptyDomain, d.NameSpan, "domain %s has no value", diagnostic.Excerpt(d.Name))
	}
	if in := r.Instance; disorder != nil {
		r.Warnf(diagnostic.CodeUnsortedValues, *disorder, "the values of %s should ascend, and none be repeated", diagnostic.Excerpt(d.Name)).
			WithFix("Sort the values and remove repeats", func() []markup.Edit { return rewrite.SortValues(in, d) })
	}
}

func (r *reader) readVariables() {
	for i := range r.Variables {
		if r.Cancelled() {
			return
		}
		v := &r.Variables[i]
		a, present := v.Element.Attribute("domain")
		if v.Domain = r.Lookup(model.SymbolDomain, a.Value); v.Domain >= 0 {
			r.used[model.SymbolDomain][v.Domain] = true
		} else if present {
			r.reportUndefined(v.Element, a.Value, a.ValueSpan, model.SymbolDomain)
		}
		if !r.Frodo {
			continue
		}
		r.checkAgent(v.Element)
		if kind, _ := v.Element.Attribute("type"); kind.Value == "random" {
			r.notFiltered(kind.ValueSpan, "the value of a random variable is not chosen")
		}
	}
}

// checkAgent checks the owner of a variable or constraint, on which no solution depends.
func (r *reader) checkAgent(e markup.Element) {
	if r.agents == nil {
		r.agents = map[string]bool{"PUBLIC": true}
		for _, agent := range r.all("agent") {
			r.agents[markup.Value(agent, "name")] = true
		}
	}
	if a, present := e.Attribute("agent"); present && !r.agents[a.Value] {
		r.Warnf(diagnostic.CodeUndefinedName, a.ValueSpan, "no agent is named %q", diagnostic.Excerpt(a.Value))
	}
}

// knownDomain returns the domain of a variable, or nil if an error leaves it in doubt.
func (r *reader) knownDomain(variable int) *model.Domain {
	if variable < 0 || r.Variables[variable].Domain < 0 || r.doubtfulDomains[r.Variables[variable].Domain] {
		return nil
	}
	return &r.Domains[r.Variables[variable].Domain]
}
