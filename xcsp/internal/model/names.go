package model

import "iter"

// Namesakes holds, for each kind of symbol, one more than the index of the
// first definition of a name, or 0. The format has one name space, but real files
// reuse names across kinds, and the place of a reference then tells which is meant.
type Namesakes [SymbolConstraint]int32

// Index returns the index of the definition of a kind, or -1.
func (d *Namesakes) Index(kind SymbolKind) int { return int(d[kind]) - 1 }

// Lookup returns the index of the definition of a name, or -1.
func (in *Instance) Lookup(kind SymbolKind, name string) int { return int(in.Names[name][kind]) - 1 }

// NameInUse reports whether a new definition of any kind would clash with a name.
func (in *Instance) NameInUse(name string) bool {
	if in.Names == nil { // The text holds no model.
		return false
	}
	_, used := in.Names[name]
	_, usedByConstraint := in.ConstraintNames()[name]
	return used || usedByConstraint
}

// Definition returns the item of a kind at an index.
func (in *Instance) Definition(kind SymbolKind, index int) *Item {
	switch kind {
	case SymbolDomain:
		return &in.Domains[index].Item
	case SymbolVariable:
		return &in.Variables[index].Item
	case SymbolRelation:
		return &in.Relations[index].Item
	case SymbolPredicate:
		return &in.Predicates[index].Item
	default:
		return &in.Constraints[index].Item
	}
}

// DefinitionCount is the length of the list of a kind.
func (in *Instance) DefinitionCount(kind SymbolKind) int {
	return [...]int{len(in.Domains), len(in.Variables), len(in.Relations), len(in.Predicates), len(in.Constraints)}[kind]
}

// NamesOf yields the names of the definitions of some kinds.
func (in *Instance) NamesOf(kinds ...SymbolKind) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, kind := range kinds {
			for i := range in.DefinitionCount(kind) {
				if !yield(in.Definition(kind, i).Name) {
					return
				}
			}
		}
	}
}

// IndexConstraints maps each name to its first constraint.
func (in *Instance) IndexConstraints() map[string]int {
	first := make(map[string]int, len(in.Constraints))
	for i := len(in.Constraints) - 1; i >= 0; i-- {
		first[in.Constraints[i].Name] = i
	}
	return first
}

// HasConstraint looks for one name without making an index.
func (in *Instance) HasConstraint(name string) bool {
	for i := range in.Constraints {
		if in.Constraints[i].Name == name {
			return true
		}
	}
	return false
}

// SymbolKind is the kind of thing that a name stands for.
type SymbolKind int

// The kinds of symbol.
const (
	SymbolDomain SymbolKind = iota
	SymbolVariable
	SymbolRelation
	SymbolPredicate
	SymbolConstraint
	SymbolFormal
)
