// Package oracle is the independent truth that the tests compare with: seeded
// random instances, brute force, and each consistency written straight from its
// definition. It is plain rather than fast, and never uses the product's evaluation.
package oracle

import (
	"encoding/binary"
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// Model is a constraint network with nothing of its text left.
type Model struct {
	Domains     [][]int64 // The ascending values of each variable.
	Constraints []Constraint
	MaximalCost int64
	InitialCost int64
}

// Constraint gives a cost to the values of its scope.
type Constraint struct {
	Scope []int
	// Cost takes a value for every variable of the model, and reads those of the scope.
	Cost func(values []int64) int64
}

// Read returns the model of a valid instance with small domains. Its variables
// and constraints have the instance's indexes. An unknown global allows
// everything. The finite costs of FRODO's relations are given in tenths.
func Read(in *xcsp.Instance) *Model {
	m := &Model{MaximalCost: in.MaximalCost, InitialCost: in.InitialCost}
	for _, variable := range in.Variables {
		var values []int64
		for _, interval := range in.Domains[variable.Domain].Intervals {
			for i := int64(0); i <= interval.Max-interval.Min; i++ {
				values = append(values, interval.Min+i)
			}
		}
		m.Domains = append(m.Domains, values)
	}
	tables := make([]*table, len(in.Relations))
	for i := range tables {
		tables[i] = readTable(in, &in.Relations[i])
	}
	for _, c := range in.Constraints {
		cost := func([]int64) int64 { return 0 }
		switch {
		case c.Relation >= 0:
			cost = tables[c.Relation].on(c.Scope)
		case c.Predicate >= 0:
			p := in.Predicates[c.Predicate]
			cost = expressionCost(p.Body, p.IsFunction, c.Parameters)
		case c.Global != nil:
			cost = globalCost(c.Global.Name, c.Arguments)
		}
		m.Constraints = append(m.Constraints, Constraint{c.Scope, cost})
	}
	return m
}

// Only returns the model with just the given constraints.
func (m *Model) Only(constraints []int) *Model {
	only := *m
	only.Constraints = nil
	for _, c := range constraints {
		only.Constraints = append(only.Constraints, m.Constraints[c])
	}
	return &only
}

// Allows reports whether c, taken alone, allows the values of its scope.
func (m *Model) Allows(c Constraint, values []int64) bool { return c.Cost(values) < m.MaximalCost }

// Solution is a value for each variable, with the total cost.
type Solution struct {
	Values []int64
	Cost   int64
}

// Solutions lists by brute force, in lexicographic order, the assignments whose
// total cost is below the maximal one.
func (m *Model) Solutions() []Solution {
	endingAt := make([][]Constraint, len(m.Domains))
	for _, c := range m.Constraints {
		last := slices.Max(c.Scope)
		endingAt[last] = append(endingAt[last], c)
	}
	var solutions []Solution
	values := make([]int64, len(m.Domains))
	var extend func(x int, total int64)
	extend = func(x int, total int64) {
		if x == len(values) {
			if total < m.MaximalCost {
				solutions = append(solutions, Solution{slices.Clone(values), total})
			}
			return
		}
	nextValue:
		for _, values[x] = range m.Domains[x] {
			sum := total
			for _, c := range endingAt[x] {
				cost := c.Cost(values)
				if cost >= m.MaximalCost {
					continue nextValue
				}
				sum += cost
			}
			extend(x+1, sum)
		}
	}
	extend(0, m.InitialCost)
	return solutions
}

// SameSolutions reports whether two lists hold the same solutions at the same costs.
func SameSolutions(a, b []Solution) bool {
	return slices.EqualFunc(a, b, func(s, t Solution) bool {
		return s.Cost == t.Cost && slices.Equal(s.Values, t.Values)
	})
}

// table gives the cost of any tuple.
type table struct {
	costs       map[string]int64
	defaultCost int64
}

func tupleKey(tuple []int64) string {
	var key []byte
	for _, value := range tuple {
		key = binary.AppendVarint(key, value)
	}
	return string(key)
}

func (t *table) on(scope []int) func([]int64) int64 {
	return func(values []int64) int64 {
		key := make([]byte, 0, 32)
		for _, x := range scope {
			key = binary.AppendVarint(key, values[x])
		}
		if cost, listed := t.costs[string(key)]; listed {
			return cost
		}
		return t.defaultCost
	}
}

func readTable(in *xcsp.Instance, r *xcsp.Relation) *table {
	t := &table{map[string]int64{}, r.DefaultCost}
	for i := range r.Len() {
		t.costs[tupleKey(r.Tuple(i))] = r.Cost(i)
	}
	if r.Semantics == xcsp.Soft && !in.Weighted {
		t.readUtilities(in, r)
	}
	return t
}

var markup = regexp.MustCompile(`(?s)<!--.*?-->|<\?.*?\?>|<!\[CDATA\[|\]\]>`)

// characterData returns the text of an element's content, without that of its extensions.
func characterData(content string) string {
	decoder := xml.NewDecoder(strings.NewReader(markup.ReplaceAllString(content, "")))
	var data []byte
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		if text, isText := token.(xml.CharData); isText {
			data = append(data, text...)
		} else if start, isStart := token.(xml.StartElement); isStart && start.Name.Local == "extension" {
			_ = decoder.Skip() // A fault ends the loop.
		}
	}
	return string(data)
}

// readUtilities takes the finite costs of a FRODO relation from its abridged
// text: the instance does not keep them, yet a fix must.
func (t *table) readUtilities(in *xcsp.Instance, r *xcsp.Relation) {
	tenths := func(text string) int64 {
		cost, _ := strconv.ParseFloat(strings.TrimSpace(text), 64) // Zero when absent.
		return int64(math.Round(cost * 10))
	}
	if attribute, _ := r.Element.Attribute("defaultCost"); t.defaultCost != xcsp.Infinite {
		t.defaultCost = tenths(attribute.Value)
	}
	content := r.Element.Content()
	data := characterData(in.Text[content.Start:content.End])
	items := strings.FieldsFunc(data, func(char rune) bool { return char == '|' })
	items = slices.DeleteFunc(items, func(item string) bool { return strings.TrimSpace(item) == "" })
	cost := t.defaultCost
	for i := range min(r.Len(), len(items)) {
		if label, _, labelled := strings.Cut(items[i], ":"); labelled {
			cost = tenths(label)
		}
		if r.Cost(i) != xcsp.Infinite {
			t.costs[tupleKey(r.Tuple(i))] = cost
		}
	}
}
