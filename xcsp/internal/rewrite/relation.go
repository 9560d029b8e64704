package rewrite

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// addition is a constraint to add, for pairs that no relation can take.
type addition struct {
	RemovedPairs
	outcome *outcome
	table   *table // Its relation, still empty.
	listed  [][2]int64
}

func (w *rewriter) rewriteRelations(removedPairs []RemovedPairs) {
	relations := definitionsOf(w.in, model.SymbolRelation, "reference", func(i int) string { return w.table(i).key(nil, nil) })
	pairsOf, additions := w.assignPairs(removedPairs)
	w.findOutcomes(relations, pairsOf)
	additionOf := make(map[*outcome]addition, len(additions))
	for _, a := range additions {
		relations.outcomes = append(relations.outcomes, a.outcome)
		additionOf[a.outcome] = a
	}
	var elements []string
	if unwritten := w.share(relations, w.names.relation); len(unwritten) > 0 {
		write := w.relationWriter()
		for _, o := range unwritten {
			elements = append(elements, write(additionOf[o]))
		}
		w.addRelations(elements)
	}
	w.addConstraints(additions)
}

// findOutcomes records what each constraint's relation becomes.
func (w *rewriter) findOutcomes(relations *definitions, pairsOf map[int][][2]int64) {
	// A large relation may have thousands of users, so those that lose the same
	// values, and no pair, get one outcome without another look at the tuples.
	known := map[string]*outcome{}
	losses := w.numberLosses()
	var signature []byte
	for i := range w.in.Constraints {
		c := &w.in.Constraints[i]
		if c.Relation < 0 {
			continue
		}
		signature = binary.AppendUvarint(signature[:0], uint64(c.Relation))
		var lost uint64
		for _, x := range c.Scope {
			signature, lost = binary.AppendUvarint(signature, losses[x]), lost|losses[x]
		}
		var o *outcome
		if pairs := pairsOf[i]; len(pairs) > 0 {
			o = w.relationOutcome(c, pairs)
		} else if lost != 0 {
			var seen bool
			if o, seen = known[string(signature)]; !seen {
				o = w.relationOutcome(c, nil)
				known[string(signature)] = o
			}
		}
		relations.use(c.Relation, c.Element, o)
	}
}

// numberLosses gives one number to the variables that lose the same values, and 0 to those that lose none.
func (w *rewriter) numberLosses() []uint64 {
	losses, numbers := make([]uint64, len(w.removed)), map[string]uint64{"": 0}
	for x, removed := range w.removed {
		key := string(appendValues(nil, removed))
		if _, seen := numbers[key]; !seen {
			numbers[key] = uint64(len(numbers))
		}
		losses[x] = numbers[key]
	}
	return losses
}

// relationOutcome returns what the relation of c becomes for it, or nil if it stays.
func (w *rewriter) relationOutcome(c *model.Constraint, pairs [][2]int64) *outcome {
	t := w.table(c.Relation)
	var unlisted, added [][2]int64
	if t.listsAllowed {
		unlisted = pairs
	} else {
		added = pairs
	}
	dropped := make([]bool, t.Len())
	for i := range dropped {
		tuple := t.Tuple(i)
		for column, x := range c.Scope {
			dropped[i] = dropped[i] || contains(w.removed[x], tuple[column])
		}
		if len(unlisted) > 0 && !dropped[i] {
			_, dropped[i] = slices.BinarySearchFunc(unlisted, [2]int64(tuple), comparePairs)
		}
	}
	if len(added) == 0 {
		spareOneTuple(w.in, dropped)
	} else if w.isSpared(c) {
		dropped[0] = true
	}
	if len(added) == 0 && !slices.Contains(dropped, true) {
		return nil
	}
	return &outcome{source: c.Relation, key: t.key(dropped, added), change: func(p *patch) { p.editTuples(t, dropped, added) }}
}

func comparePairs(a, b [2]int64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }

// assignPairs hands the pairs of each edge to one of its constraints that can
// take them, in the order of that constraint's scope, or else to a new one.
func (w *rewriter) assignPairs(edges []RemovedPairs) (pairsOf map[int][][2]int64, additions []addition) {
	pairsOf = map[int][][2]int64{}
	var takers map[[2]int]int
	for _, edge := range edges {
		if len(edge.Pairs) == 0 {
			continue
		}
		if edge.Constraint >= 0 && w.takesPairs(edge.Constraint) {
			pairsOf[edge.Constraint] = edge.Pairs
			continue
		}
		if takers == nil {
			takers = w.findTakers()
		}
		if c, found := takers[[2]int{edge.X, edge.Y}]; found {
			pairsOf[c] = edge.Pairs
		} else if c, found := takers[[2]int{edge.Y, edge.X}]; found {
			pairsOf[c] = transpose(edge.Pairs)
		} else {
			t, listed := w.newRelation(edge)
			additions = append(additions, addition{edge, &outcome{source: -1, key: t.key(nil, listed)}, t, listed})
		}
	}
	return pairsOf, additions
}

func (w *rewriter) takesPairs(constraint int) bool {
	c := &w.in.Constraints[constraint]
	if len(c.Scope) != 2 || c.Relation < 0 {
		return false
	}
	// A soft relation is left alone unless it has a form that a fix writes in this file.
	t := w.table(c.Relation)
	return t.takesPairs && (t.Semantics != model.Soft || !t.listsAllowed || w.pairForm() == asInfiniteDefault)
}

// findTakers maps each scope to its first constraint that can take pairs.
func (w *rewriter) findTakers() map[[2]int]int {
	takers := map[[2]int]int{}
	for i := len(w.in.Constraints) - 1; i >= 0; i-- {
		if w.takesPairs(i) {
			takers[[2]int(w.in.Constraints[i].Scope)] = i
		}
	}
	return takers
}

func transpose(pairs [][2]int64) [][2]int64 {
	swapped := make([][2]int64, len(pairs))
	for i, pair := range pairs {
		swapped[i] = [2]int64{pair[1], pair[0]}
	}
	slices.SortFunc(swapped, comparePairs)
	return swapped
}

// relationWriter returns a function that writes the relation of a new
// constraint, in the notation of the file's last relation.
func (w *rewriter) relationWriter() func(addition) string {
	like, parent, tagged := w.in.Variables[0].Element, markup.Child(w.in.Root(), "relations"), false
	if count := len(w.in.Relations); count > 0 {
		last := &w.in.Relations[count-1]
		like, parent = last.Element, last.Element.Parent()
		for _, span := range last.TupleSpans() {
			tagged = w.tagged(span) && !w.in.Frodo
			break
		}
	}
	style := w.styleIn(cmp.Or(parent, w.in.Root()), like)
	return func(a addition) string {
		t, pairs := a.table, a.listed
		attributes := []string{"name", a.outcome.name, "arity", "2", "nbTuples", strconv.Itoa(len(pairs)), "semantics", "conflicts"}
		if t.Semantics == model.Soft {
			attributes = append(attributes[:len(attributes)-1], "soft", "defaultCost", t.defaultCost)
		}
		return style.element("relation", t.addedLabel()+newPairWriter(style, tagged).join(pairs), attributes...)
	}
}

// addRelations puts elements last among the relations. A first relation is laid
// out like the variables, and a missing section goes after theirs.
func (w *rewriter) addRelations(elements []string) {
	if count := len(w.in.Relations); count > 0 {
		last := w.in.Relations[count-1].Element
		for _, element := range elements {
			w.insertAfter(last, element)
		}
		w.growth[last.Parent()] += len(elements)
		return
	}
	like := w.in.Variables[0].Element
	variables, margin := like.Parent(), w.margin(like)
	content, closing := margin+strings.Join(elements, margin), w.margin(variables)
	section := markup.Child(w.in.Root(), "relations")
	if !section.Exists() {
		style := w.styleIn(w.in.Root(), like)
		w.insertAfter(variables, style.element("relations", content+closing, "nbRelations", strconv.Itoa(len(elements))))
		return
	}
	if w.text(section.Content()) == "" {
		content += closing
	}
	w.prepend(section, content)
	w.growth[section] += len(elements)
}
