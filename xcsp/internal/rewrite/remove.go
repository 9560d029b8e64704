// Package rewrite turns changes to a model into edits of its text that keep
// comments and layout. It never decides what can be removed.
package rewrite

import (
	"slices"
	"strconv"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// Removal lists values and pairs that are in no solution.
type Removal struct {
	Values []RemovedValues // At most one entry for a variable, which keeps a value.
	Pairs  []RemovedPairs  // At most one entry for two variables.
	// CorrectCounts also mends the wrong or missing counts of items that lose nothing.
	CorrectCounts bool
}

// RemovedValues are values of one variable, in ascending order.
type RemovedValues struct {
	Variable int
	Values   []int64
}

// RemovedPairs are pairs of values of X and Y, in ascending order. All the
// constraints on X and Y allow them, and none holds a value of the same Removal.
type RemovedPairs struct {
	// Constraint carries the pairs, and its scope is X Y in that order. It is -1
	// when no constraint is on just these two variables.
	Constraint int
	X, Y       int
	Pairs      [][2]int64
}

// Remove returns the edits that take a removal out of a valid instance.
func Remove(in *model.Instance, removal Removal) []markup.Edit {
	w := newRewriter(in)
	for _, entry := range removal.Values {
		w.removed[entry.Variable] = entry.Values
	}
	if removal.CorrectCounts {
		w.corrections = map[markup.Element][]model.Count{}
		for _, c := range in.Counts {
			w.corrections[c.Element] = append(w.corrections[c.Element], c)
		}
	}
	w.rewriteDomains()
	w.rewriteRelations(removal.Pairs)
	return w.finishSections()
}

// rewriter gathers the edits of one removal or refactoring.
type rewriter struct {
	patch
	removed [][]int64 // The values that each variable loses.
	names   namer
	growth  map[markup.Element]int // How many items each section gains.
	tables  []*table               // One for each relation, made on demand.
	form    *pairForm
	listed  int // The pairs listed so far, against maxListedPairs.
}

func newRewriter(in *model.Instance) *rewriter {
	return &rewriter{
		patch:   patch{in: in},
		removed: make([][]int64, len(in.Variables)),
		names:   namer{in: in},
		growth:  map[markup.Element]int{},
		tables:  make([]*table, len(in.Relations)),
	}
}

// finishSections recounts the sections, and returns all the edits.
func (w *rewriter) finishSections() []markup.Edit {
	for section, growth := range w.growth {
		w.recount(section, growth)
	}
	return w.finish()
}

func (w *rewriter) recount(e markup.Element, growth int) {
	for _, s := range syntax.Sections {
		if s.Name == e.Name() && growth != 0 {
			w.setAttribute(e, s.Count, strconv.Itoa(markup.CountChildren(e, s.Item)+growth))
		}
	}
}

func contains(ascending []int64, value int64) bool {
	_, found := slices.BinarySearch(ascending, value)
	return found
}
