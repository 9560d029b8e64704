package rewrite

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
	"github.com/xcspls/xcspls/xcsp/internal/model"
	"github.com/xcspls/xcspls/xcsp/internal/number"
)

// SortValues sorts one domain and removes its repeats.
func SortValues(in *model.Instance, d *model.Domain) []markup.Edit {
	p := patch{in: in}
	p.sortValues(d)
	return p.finish()
}

// SortTuples sorts one relation and removes its repeats.
func SortTuples(in *model.Instance, r *model.Relation) []markup.Edit {
	p := patch{in: in}
	p.sortTuples(r)
	return p.finish()
}

// sortValues writes the pieces of a domain in ascending order over the old ones,
// so that the layout, the comments and the notation of each place stay.
func (p *patch) sortValues(d *model.Domain) {
	var written []number.Interval
	var places []entry
	for piece, span := range d.Pieces() {
		written, places = append(written, piece), append(places, entry{span: span})
	}
	pieces := number.JoinIntervals(slices.Clone(written), 0)
	for i, place := range places {
		if i >= len(pieces) {
			places[i].dropped = true
		} else if pieces[i] != written[i] {
			tagged := strings.HasSuffix(p.text(place.span), ">")
			p.insert(place.span.Start, intervalText(pieces[i], p.styleIn(d.Element, d.Element), tagged))
			p.erase(place.span)
		}
	}
	p.dropEntries(places, d.Element.Content(), " ")
	if size := d.Size(); size < math.MaxInt64 {
		p.setAttribute(d.Element, "nbValues", strconv.FormatInt(size, 10))
	}
}

// sortTuples does for a relation what sortValues does for a domain.
func (p *patch) sortTuples(r *model.Relation) {
	t := newTable(p.in, r)
	t.readRows()
	order := slices.CompactFunc(slices.Clone(t.order), func(i, j int) bool { return slices.Equal(r.Tuple(i), r.Tuple(j)) })
	dropped := make([]bool, r.Len())
	for place, written := range model.TuplesOf(r).Written() {
		if dropped[place] = place >= len(order); dropped[place] {
			continue
		}
		if r.Semantics == model.Soft {
			p.moveCost(t, order, place, written.Cost)
		}
		for column, value := range r.Tuple(order[place]) {
			if span := written.Values[column]; value != r.Tuple(place)[column] {
				p.replace(span, strconv.FormatInt(value, 10)+markupIn(p.in, span))
			}
		}
	}
	p.editTuples(t, dropped, nil)
}

// moveCost gives a place the cost of the tuple that moves there. own is the cost
// written at that place, if there is one.
func (p *patch) moveCost(t *table, order []int, place int, own markup.Span) {
	here, cost := t.rows[place], t.rows[order[place]].cost
	inherits := place > 0 && t.rows[place-1].weight == here.weight
	if own != (markup.Span{}) && cost == here.cost || own == (markup.Span{}) && inherits && cost == t.rows[order[place-1]].cost {
		return
	}
	style := p.styleIn(t.Element, t.Element)
	switch {
	case here.weight.Exists() && !inherits:
		p.setAttribute(here.weight, "value", cost)
	case here.weight.Exists():
		opening, _, _ := strings.Cut(style.element("weight", "\x00", "value", cost), "\x00")
		split := "</" + p.prefix(here.weight) + "weight>" + opening
		if p.in.Doc.InCDATA(here.start) {
			split = "]]>" + split + "<![CDATA["
		}
		p.insert(here.start, split)
	default:
		if cost == "infinity" && !p.in.Frodo && !p.in.Doc.InCDATA(here.start) {
			cost = style.element("infinity", "")
		}
		if own == (markup.Span{}) {
			p.insert(here.start, p.missingSeparator(t, place)+cost+":")
		} else {
			p.replace(own, cost+markupIn(p.in, own))
		}
	}
}

// missingSeparator is what a cost needs before it at a place. A tag may be all
// that ends the tuple before, and the cost would then join that one's last value.
func (p *patch) missingSeparator(t *table, place int) string {
	separator := "|"
	if model.TuplesOf(t.Relation).Barless {
		separator = " "
	}
	if place == 0 {
		return ""
	}
	before := t.rows[place-1]
	if before.weight.Exists() || p.tagged(before.span) || p.separates(markup.Span{Start: before.span.End, End: t.rows[place].start}, separator) {
		return ""
	}
	return separator
}
