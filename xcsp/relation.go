package xcsp

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/parallel"
)

// tupleFacts is what reading learns of a relation's tuples. It depends on nothing
// but their text and syntax, and refers to no text, so the next version can reuse it.
type tupleFacts struct {
	faults, errors int
	fractional     bool // Some value is not an integer.
	landmarks      []landmark
	soundUpTo      landmark     // No fault lies before it.
	columns        [][]Interval // The values in each column.
	disorder       disorder
}

func (r *reader) readRelations() {
	scopeLengths := make([]int, len(r.Relations)) // That of the first user, or 0.
	for i := len(r.Constraints) - 1; i >= 0; i-- {
		if c := &r.Constraints[i]; c.Relation >= 0 {
			scopeLengths[c.Relation] = len(c.Scope)
		}
	}
	for i := range r.Relations {
		if r.cancelled() {
			return
		}
		r.readSemantics(&r.Relations[i])
	}
	parallel.For(r.ctx, len(r.Relations), func(i int) {
		relation := &r.Relations[i]
		relation.settleArity(r.ctx, scopeLengths[i])
		if !r.reuseTuples(relation) {
			relation.readTuples(r.ctx, r.forbidding)
		}
	})
	for i := range r.Relations {
		if r.ctx.Err() != nil {
			return
		}
		r.checkRelation(&r.Relations[i])
	}
	r.checkRelationArities()
}

var semanticsNames = []string{Supports: "supports", Conflicts: "conflicts", Soft: "soft"}

func (r *reader) readSemantics(relation *Relation) {
	e := relation.Element
	a, present := e.Attribute("semantics")
	semantics := slices.Index(semanticsNames, strings.ToLower(strings.TrimSpace(a.Value)))
	switch {
	case e.Name() == "probability":
		semantics = int(Soft)
		r.notFiltered(e.nameSpan(), "probabilities belong to random variables, whose values are not chosen")
	case semantics < 0:
		if present {
			r.suggest(r.invalidAttribute(SeverityError, a, "supports, conflicts or soft"), e, a.Value, slices.Values(semanticsNames))
		}
		if semantics = int(Supports); e.has("defaultCost") { // The guess only spares further errors.
			semantics = int(Soft)
		}
	case a.Value != semanticsNames[semantics]:
		name := semanticsNames[semantics]
		r.invalidAttribute(SeverityWarning, a, name).withEdits("Replace with "+name, Edit{a.ValueSpan, name})
	}
	relation.Semantics = Semantics(semantics)
	relation.soft, relation.decimal = relation.Semantics == Soft, r.frodo
	relation.DefaultCost = r.readDefaultCost(relation)
}

func (r *reader) readDefaultCost(relation *Relation) int64 {
	a, present := relation.Element.Attribute("defaultCost")
	switch {
	case relation.Semantics == Supports:
		return Infinite
	case relation.Semantics == Conflicts || r.frodo && !present:
		return 0
	case !present:
		r.missingAttribute(SeverityError, relation.Element, "defaultCost")
		return 0
	case !r.frodo:
		return r.readCostAttribute(a, 0)
	}
	cost, ok := parseDecimal(strings.TrimSpace(a.Value))
	if !ok {
		r.error(codeInvalidCost, a.ValueSpan, "defaultCost is %q, but should be a number, infinity or -infinity", excerpt(a.Value))
	}
	return hardPart(cost, r.forbidding)
}

// hardPart turns a cost of FRODO into one of the model.
func hardPart(cost float64, forbidding string) int64 {
	if math.IsInf(cost, 0) && cost < 0 == (forbidding[0] == '-') {
		return Infinite
	}
	return 0
}

// settleArity takes the arity attribute, unless the tuples and the scope of the
// first user, if there is one, agree on another. It stays 0 if nothing tells.
func (r *Relation) settleArity(ctx context.Context, scopeLength int) {
	declared := 0
	if n, ok := parseInteger(r.Element.value("arity")); ok && 0 < n && n <= math.MaxInt32 {
		declared = int(n)
	}
	first, several, uniform := 0, false, true
	s := tupleScanner{tupleSyntax: r.tupleSyntax, ctx: ctx}
	s.visit = func() bool {
		if s.count == 0 {
			first = s.length()
			return first != declared
		}
		several, uniform = true, s.length() == first
		return uniform && scopeLength == 0
	}
	s.stopAfter = maxPerCode
	s.scanFrom(r.Element, landmark{})
	listed, _ := parseInteger(r.Element.value("nbTuples"))
	unary := declared == 1 && scopeLength != first || declared == 0 && (scopeLength == 1 || scopeLength == 0 && listed == int64(first))
	switch {
	case first > 1 && !several && unary && !r.Element.child("tuple").Exists():
		r.Arity, r.barless = 1, true
	case first > 0 && (first == scopeLength || scopeLength == 0 && uniform):
		r.Arity = first
	case first == 0 && s.errors == 0:
		r.Arity = cmp.Or(scopeLength, declared)
	default:
		r.Arity = cmp.Or(declared, scopeLength, first)
	}
	r.width = r.Arity
}

