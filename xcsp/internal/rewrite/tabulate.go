package rewrite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/diagnostic"
	"github.com/xcspls/xcspls/xcsp/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

func (r *refactorings) offerTable(c *model.Constraint) {
	var refusal error
	if productOf(r.in, c.Scope).size() > maxTried {
		refusal = errTooManyTries
	}
	r.offer(fmt.Sprintf("Write %s as a table", diagnostic.Excerpt(c.Name)), refusal, func(ctx context.Context, w *rewriter) error {
		l, err := tabulate(ctx, w.in, c)
		if err != nil {
			return err
		}
		w.dropParameters(c.Element)
		if len(usersOf(w.in, model.SymbolPredicate)[c.Predicate]) == 1 {
			w.deletePredicate(w.in.Predicates[c.Predicate].Element)
		}
		name, err := w.relationFor(l)
		w.setAttribute(c.Element, "reference", name)
		return err
	})
}

// tabulate lists what a predicate constraint allows or what it forbids, whichever is shorter.
func tabulate(ctx context.Context, in *model.Instance, c *model.Constraint) (*listing, error) {
	all := productOf(in, c.Scope)
	verdicts, allowed, err := judge(ctx, in, c, all)
	if err != nil {
		return nil, err
	}
	l, count := &listing{semantics: model.Supports, arity: len(all)}, allowed
	shorter := len(verdicts)-allowed < allowed
	if oneIsEmpty := allowed == 0 || allowed == len(verdicts); shorter != (in.Frodo && oneIsEmpty) { // FRODO refuses an empty one.
		l.semantics, count = model.Conflicts, len(verdicts)-allowed
	}
	if err := checkCount(in, count*l.arity); err != nil {
		return nil, err
	}
	for tuple := range all.tuples(ctx) {
		if verdicts[0] == (l.semantics == model.Supports) {
			l.values = append(l.values, tuple...)
		}
		verdicts = verdicts[1:]
	}
	return l, ctx.Err()
}

// judge says of each tuple in turn whether a predicate constraint allows it.
func judge(ctx context.Context, in *model.Instance, c *model.Constraint, all product) (verdicts []bool, allowed int, err error) {
	body, formals, columns := in.Predicates[c.Predicate].Body, make([]int64, len(c.Parameters)), make([]int, len(c.Parameters))
	for i, term := range c.Parameters {
		formals[i], columns[i] = term.Value, slices.Index(c.Scope, term.Variable)
	}
	for tuple := range all.tuples(ctx) {
		for i, column := range columns {
			if column >= 0 {
				formals[i] = tuple[column]
			}
		}
		if in.Frodo && hasNegativeRemainder(body, formals) {
			return nil, 0, errors.New("it takes mod of a negative number, on which FRODO and XCSP 2.1 disagree")
		}
		result, defined := body.Eval(formals)
		if !defined && overflows(body, formals) {
			return nil, 0, errors.New("its arithmetic overflows 64 bits, so what it allows is not known")
		}
		if in.Frodo && differsInFRODO(body, formals) {
			return nil, 0, errors.New("it meets an undefined result, or mod of a negative number, which FRODO may read in another way")
		}
		if verdicts = append(verdicts, defined && result != 0); defined && result != 0 {
			allowed++
		}
	}
	return verdicts, allowed, ctx.Err()
}

func hasNegativeRemainder(e *expr.Expr, formals []int64) bool {
	if e.Op == expr.OpMod {
		if remainder, defined := e.Eval(formals); defined && remainder < 0 {
			return true
		}
	}
	return slices.ContainsFunc(e.Operands, func(operand *expr.Expr) bool { return hasNegativeRemainder(operand, formals) })
}

// overflows reports whether an undefined expression may be so for another cause
// than a division by zero or a negative exponent, which plainly forbid.
func overflows(e *expr.Expr, formals []int64) bool {
	var last int64
	inherited := false
	for _, operand := range e.Operands {
		var defined bool
		if last, defined = operand.Eval(formals); !defined && overflows(operand, formals) {
			return true
		}
		inherited = inherited || !defined
	}
	forbids := (e.Op == expr.OpDiv || e.Op == expr.OpMod) && last == 0 || e.Op == expr.OpPow && last < 0
	return !inherited && !forbids
}

// differsInFRODO looks at every operand, since FRODO's solver knows of none that is hidden.
func differsInFRODO(e *expr.Expr, formals []int64) bool {
	if e.Op == expr.OpDiv || e.Op == expr.OpMod || e.Op == expr.OpPow {
		dividend, _ := e.Operands[0].Eval(formals)
		if _, defined := e.Eval(formals); !defined || e.Op == expr.OpMod && dividend < 0 {
			return true
		}
	}
	return slices.ContainsFunc(e.Operands, func(operand *expr.Expr) bool { return differsInFRODO(operand, formals) })
}

// relationFor returns the name of a relation with a listing's content, and adds one if there is none.
func (w *rewriter) relationFor(l *listing) (string, error) {
	key, like, tagged := l.key(), w.in.Variables[0].Element, false
	for i := range w.in.Relations {
		r := &w.in.Relations[i]
		if r.Semantics == l.semantics && r.Len() == l.count() && w.table(i).key(nil, nil) == key {
			return w.names.spelling(&r.Item), nil
		}
		like, tagged = r.Element, w.isTagged(r)
	}
	parent := cmp.Or(markup.Child(w.in.Root(), "relations"), w.in.Root())
	name, style := w.names.relationOr("relation_"), w.styleIn(parent, like)
	element := style.element("relation", l.text(style, tagged, ""),
		"name", name, "arity", strconv.Itoa(l.arity), "nbTuples", strconv.Itoa(l.count()), "semantics", l.semanticsName())
	w.addRelations([]string{element})
	return name, checkGrowth(w.in, len(element))
}

// dropParameters deletes those of a constraint, and closes its tag if nothing else is in it.
func (p *patch) dropParameters(constraint markup.Element) {
	parameters, content := markup.Child(constraint, "parameters"), constraint.Content()
	switch {
	case !parameters.Exists():
	case p.holdsOnly(constraint, parameters):
		p.replace(markup.Span{Start: content.Start - len(">"), End: constraint.Span().End}, "/>")
	default:
		p.deleteElement(parameters)
	}
}

// deletePredicate takes the section too if that is left empty, which FRODO's schema refuses.
func (w *rewriter) deletePredicate(e markup.Element) {
	if section := e.Parent(); markup.CountChildren(section, e.Name()) == 1 && markup.CountChildren(section, "extension") == 0 {
		w.deleteElement(section)
	} else {
		w.deleteElement(e)
		w.growth[section]--
	}
}

// holdsOnly reports whether an element has nothing in it but a child without comments.
func (p *patch) holdsOnly(e, child markup.Element) bool {
	content := strings.TrimSpace(p.text(e.Content()))
	return content == p.text(child.Span()) && !strings.Contains(content, "<!--")
}
