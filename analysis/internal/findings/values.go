package findings

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/engine"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// maxWitnessed is how many lost values of a variable are tried for its message.
// Of a longer list only the first is: each try is a propagation.
const maxWitnessed = 16

// wordValues gives the drafts about lost values their messages and their fixes.
func (r *Reporter) wordValues(drafts []*draft) {
	emptied := r.witnesses(drafts)
	written := &asWritten{}
	for _, d := range drafts {
		if d.values == nil {
			continue
		}
		x := d.variable
		name, values := r.In.Variables[x].Name, r.Admission.Lists[x].Pick(d.values)
		var reason string
		switch {
		case r.Interrupted: // Finding out more would take time that the user has refused.
			reason = "filtering rules " + words.Agree(len(values), "it", "them") + " out, perhaps only after other removals"
		case d.Code == codes.ArcInconsistent:
			reason = r.arcReason(d, written)
		case d.Code == codes.PathInconsistent:
			reason = words.Agree(len(values), "it loses its", "they lose their") + " support once path consistency has removed pairs"
		default:
			reason = r.singletonReason(d, emptied)
		}
		d.Message = fmt.Sprintf("%s cannot be %s: %s", name, words.Values(values), reason)
		d.Example = []network.Assignment{{Variable: x, Value: values[0]}}
		d.Fixes = []xcsp.Fix{{Title: fmt.Sprintf("Remove %s from %s", words.Values(values), name), Edits: func() []xcsp.Edit {
			return r.In.Remove(xcsp.Removal{Values: []xcsp.RemovedValues{{Variable: x, Values: values}}})
		}}}
	}
}

// witnesses tries lost values on the network as it is written, and returns the
// variable that each empties, if any.
func (r *Reporter) witnesses(drafts []*draft) map[engine.Value]int {
	var suspects []engine.Suspects
	for _, d := range drafts {
		if d.Code == codes.SingletonInconsistent && !r.Interrupted {
			suspects = append(suspects, engine.Suspects{Variable: d.variable, Values: r.tried(d)})
		}
	}
	if len(suspects) == 0 {
		return nil
	}
	return engine.Witnesses(&r.Run.Last().Network, suspects, r.Workers)
}

// tried returns the values that are tried for the message of a draft, in the positions of the last stage.
func (r *Reporter) tried(d *draft) bitset.Set {
	last := r.Run.Last()
	tried := r.Run.InStage(last, d.variable, d.values)
	if tried.Count() > maxWitnessed {
		return bitset.Of(last.Sizes[d.variable], tried.First())
	}
	return tried
}

func (r *Reporter) singletonReason(d *draft, emptied map[engine.Value]int) string {
	var direct, later []int64
	var victims []int
	values := r.Run.Last().Lists[d.variable].Values
	for a := range r.tried(d).All() {
		if y, fails := emptied[engine.Value{Variable: d.variable, Index: a}]; fails {
			direct, victims = append(direct, values[a]), append(victims, y)
		} else {
			later = append(later, values[a])
		}
	}
	outcome := "leads to a contradiction"
	if len(victims) > 0 && victims[0] != d.variable {
		outcome = "empties " + r.In.Variables[victims[0]].Name
		if len(slices.Compact(victims)) > 1 {
			outcome = fmt.Sprintf("empties a domain (%s, for %d)", r.In.Variables[victims[0]].Name, direct[0])
		}
	}
	switch sampled := len(direct)+len(later) < d.values.Count(); {
	case sampled && len(direct) > 0:
		return fmt.Sprintf("fixing it to %d %s; the rest fail likewise, some perhaps only after other removals", direct[0], outcome)
	case sampled:
		return fmt.Sprintf("fixing it there empties a domain, for %d and perhaps more only after other removals", later[0])
	case len(later) == 0:
		return "fixing it there " + outcome
	case len(direct) == 0:
		return "fixing it there empties a domain, but only after other removals"
	default:
		return fmt.Sprintf("fixing it to %s %s; %s", words.Values(direct), outcome, failLater(later))
	}
}

func failLater(values []int64) string {
	return words.Values(values) + words.Agree(len(values), " fails", " fail") + " only after other removals"
}

// arcReason names the constraints that, as they are written, give values no support.
func (r *Reporter) arcReason(d *draft, written *asWritten) string {
	if written.Assembled == nil {
		*written = newAsWritten(r.Run.Stages[0].Assembled)
	}
	later := slices.Clone(d.values)
	var blamed []int
	for _, cause := range written.causes[d.variable] {
		before := later.Count()
		written.keepSupported(later, d.variable, cause)
		if later.Count() < before {
			blamed = append(blamed, written.ConstraintsOf(cause)...)
		}
	}
	list := r.Admission.Lists[d.variable]
	if len(blamed) == 0 {
		return words.Agree(later.Count(), "it loses its", "they lose their") + " support only after other removals"
	}
	slices.Sort(blamed)
	subject := words.ConstraintNames(r.In, blamed).String() + words.Agree(len(blamed), " allows", " allow") + " no tuple with "
	if later.Empty() {
		return subject + words.Agree(d.values.Count(), "it", "them")
	}
	return subject + words.Values(list.Pick(valueset.Without(d.values, later))) + "; " + failLater(list.Pick(later))
}

// asWritten looks at each constraint by itself, over the declared domains.
type asWritten struct {
	*network.Assembled
	causes [][]engine.Cause // For each variable, what can narrow it.
	alone  [][]bitset.Set   // For each wide constraint, once known, the domains that it leaves.
}

func newAsWritten(n *network.Assembled) asWritten {
	w := asWritten{n, make([][]engine.Cause, len(n.Sizes)), make([][]bitset.Set, len(n.Wide))}
	add := func(x int, kind engine.CauseKind, i int) {
		w.causes[x] = append(w.causes[x], engine.Cause{Kind: kind, Index: int32(i)})
	}
	for i, unary := range n.Unary {
		add(unary.Variable, engine.ByUnary, i)
	}
	for e, edge := range n.Edges[:len(n.EdgeConstraints)] {
		add(edge.Y, engine.ByArc, 2*e)
		add(edge.X, engine.ByArc, 2*e+1)
	}
	for i, constraint := range n.Wide {
		for _, x := range constraint.Scope {
			add(x, engine.ByWide, i)
		}
	}
	return w
}

// keepSupported keeps those values of x that a cause supports.
func (n *asWritten) keepSupported(values bitset.Set, x int, cause engine.Cause) {
	switch cause.Kind {
	case engine.ByUnary:
		values.And(n.Unary[cause.Index].Allowed)
	case engine.ByArc:
		back := engine.Arc(cause.Index).Reverse()
		for a := range values.All() {
			if n.Edges[back.Edge()].Table.Rows[back&1].Row(a).Empty() {
				values.Remove(a)
			}
		}
	case engine.ByWide:
		constraint := n.Wide[cause.Index]
		if n.alone[cause.Index] == nil {
			for _, y := range constraint.Scope {
				n.alone[cause.Index] = append(n.alone[cause.Index], bitset.Full(n.Sizes[y]))
			}
			constraint.Propagator.Fork().Propagate(n.alone[cause.Index], new(atomic.Bool))
		}
		values.And(n.alone[cause.Index][slices.Index(constraint.Scope, x)])
	}
}
