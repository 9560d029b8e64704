package oracle

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

func decimal(value int64) string { return strconv.FormatInt(value, 10) }

// padded sets content off from its tags in one of the usual ways.
func (p *printer) padded(content string) string {
	if content == "" {
		return ""
	}
	content = p.comment() + content + p.comment()
	return pick(p.generator, content, content, " "+content+" ", p.line(3)+content+p.line(2))
}

func (p *printer) values(values []int64) string {
	var pieces []string
	for len(values) > 0 {
		length := 1
		for length < len(values) && values[length] == values[length-1]+1 && p.chance(85) {
			length++
		}
		low, high := decimal(values[0]), decimal(values[length-1])
		piece := low + ".." + high
		if length == 1 {
			piece = p.integer(values[0])
		} else if p.tag() {
			piece = p.element("interval", "", "min", low, "max", high)
		}
		pieces, values = append(pieces, piece+p.comment()), values[length:]
	}
	return p.padded(strings.Join(pieces, " "))
}

func (p *printer) integer(value int64) string {
	if p.tag() {
		return p.element("i", decimal(value))
	}
	return decimal(value)
}

func (p *printer) cost(cost int64) string {
	switch {
	case cost == xcsp.Infinite && p.maximize:
		return "-infinity"
	case cost == xcsp.Infinite:
		return "infinity"
	case p.frodo:
		return fmt.Sprint(float64(cost) / 10)
	}
	return decimal(cost)
}

func (p *printer) relation(name string, r *relation) string {
	p.note(r.semantics, true)
	tuples := slices.Clone(r.tuples)
	if p.note("unsorted", len(tuples) > 1 && p.quirk(6)) {
		slices.Reverse(tuples)
	}
	var content, defaultCost string
	if r.semantics == "soft" && !r.noDefault {
		defaultCost = p.cost(r.defaultCost)
	}
	if r.semantics == "soft" && p.tag() {
		content = p.weights(r, tuples)
	} else {
		content = p.tuples(r, tuples)
	}
	return p.element("relation", p.padded(content), "name", name, "arity", strconv.Itoa(r.arity),
		"nbTuples", p.count(len(tuples)), "semantics", r.semantics, "defaultCost", defaultCost)
}

func (p *printer) taggedTuple(tuple []int64) string {
	var content string
	for _, value := range tuple {
		content += p.element("i", decimal(value)) + p.comment()
	}
	return p.element("tuple", content)
}

// weights writes a soft relation in the tagged notation.
func (p *printer) weights(r *relation, tuples [][]int64) string {
	var text, group string
	for i, tuple := range tuples {
		group += p.taggedTuple(tuple) + p.comment()
		cost := r.costs[tupleKey(tuple)]
		if i+1 == len(tuples) || r.costs[tupleKey(tuples[i+1])] != cost {
			text, group = text+p.element("weight", group, "value", p.cost(cost))+p.line(3), ""
		}
	}
	return text
}

func (p *printer) tuples(r *relation, tuples [][]int64) string {
	bar := pick(p.generator, "|", "|", " | ", "|"+p.line(3))
	if p.note("no bars", r.arity == 1 && r.semantics != "soft" && p.tagging == 0 && p.quirk(25)) {
		bar = " "
	}
	var text strings.Builder
	cdata := p.commenting > 0 && p.tagging == 0 && !p.wcsp && p.chance(40)
	wasTagged := false
	for i, tuple := range tuples {
		tagged := r.semantics != "soft" && p.tag()
		if i > 0 && (!tagged || !wasTagged) {
			text.WriteString(p.comment() + bar + p.comment())
		}
		if i > 0 && p.chance(4) {
			text.WriteString(p.line(3))
		}
		text.WriteString(p.label(r, tuples, i))
		if wasTagged = tagged; tagged {
			text.WriteString(p.taggedTuple(tuple))
		} else {
			text.WriteString(p.abridgedTuple(tuple))
		}
	}
	if p.note("trailing bar", len(tuples) > 0 && bar != " " && !wasTagged && p.quirk(6)) {
		text.WriteString("|")
	}
	if cdata {
		return p.withCDATA(text.String())
	}
	return text.String()
}

func (p *printer) abridgedTuple(tuple []int64) string {
	text := decimal(tuple[0])
	for _, value := range tuple[1:] {
		text += " " + p.comment() + decimal(value)
	}
	return text
}

// label returns the cost to write before a tuple, which may go without one that repeats.
func (p *printer) label(r *relation, tuples [][]int64, i int) string {
	cost := r.costs[tupleKey(tuples[i])]
	if r.semantics != "soft" || i > 0 && cost == r.costs[tupleKey(tuples[i-1])] && p.chance(90) {
		return ""
	}
	label := p.cost(cost)
	if p.wcsp && cost == xcsp.Infinite {
		label = p.element("infinity", "")
	}
	if p.frodo {
		return label + ":" + cmp.Or(p.comment(), " ")
	}
	return label + ":"
}

// withCDATA puts some stretches between comments into CDATA sections. They begin
// and end at blanks, which may be within a tuple.
func (p *printer) withCDATA(text string) string {
	var out string
	for text != "" {
		plain, rest, commented := strings.Cut(text, "<!--")
		if words := strings.SplitAfter(plain, " "); p.note("CDATA", plain != "" && p.chance(70)) {
			first := p.IntN(len(words))
			last := p.between(first, len(words)-1)
			words[first], plain = "<![CDATA["+words[first], ""
			words[last] += "]]>"
			out += strings.Join(words, "")
		}
		out, text = out+plain, ""
		if commented {
			comment, after, _ := strings.Cut(rest, "-->")
			out, text = out+"<!--"+comment+"-->", after
		}
	}
	return out
}
