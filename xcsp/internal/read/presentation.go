package read

import (
	"math"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

func (r *reader) presentation() markup.Element { return markup.Child(r.Root(), "presentation") }

func (r *reader) invalidAttribute(severity diagnostic.Severity, a markup.Attribute, expected string) *diagnostic.Draft {
	return r.Addf(severity, diagnostic.CodeInvalidAttribute, a.ValueSpan, "%s is %q, but should be %s", a.Name, diagnostic.Excerpt(a.Value), expected)
}

// notFiltered gives the one hint that says why the file is only validated.
func (r *reader) notFiltered(span markup.Span, reason string) {
	if r.Filterable {
		r.Filterable = false
		r.Hintf(diagnostic.CodeNotFiltered, span, "this file is validated but not filtered: %s", reason)
	}
}

const maxCSP = "the best assignment of a Max-CSP may break constraints"

func (r *reader) readPresentation() {
	p := r.presentation()
	if !p.Exists() {
		return
	}
	r.checkFormat(p)
	if a, present := p.Attribute("type"); present {
		switch strings.ToUpper(markup.Value(p, "type")) {
		case "QCSP", "QCSP+":
			r.notFiltered(a.ValueSpan, quantifiedVariables)
		case "MAXCSP", "MAX-CSP", "MAX_CSP":
			r.notFiltered(a.ValueSpan, maxCSP)
		case "WCSP":
			r.Weighted = !r.Frodo
		}
		if !slices.Contains([]string{"CSP", "WCSP", "QCSP", "QCSP+", "?"}, a.Value) && !r.distributed() {
			r.invalidAttribute(diagnostic.SeverityWarning, a, "CSP, WCSP, QCSP or QCSP+")
		}
	}
	if a, present := p.Attribute("minViolatedConstraints"); present {
		if n, known := r.readEstimate(a, "at most"); n > 0 || !known && markup.Value(p, a.Name) != "?" {
			r.notFiltered(a.ValueSpan, maxCSP)
		}
	}
	if a, present := p.Attribute("maxSatisfiableConstraints"); present {
		if n, known := r.readEstimate(a, "at least"); known && n < int64(len(r.Constraints)) {
			r.notFiltered(a.ValueSpan, maxCSP)
		}
	}
}

const currentFormat = "XCSP 2.1"

func (r *reader) checkFormat(p markup.Element) {
	a, present := p.Attribute("format")
	var d *diagnostic.Draft
	switch {
	case r.distributed() || a.Value == currentFormat:
		return
	case !present:
		d = r.missingAttribute(diagnostic.SeverityWarning, p, "format")
	case a.Value != "XCSP 2.0" || strings.EqualFold(markup.Value(p, "type"), "WCSP"):
		d = r.invalidAttribute(diagnostic.SeverityWarning, a, currentFormat)
	default:
		return
	}
	d.WithEdits("Set format to "+currentFormat, markup.SetAttribute(p, "format", currentFormat))
}

// readEstimate reads a number, a number after a qualifier such as "at most", or "?".
func (r *reader) readEstimate(a markup.Attribute, qualifier string) (n int64, known bool) {
	text := strings.TrimSpace(a.Value)
	digits := strings.TrimSpace(strings.TrimPrefix(text, qualifier))
	if n, known = number.ParseInteger(digits); known && n >= 0 {
		return n, true
	}
	if number.LooksLikeInteger(digits) && digits[0] != '-' {
		return math.MaxInt64, true
	}
	if text != "?" {
		r.invalidAttribute(diagnostic.SeverityWarning, a, `a number, "`+qualifier+`" and a number, or ?`)
	}
	return 0, false
}

// readCosts reads the bounds of a WCSP. A file that has costs is one, whatever its type says.
func (r *reader) readCosts() {
	if r.Frodo {
		if a, present := markup.Child(r.Root(), "constraints").Attribute("maximalCost"); present {
			r.Warnf(diagnostic.CodeUnknownAttribute, a.NameSpan, "a FRODO file has no maximalCost; it is ignored, and only %s forbids", r.Forbidding)
		}
		return
	}
	var section markup.Element
	for _, e := range r.all("constraints") {
		if !section.Exists() {
			section = e
		} else if markup.Has(e, "maximalCost") || markup.Has(e, "initialCost") {
			r.Errorf(diagnostic.CodeInvalidCost, markup.NameSpan(e), "only the first <constraints> may give maximalCost or initialCost")
		}
	}
	maximal, bounded := section.Attribute("maximalCost")
	if !r.Weighted {
		r.detectCosts(maximal)
	} else if section.Exists() && !bounded {
		r.missingAttribute(diagnostic.SeverityWarning, section, "maximalCost").Message += "; it is taken to be infinity"
	}
	if bounded {
		r.MaximalCost = r.readCostAttribute(maximal, 1)
	}
	if initial, present := section.Attribute("initialCost"); present {
		errors := r.Errors
		r.InitialCost = r.readCostAttribute(initial, 0)
		if r.Errors == errors && r.InitialCost >= r.MaximalCost {
			r.Weighted = true
			r.Warnf(diagnostic.CodeInvalidCost, initial.ValueSpan, "initialCost reaches maximalCost before any constraint is counted")
		}
	}
}

// detectCosts looks for a sign of costs in a file whose type is not WCSP.
func (r *reader) detectCosts(maximal markup.Attribute) {
	sign, span := maximal.Name, maximal.NameSpan
	for _, e := range r.all("relation", "function") {
		if sign != "" {
			break
		}
		if e.Name() == "function" {
			sign, span = "a function", markup.NameSpan(e)
		} else if a, _ := e.Attribute("semantics"); strings.EqualFold(strings.TrimSpace(a.Value), "soft") {
			sign, span = "a soft relation", a.ValueSpan
		}
	}
	if sign == "" {
		return
	}
	if r.Weighted = true; r.XDisCSP {
		return
	}
	d := r.Warnf(diagnostic.CodeUndeclaredWCSP, span, `%s needs type="WCSP" on <presentation>; the file is read as a WCSP`, sign)
	if p := r.presentation(); p.Exists() && !markup.NodeOf(p).Broken && r.Filterable {
		edits := []markup.Edit{markup.SetAttribute(p, "type", "WCSP")}
		if markup.Value(p, "format") == "XCSP 2.0" { // It has no WCSP.
			edits = append(edits, markup.SetAttribute(p, "format", currentFormat))
		}
		d.WithEdits("Set type to WCSP", markup.InTextOrder(edits)...)
	}
}

func (r *reader) readCostAttribute(a markup.Attribute, least int64) int64 {
	cost, ok := number.ParseCost(strings.TrimSpace(a.Value))
	if !ok || cost < least {
		r.Errorf(diagnostic.CodeInvalidCost, a.ValueSpan, "%s is %q, but should be an integer of at least %d, or infinity", a.Name, diagnostic.Excerpt(a.Value), least)
		return number.Infinite
	}
	return cost
}
