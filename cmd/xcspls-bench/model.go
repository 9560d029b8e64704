package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// model writes an instance. Its random numbers are the same on every run.
type model struct {
	*rand.Rand
	domains, variables, relations, predicates, constraints section
	domainNames                                            map[string]string // By content.
	maxArity                                               int
}

type section struct {
	count int
	text  []byte
}

// add writes an item, whose format takes its name first, and returns that name.
func (s *section) add(prefix, format string, arguments ...any) string {
	name := fmt.Sprint(prefix, s.count)
	s.text = fmt.Appendf(s.text, format+"\n", append([]any{name}, arguments...)...)
	s.count++
	return name
}

func newModel() *model {
	return &model{Rand: rand.New(rand.NewPCG(1, 2)), domainNames: map[string]string{}}
}

// variable adds one with these ascending values, and returns its name.
func (m *model) variable(values ...int) string {
	content := strings.Trim(fmt.Sprint(values), "[]")
	if last := len(values) - 1; last > 1 && values[last]-values[0] == last {
		content = fmt.Sprintf("%d..%d", values[0], values[last])
	}
	if m.domainNames[content] == "" {
		m.domainNames[content] = m.domains.add("D", `<domain name="%s" nbValues="%d">%s</domain>`, len(values), content)
	}
	return m.variables.add("V", `<variable name="%s" domain="%s"/>`, m.domainNames[content])
}

// array adds n variables with the values from 0 to size-1.
func (m *model) array(n, size int) (names []string) {
	for range n {
		names = append(names, m.variable(sequence(0, size-1, 1)...))
	}
	return names
}

func sequence(first, last, step int) (values []int) {
	for v := first; v <= last; v += step {
		values = append(values, v)
	}
	return values
}

// constrain adds a constraint. One that refers to a relation has no parameters.
func (m *model) constrain(reference, parameters string, scope ...string) {
	end := "/>"
	if parameters != "" {
		end = "><parameters>" + parameters + "</parameters></constraint>"
	}
	m.maxArity = max(m.maxArity, len(scope))
	m.constraints.add("C", `<constraint name="%s" arity="%d" scope="%s" reference="%s"%s`, len(scope), strings.Join(scope, " "), reference, end)
}

func (m *model) allDifferent(scope ...string) {
	m.constrain("global:allDifferent", "[ "+strings.Join(scope, " ")+" ]", scope...)
}

// link makes a constraint on two variables. A predicate's takes its constants too.
type link func(x, y string, constants ...int)

// relation lists those pairs of the values from 0 to size-1 that it is told to.
func (m *model) relation(semantics string, size int, listed func(a, b int) bool) link {
	var tuples []byte
	count := 0
	for a := range size {
		for b := range size {
			if listed(a, b) {
				tuples = append(strconv.AppendInt(append(tuples, '|'), int64(a), 10), ' ')
				tuples = strconv.AppendInt(tuples, int64(b), 10)
				count++
			}
		}
	}
	name := m.declareRelation(semantics, 2, count, string(tuples[min(1, count):]))
	return func(x, y string, _ ...int) { m.constrain(name, "", x, y) }
}

func (m *model) declareRelation(semantics string, arity, count int, tuples string) string {
	return m.relations.add("R", `<relation name="%s" arity="%d" nbTuples="%d" semantics="%s">%s</relation>`, arity, count, semantics, tuples)
}

// predicate has the formals X and Y, then one for each constant.
func (m *model) predicate(body string, constants ...string) link {
	name := m.declarePredicate(body, slices.Concat([]string{"X", "Y"}, constants))
	return func(x, y string, constants ...int) {
		parameters := x + " " + y
		for _, c := range constants {
			parameters += fmt.Sprint(" ", c)
		}
		m.constrain(name, parameters, x, y)
	}
}

// widePredicate has a variable for each formal.
func (m *model) widePredicate(body string, formals ...string) func(scope ...string) {
	name := m.declarePredicate(body, formals)
	return func(scope ...string) { m.constrain(name, strings.Join(scope, " "), scope...) }
}

func (m *model) declarePredicate(body string, formals []string) string {
	return m.predicates.add("P", `<predicate name="%s"><parameters>int %s</parameters><expression><functional>%s</functional></expression></predicate>`,
		strings.Join(formals, " int "), body)
}

// clique links every two of the variables.
func (l link) clique(variables []string) {
	for i, j := range pairs(len(variables)) {
		l(variables[i], variables[j])
	}
}

// pairs yields each i < j below n.
func pairs(n int) func(yield func(i, j int) bool) {
	return func(yield func(i, j int) bool) {
		for i := range n {
			for j := i + 1; j < n; j++ {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

func (m *model) text() []byte {
	text := fmt.Appendf(nil, "<instance>\n<presentation maxConstraintArity=\"%d\" format=\"XCSP 2.1\"/>\n", m.maxArity)
	names := []string{"Domains", "Variables", "Relations", "Predicates", "Constraints"}
	for i, s := range []section{m.domains, m.variables, m.relations, m.predicates, m.constraints} {
		if s.count > 0 {
			text = fmt.Appendf(text, "<%s nb%s=\"%d\">\n%s</%[1]s>\n", strings.ToLower(names[i]), names[i], s.count, s.text)
		}
	}
	return append(text, "</instance>\n"...)
}
