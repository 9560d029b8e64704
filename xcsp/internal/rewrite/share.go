package rewrite

import (
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
)

// outcome is what a domain or relation becomes for those of its users that lose
// the same items.
type outcome struct {
	source int          // The definition that it comes from, or -1 for a new one.
	key    string       // Equal for equal contents.
	change func(*patch) // Turns the source's text into the outcome's.
	users  []markup.Element
	name   string // The definition that share gave it, as attribute text.
}

// definitions are the domains, or the relations, of an instance under a removal.
type definitions struct {
	reference string // The attribute by which a user names one.
	items     []*model.Item
	key       func(definition int) string
	// How many users each definition has, and how many of them go to an outcome.
	users, leaving []int
	outcomes       []*outcome
}

func definitionsOf(in *model.Instance, kind model.SymbolKind, reference string, key func(int) string) *definitions {
	count := in.DefinitionCount(kind)
	d := &definitions{reference: reference, key: key, users: make([]int, count), leaving: make([]int, count)}
	for i := range count {
		d.items = append(d.items, in.Definition(kind, i))
	}
	return d
}

// use records a user of a definition, and its outcome unless it loses nothing.
func (d *definitions) use(definition int, user markup.Element, o *outcome) {
	d.users[definition]++
	if o == nil {
		return
	}
	d.leaving[definition]++
	if len(o.users) == 0 {
		d.outcomes = append(d.outcomes, o)
	}
	o.users = append(o.users, user)
}

// share gives each outcome a definition: an equal one if there is any, else its
// source if nothing else needs that, else a copy of the source. It deletes the
// definitions that this leaves unused. It only names the outcomes that have no
// source, and returns those of them that the caller must write.
func (w *rewriter) share(d *definitions, newName func() string) (unwritten []*outcome) {
	if len(d.outcomes) == 0 {
		return nil
	}
	needed, names := w.shareWithExisting(d)
	for _, o := range d.outcomes {
		if name, exists := names[o.key]; exists {
			o.name = name
		} else if o.source < 0 {
			o.name, unwritten = newName(), append(unwritten, o)
		} else if source := d.items[o.source]; !needed[o.source] {
			needed[o.source], o.name = true, w.names.spelling(source)
			o.change(&w.patch)
		} else {
			o.name = w.split(d, source, o.change)
		}
		names[o.key] = o.name
		for _, user := range o.users {
			w.setAttribute(user, d.reference, o.name)
		}
	}
	for i, item := range d.items {
		if !needed[i] {
			w.deleteElement(item.Element)
			w.growth[item.Element.Parent()]--
		}
	}
	return unwritten
}

// shareWithExisting finds the definitions that must stay as they are, and
// their names by key. One that had no user is left alone: its author may be typing.
func (w *rewriter) shareWithExisting(d *definitions) (needed []bool, names map[string]string) {
	needed, names = make([]bool, len(d.items)), make(map[string]string, len(d.outcomes))
	byKey := make(map[string]int, len(d.items))
	for i := range d.items {
		if needed[i] = d.leaving[i] == 0 || d.leaving[i] < d.users[i]; d.users[i] == 0 {
			continue
		}
		key := d.key(i)
		if other, exists := byKey[key]; !exists || needed[i] && !needed[other] {
			byKey[key] = i
		}
	}
	for _, o := range d.outcomes {
		if i, exists := byKey[o.key]; exists {
			needed[i], names[o.key] = true, w.names.spelling(d.items[i])
		}
	}
	return needed, names
}

// split adds a changed copy of source, and returns its name. A numbered name
// goes last, where it continues the count; any other goes beside the source.
func (w *rewriter) split(d *definitions, source *model.Item, change func(*patch)) string {
	name, numbered := w.names.after(source)
	sibling, section := source.Element, source.Element.Parent()
	if last := d.items[len(d.items)-1].Element; numbered && last.Parent() == section {
		sibling = last
	}
	w.insertAfter(sibling, w.copyElement(source.Element, name, change))
	w.growth[section]++
	return name
}