// reuseTuples takes the tuples from the previous version, if their text has not changed.
func (r *reader) reuseTuples(relation *Relation) bool {
	index := r.previous.lookup(SymbolRelation, relation.Name)
	if index < 0 {
		return false
	}
	old := &r.previous.Relations[index]
	if old.tupleSyntax != relation.tupleSyntax || r.previous.forbidding != r.forbidding || old.content() != relation.content() {
		return false
	}
	relation.tuples, relation.costs, relation.facts = old.tuples, old.costs, old.facts
	return true
}

func (r *Relation) content() string { return r.Element.source(r.Element.Content()) }

// readTuples reports nothing, so that it can run on any core. It counts the
// faults, and checkRelation scans again for them.
func (r *Relation) readTuples(ctx context.Context, forbidding string) {
	l := r.Element.lexer(tupleDelimiters)
	tuples := strings.Count(l.data.Text, "|") + 1
	s := tupleScanner{tupleSyntax: r.tupleSyntax, ctx: ctx, keep: true}
	s.values = make([]int64, 0, min(tuples*r.Arity, len(l.data.Text)/2+1))
	if r.soft {
		r.costs = make([]int64, 0, min(tuples, cap(s.values)))
	}
	resume := 0
	s.visit = func() bool {
		if r.soft {
			r.costs = append(r.costs, s.cost)
		}
		if (s.count+1)%landmarkInterval == 0 && s.resume > resume {
			offset := l.span(s.resume-1, s.resume).End - r.Element.Content().Start
			r.facts.landmarks = append(r.facts.landmarks, landmark{s.count + 1, s.resume, offset})
			if s.faults == 0 {
				r.facts.soundUpTo = r.facts.landmarks[len(r.facts.landmarks)-1]
			}
		}
		resume = s.resume
		return true
	}
	s.scanList(&l)
	r.tuples = s.values
	r.facts.faults, r.facts.errors, r.facts.fractional = s.faults, s.errors, s.fraction != nil
	if !r.facts.fractional && r.Len() > 0 {
		bounds := r.bounds(ctx)
		r.facts.disorder, r.facts.columns = r.findDisorder(ctx, bounds), r.columnValues(ctx, bounds)
	}
	if r.decimal {
		for i, bits := range r.costs {
			r.costs[i] = hardPart(math.Float64frombits(uint64(bits)), forbidding)
		}
	}
}

func (r *reader) checkRelation(relation *Relation) {
	e, facts := relation.Element, &relation.facts
	if facts.faults > 0 {
		r.reportTupleFaults(relation)
	}
	if facts.fractional {
		r.notFiltered(relation.NameSpan, decimalValues)
	}
	if facts.errors > 0 || e.node().Unclosed {
		return
	}
	if relation.Arity > 0 {
		r.checkCount(e, "arity", int64(relation.Arity), "value in a tuple")
	} else {
		relation.Arity = 1 // It is empty and unused, so any arity will do.
		r.checkCount(e, "arity", 1, "value in a tuple")
	}
	r.checkCount(e, "nbTuples", int64(relation.Len()), "tuple")
	if in := r.Instance; relation.barless {
		r.warning(codeTupleSeparator, relation.spanOf(r.ctx, 1, wholeTuple), "the tuples of %s should be separated by |", excerpt(relation.Name)).
			withFix("Separate the tuples with |", func() []Edit { return in.separateTuples(relation) })
	}
	r.reportDisorder(relation)
}

func (r *reader) reportTupleFaults(relation *Relation) {
	s := tupleScanner{tupleSyntax: relation.tupleSyntax, ctx: r.ctx, report: r.report}
	// One more than can be shown makes the report say that some are left out. A
	// scan cut short must not hide that the relation has errors.
	s.stopAfter = min(relation.facts.faults, maxPerCode+1)
	if r.omitted > 0 {
		s.stopAfter = 1
	}
	s.scanFrom(relation.Element, relation.facts.soundUpTo)
	if s.errors == 0 && relation.facts.errors > 0 {
		r.error(codeInvalidValue, relation.NameSpan, "some tuples of %s cannot be read", excerpt(relation.Name))
	}
}

func (r *reader) checkRelationArities() {
	for i := range r.Constraints {
		c := &r.Constraints[i]
		if c.Relation < 0 || len(c.Scope) == 0 {
			continue
		}
		if relation := &r.Relations[c.Relation]; relation.Arity > 0 && relation.Arity != len(c.Scope) {
			scope, _ := c.Element.Attribute("scope")
			r.error(codeArityMismatch, scope.ValueSpan, "the scope has %s, but relation %s has arity %d",
				quantity(len(c.Scope), "variable"), excerpt(relation.Name), relation.Arity).
				withRelated(relation.NameSpan, "the relation")
		}
	}
}
