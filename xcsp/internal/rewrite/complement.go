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
	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/syntax"
)

// userGroup is the constraints that apply a relation to equal domains.
type userGroup struct {
	all   product
	users []markup.Element
}

func userGroups(in *model.Instance, relation int) (groups []*userGroup) {
	byDomains := map[string]*userGroup{}
	for i := range in.Constraints {
		c := &in.Constraints[i]
		if c.Relation != relation {
			continue
		}
		var domains []int64
		for _, x := range c.Scope {
			domains = append(domains, int64(in.Variables[x].Domain))
		}
		key := string(appendValues(nil, domains))
		if byDomains[key] == nil {
			byDomains[key] = &userGroup{all: productOf(in, c.Scope)}
			groups = append(groups, byDomains[key])
		}
		byDomains[key].users = append(byDomains[key].users, c.Element)
	}
	return groups
}

// offerComplement turns supports into conflicts, and back.
func (r *refactorings) offerComplement(index int) {
	relation := &r.in.Relations[index]
	if relation.Semantics == model.Soft {
		return
	}
	opposite := listing{semantics: model.Supports + model.Conflicts - relation.Semantics, arity: relation.Arity}
	groups := userGroups(r.in, index)
	var tried int64
	var refusal error
	for _, g := range groups {
		if tried += g.all.size(); (g.all.size()-int64(relation.Len()))*int64(relation.Arity) > maxListed {
			refusal = errTooLong
		}
	}
	if len(groups) == 0 {
		refusal = errors.New("no constraint uses it, so it has no domains")
	} else if refusal == nil && tried > maxTried {
		refusal = errTooManyTries
	}
	title := fmt.Sprintf("Write %s as %s", diagnostic.Excerpt(relation.Name), opposite.semanticsName())
	r.offer(title, refusal, func(ctx context.Context, w *rewriter) error { return w.complement(ctx, index, groups, opposite) })
}

// complement gives each group a relation over its own domains. One for them all would
// have tuples outside some of those, which the official checker rejects.
func (w *rewriter) complement(ctx context.Context, index int, groups []*userGroup, empty listing) error {
	// No key matches, so that the relation stays where the user is looking, whatever others say the same.
	relations := definitionsOf(w.in, model.SymbolRelation, "reference", func(int) string { return "" })
	r, outcomes := &w.in.Relations[index], map[string]*outcome{}
	listed, growth := 0, 0
	for _, g := range groups {
		l := empty
		l.values = unlisted(ctx, r, g.all)
		key := l.key()
		if outcomes[key] == nil {
			text := l.text(w.styleIn(r.Element, r.Element), w.isTagged(r), w.contentMargin(r.Element))
			outcomes[key] = &outcome{source: index, key: key, change: func(p *patch) { p.relist(r.Element, &l, text) }}
			listed, growth = listed+len(l.values), growth+len(text)
		}
		if err := cmp.Or(ctx.Err(), checkCount(w.in, len(l.values)), checkCount(w.in, listed), checkGrowth(w.in, growth)); err != nil {
			return err
		}
		for _, user := range g.users {
			relations.use(index, user, outcomes[key])
		}
	}
	w.share(relations, nil)
	return nil
}

// unlisted returns the tuples of a product that a relation lacks.
func unlisted(ctx context.Context, r *model.Relation, all product) (values []int64) {
	rest := model.TuplesOf(r).Ascending()
	for tuple := range all.tuples(ctx) {
		for len(rest) > 0 && slices.Compare(r.Tuple(rest[0]), tuple) < 0 {
			rest = rest[1:]
		}
		if len(rest) == 0 || !slices.Equal(r.Tuple(rest[0]), tuple) {
			values = append(values, tuple...)
		}
	}
	return values
}

// contentMargin is the white space that starts the content of e, if that starts a line.
func (p *patch) contentMargin(e markup.Element) string {
	content := p.text(e.Content())
	if margin := content[:syntax.SkipSpaces(content, 0)]; hasLineEnd(margin) {
		return margin
	}
	return ""
}

// relist puts the text of a listing in place of a relation's tuples, after any comments among them.
func (p *patch) relist(e markup.Element, l *listing, text string) {
	p.setAttribute(e, "arity", strconv.Itoa(l.arity))
	p.setAttribute(e, "nbTuples", strconv.Itoa(l.count()))
	p.setAttribute(e, "semantics", l.semanticsName())
	span := e.Content()
	switch content := p.text(span); {
	case text == "":
		p.erase(span) // The official checker refuses an empty list that holds a blank.
	case syntax.IsBlank(content):
		p.prepend(e, text)
	default:
		span.Start, span.End = span.Start+syntax.SkipSpaces(content, 0), span.Start+len(strings.TrimRight(content, syntax.Blanks))
		p.replace(span, markupIn(p.in, span)+text)
	}
}
