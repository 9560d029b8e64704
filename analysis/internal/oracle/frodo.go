package oracle

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// node is an element as FRODO's XML library gives it: its text is joined across comments.
type node struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []node     `xml:",any"`
}

func (n node) attribute(name string) (string, bool) {
	for _, a := range n.Attributes {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
}

func (n node) get(name string) string {
	value, _ := n.attribute(name)
	return value
}

func (n node) child(name string) node {
	for _, child := range n.Children {
		if child.XMLName.Local == name {
			return child
		}
	}
	return node{}
}

// Parser is one of FRODO's two parsers, or the schema that goes with it.
type Parser string

// The parsers.
const (
	Basic Parser = "basic"
	JaCoP Parser = "JaCoP"
)

// Two costs of the basic parser that forbid nothing, yet are no number. No sum of others makes them.
const (
	noCost           = 1 << 30
	oppositeInfinity = 1 << 45
)

// Read returns the model that the parser takes from a FRODO file, or an error if
// it cannot read the file. Relations are read from the text, the rest as by [Read].
func (p Parser) Read(in *xcsp.Instance) (*Model, error) {
	var root node
	if err := xml.Unmarshal([]byte(in.Text), &root); err != nil {
		return nil, err
	}
	forbidding := "infinity"
	if strings.EqualFold(root.child("presentation").get("maximize"), "true") {
		forbidding = "-infinity"
	}
	m, relations := Read(in), root.child("relations").Children
	for i, c := range root.child("constraints").Children {
		at := slices.IndexFunc(relations, func(r node) bool { return r.get("name") == c.get("reference") })
		if p == Basic && (at < 0 || relations[at].get("semantics") != "soft") {
			return nil, fmt.Errorf("%s is not a soft relation", c.get("reference"))
		}
		if at >= 0 {
			t, err := p.readTable(relations[at], forbidding)
			if err != nil {
				return nil, err
			}
			m.Constraints[i].Cost = t.on(m.Constraints[i].Scope)
		}
	}
	return m, nil
}

// readTable takes as many tuples as nbTuples says, as both parsers do.
func (p Parser) readTable(r node, forbidding string) (*table, error) {
	t := &table{costs: map[string]int64{}}
	var cost int64
	switch text, present := r.attribute("defaultCost"); {
	case r.get("semantics") == "conflicts":
		cost = xcsp.Infinite
	case r.get("semantics") == "supports", !present && p == JaCoP:
		t.defaultCost = xcsp.Infinite
	case !present:
		t.defaultCost = noCost
	default:
		t.defaultCost = p.cost(text, forbidding)
	}
	items := strings.Split(r.Text, "|")
	count, err := strconv.Atoi(r.get("nbTuples"))
	if err != nil || count > len(items) || count == 0 && t.defaultCost == noCost {
		return nil, fmt.Errorf("%s lacks tuples", r.get("name"))
	}
	for _, item := range items[:count] {
		if label, rest, labelled := strings.Cut(item, ":"); labelled {
			cost, item = p.cost(strings.TrimSpace(label), forbidding), rest
		}
		var tuple []int64
		for _, word := range strings.Fields(item) {
			value, err := strconv.ParseInt(word, 10, 32)
			if err != nil {
				return nil, err
			}
			tuple = append(tuple, value)
		}
		if strconv.Itoa(len(tuple)) != r.get("arity") {
			return nil, fmt.Errorf("%s has the tuple %v", r.get("name"), tuple)
		}
		t.costs[tupleKey(tuple)] = cost
	}
	return t, nil
}

// cost is in tenths. The JaCoP parser has only integers, and takes either infinity to forbid.
func (p Parser) cost(text, forbidding string) int64 {
	value, _ := strconv.ParseFloat(text, 64)
	switch {
	case text == forbidding, math.IsInf(value, 0) && p == JaCoP:
		return xcsp.Infinite
	case math.IsInf(value, 0):
		return oppositeInfinity
	case p == JaCoP:
		return int64(value) * 10
	}
	return int64(math.Round(value * 10))
}

// SameForFRODO returns an error if a change harms a FRODO file: a schema no longer
// accepts it, or a parser no longer reads the same solutions at the same costs.
func SameForFRODO(before, after *xcsp.Instance) error {
	for _, p := range []Parser{Basic, JaCoP} {
		if err := p.Validate(after.Text); err != nil && p.Validate(before.Text) == nil {
			return fmt.Errorf("the %s schema now refuses the file: %w", p, err)
		}
		old, err := p.Read(before)
		if err != nil {
			continue
		}
		changed, err := p.Read(after)
		if err != nil {
			return fmt.Errorf("the %s parser now refuses the file: %w", p, err)
		}
		if want, got := old.Solutions(), changed.Solutions(); !SameSolutions(want, got) {
			return fmt.Errorf("for the %s parser the solutions %v became %v", p, want, got)
		}
	}
	return nil
}
