package lsp

import (
	"fmt"
	"strings"
)

// A link is a constraint between two variables, by their numbers.
type link struct{ x, y int }

// model writes an instance whose variables V0, V1... range over 0..size-1, and
// whose constraints C0, C1... all apply one predicate over a and b.
func model(variables, size int, expression string, links []link) string {
	var text strings.Builder
	fmt.Fprintf(&text, "<instance>\n<presentation format=\"XCSP 2.1\"/>\n"+
		"<domains nbDomains=\"1\"><domain name=\"D\" nbValues=\"%d\">0..%d</domain></domains>\n<variables nbVariables=\"%d\">\n", size, size-1, variables)
	for i := range variables {
		fmt.Fprintf(&text, "<variable name=\"V%d\" domain=\"D\"/>\n", i)
	}
	fmt.Fprintf(&text, "</variables>\n<predicates nbPredicates=\"1\"><predicate name=\"P\"><parameters>int a int b</parameters>"+
		"<expression><functional>%s</functional></expression></predicate></predicates>\n<constraints nbConstraints=\"%d\">\n", expression, len(links))
	for i, l := range links {
		fmt.Fprintf(&text, "<constraint name=\"C%d\" arity=\"2\" scope=\"V%d V%d\" reference=\"P\">\n<parameters>V%[2]d V%[3]d</parameters>\n</constraint>\n", i, l.x, l.y)
	}
	return text.String() + "</constraints>\n</instance>\n"
}

func ring(variables int) []link {
	links := make([]link, variables)
	for i := range links {
		links[i] = link{i, (i + 1) % variables}
	}
	return links
}

func chain(variables int) []link { return ring(variables)[:variables-1] }

// pigeons has no solution, which filtering cannot see and search takes long to show.
func pigeons(count int) string {
	var links []link
	for x := range count {
		for y := range x {
			links = append(links, link{y, x})
		}
	}
	return model(count, count-1, "ne(a,b)", links)
}

// longLine has one relation of more than a megabyte, on one line with all else.
func longLine() string {
	const size = 380
	var tuples []string
	for i := range size * size {
		tuples = append(tuples, fmt.Sprint(i/size, i%size))
	}
	return fmt.Sprintf(`<instance><presentation format="XCSP 2.1">é😀</presentation>`+
		`<domains nbDomains="1"><domain name="D" nbValues="%d">0..%d</domain></domains>`+
		`<variables nbVariables="2"><variable name="x" domain="D"/><variable name="y" domain="D"/></variables>`+
		`<relations nbRelations="1"><relation name="R" arity="2" nbTuples="%d" semantics="supports">%s</relation></relations><!-- 😀 -->`+
		`<constraints nbConstraints="2"><constraint name="C0" arity="2" scope="x y" reference="R"/></constraints></instance>`,
		size, size-1, len(tuples), strings.Join(tuples, "|"))
}
