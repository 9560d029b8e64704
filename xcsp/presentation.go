package xcsp

import (
	"math"
	"slices"
	"strings"
)

func (r *reader) presentation() Element { return r.Root().child("presentation") }

// detectDialect recognises FRODO, in which the format attribute is optional.
// Other distributed dialects have agents too, but an ordinary body.
func (r *reader) detectDialect() {
	root, p := r.Root(), r.presentation()
	weighted := strings.EqualFold(p.value("type"), "WCSP") || root.child("constraints").has("maximalCost")
	agents := root.child("agents").Exists()
	hinted := p.value("maximize") == "true" || p.has("maximize") && agents || !p.has("format") && (agents || p.has("maximize"))
	r.frodo = strings.Contains(strings.ToUpper(p.value("format")), "FRODO") || hinted && !weighted
	a, present := p.Attribute("maximize")
	if !r.frodo || !present {
		return
	}
	switch strings.ToLower(strings.TrimSpace(a.Value)) {
	case "true", "1":
		r.forbidding = "-infinity"
	case "false", "0":
	default:
		r.invalidAttribute(SeverityError, a, "true or false")
	}
}

func (r *reader) invalidAttribute(severity Severity, a Attribute, expected string) *Diagnostic {
	return r.add(severity, codeInvalidAttribute, a.ValueSpan, "%s is %q, but should be %s", a.Name, excerpt(a.Value), expected)
}

// notFiltered gives the one hint that says why the file is only validated.
func (r *reader) notFiltered(span Span, reason string) {
	if r.Filterable {
		r.Filterable = false
		r.hint(codeNotFiltered, span, "this file is validated but not filtered: %s", reason)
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
		switch strings.ToUpper(p.value("type")) {
		case "QCSP", "QCSP+":
			r.notFiltered(a.ValueSpan, quantifiedVariables)
		case "MAXCSP", "MAX-CSP", "MAX_CSP":
			r.notFiltered(a.ValueSpan, maxCSP)
		case "WCSP":
			r.Weighted = !r.frodo
		}
		if !slices.Contains([]string{"CSP", "WCSP", "QCSP", "QCSP+", "?"}, a.Value) {
			r.invalidAttribute(SeverityWarning, a, "CSP, WCSP, QCSP or QCSP+")
		}
	}
	if a, present := p.Attribute("minViolatedConstraints"); present {
		if n, known := r.readEstimate(a, "at most"); n > 0 || !known && p.value(a.Name) != "?" {
			r.notFiltered(a.ValueSpan, maxCSP)
		}
	}
	if a, present := p.Attribute("maxSatisfiableConstraints"); present {
		if n, known := r.readEstimate(a, "at least"); known && n < int64(len(r.Constraints)) {
			r.notFiltered(a.ValueSpan, maxCSP)
		}
	}
}

func (r *reader) checkFormat(p Element) {
	const format = "XCSP 2.1"
	a, present := p.Attribute("format")
	var d *Diagnostic
	switch {
	case r.frodo || a.Value == format:
		return
	case !present:
		d = r.missingAttribute(SeverityWarning, p, "format")
	case a.Value != "XCSP 2.0" || p.value("type") == "WCSP":
		d = r.invalidAttribute(SeverityWarning, a, format)
	default:
		return
	}
	d.withEdits("Set format to "+format, p.setAttribute("format", format))
}

// readEstimate reads a number, a number after a qualifier such as "at most", or "?".
func (r *reader) readEstimate(a Attribute, qualifier string) (n int64, known bool) {
	text := strings.TrimSpace(a.Value)
	digits := strings.TrimSpace(strings.TrimPrefix(text, qualifier))
	if n, known = parseInteger(digits); known && n >= 0 {
		return n, true
	}
	if looksLikeInteger(digits) && digits[0] != '-' {
		return math.MaxInt64, true
	}
	if text != "?" {
		r.invalidAttribute(SeverityWarning, a, `a number, "`+qualifier+`" and a number, or ?`)
	}
	return 0, false
}

// readCosts reads the bounds of a WCSP. A file that has costs is one, whatever its type says.
func (r *reader) readCosts() {
	if r.frodo {
		if a, present := r.Root().child("constraints").Attribute("maximalCost"); present {
			r.warning(codeUnknownAttribute, a.NameSpan, "a FRODO file has no maximalCost; it is ignored, and only %s forbids", r.forbidding)
		}
		return
	}
	var section Element
	for _, e := range r.all("constraints") {
		if !section.Exists() {
			section = e
		} else if e.has("maximalCost") || e.has("initialCost") {
			r.error(codeInvalidCost, e.nameSpan(), "only the first <constraints> may give maximalCost or initialCost")
		}
	}
	maximal, bounded := section.Attribute("maximalCost")
	if !r.Weighted {
		r.detectCosts(maximal)
	} else if section.Exists() && !bounded {
		r.missingAttribute(SeverityWarning, section, "maximalCost").Message += "; it is taken to be infinity"
	}
	if bounded {
		r.MaximalCost = r.readCostAttribute(maximal, 1)
	}
	if initial, present := section.Attribute("initialCost"); present {
		errors := r.errors
		r.InitialCost = r.readCostAttribute(initial, 0)
		if r.errors == errors && r.InitialCost >= r.MaximalCost {
			r.Weighted = true
			r.warning(codeInvalidCost, initial.ValueSpan, "initialCost reaches maximalCost before any constraint is counted")
		}
	}
}

// detectCosts looks for a sign of costs in a file whose type is not WCSP.
func (r *reader) detectCosts(maximal Attribute) {
	sign, span := maximal.Name, maximal.NameSpan
	for _, e := range r.all("relation", "function") {
		if sign != "" {
			break
		}
		if e.Name() == "function" {
			sign, span = "a function", e.nameSpan()
		} else if a, _ := e.Attribute("semantics"); strings.EqualFold(strings.TrimSpace(a.Value), "soft") {
			sign, span = "a soft relation", a.ValueSpan
		}
	}
	if sign == "" {
		return
	}
	r.Weighted = true
	d := r.warning(codeUndeclaredWCSP, span, `%s needs type="WCSP" on <presentation>; the file is read as a WCSP`, sign)
	if p := r.presentation(); p.Exists() && !p.node().Broken && r.Filterable {
		d.withEdits("Set type to WCSP", p.setAttribute("type", "WCSP"))
	}
}

func (r *reader) readCostAttribute(a Attribute, least int64) int64 {
	cost, ok := parseCost(strings.TrimSpace(a.Value))
	if !ok || cost < least {
		r.error(codeInvalidCost, a.ValueSpan, "%s is %q, but should be an integer of at least %d, or infinity", a.Name, excerpt(a.Value), least)
		return Infinite
	}
	return cost
}
