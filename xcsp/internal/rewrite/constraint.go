package rewrite

import (
	"math"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// addConstraints writes each new constraint after its carrier, or last if it has none.
func (w *rewriter) addConstraints(additions []addition) {
	if len(additions) == 0 {
		return
	}
	in := w.in
	for _, a := range additions {
		sibling := &in.Constraints[len(in.Constraints)-1].Item
		if a.Constraint >= 0 {
			sibling = &in.Constraints[a.Constraint].Item
		}
		var name string
		if a.Constraint >= 0 && markup.Value(sibling.Element, "name") != "" {
			name, _ = w.names.after(sibling)
		} else {
			name = w.names.constraint()
		}
		section := sibling.Element.Parent()
		w.insertAfter(sibling.Element, w.constraintText(w.styleIn(section, sibling.Element), name, a, w.inherited(sibling.Element, a.Constraint >= 0)...))
		w.growth[section]++
	}
	w.raiseMaxArity()
	w.raiseSatisfiable(len(additions))
}

// inherited returns the attribute that a new constraint takes from its sibling. In
// FRODO, what a carrier's owner alone may know must stay with it. In XDisCSP, each constraint names a model.
func (w *rewriter) inherited(sibling markup.Element, isCarrier bool) []string {
	for a := range markup.Attributes(sibling) {
		if a.Name == "agent" && w.in.Frodo && isCarrier || a.Name == "model" && w.in.XDisCSP {
			return []string{a.Name, w.names.spelling(&model.Item{Name: a.Value, NameSpan: a.ValueSpan})}
		}
	}
	return nil
}

// raiseSatisfiable keeps up a claim that all constraints can be satisfied. Left
// as it was, it would make the file a Max-CSP.
func (w *rewriter) raiseSatisfiable(added int) {
	const name = "maxSatisfiableConstraints"
	presentation := markup.Child(w.in.Root(), "presentation")
	claim := markup.Value(presentation, name)
	qualifier := strings.TrimRight(claim, "+0123456789")
	if n, known := number.ParseInteger(claim[len(qualifier):]); known && n < math.MaxInt32 && (qualifier == "" || strings.TrimSpace(qualifier) == "at least") {
		w.setAttribute(presentation, name, qualifier+strconv.Itoa(int(n)+added))
	}
}

func (w *rewriter) constraintText(style tagStyle, name string, a addition, more ...string) string {
	scope := w.names.spelling(&w.in.Variables[a.X].Item) + " " + w.names.spelling(&w.in.Variables[a.Y].Item)
	attributes := append([]string{"name", name, "arity", "2", "scope", scope, "reference", a.outcome.name}, more...)
	return style.element("constraint", "", attributes...)
}

// raiseMaxArity tells a file of unary constraints that it now has binary ones.
func (w *rewriter) raiseMaxArity() {
	for i := range w.in.Constraints {
		if len(w.in.Constraints[i].Scope) >= 2 {
			return
		}
	}
	if presentation := markup.Child(w.in.Root(), "presentation"); markup.Has(presentation, "maxConstraintArity") {
		w.setAttribute(presentation, "maxConstraintArity", "2")
	}
}
