package main

import (
	"fmt"
	"io"
	"strings"
)

// dotEscaper keeps a name from ending its string, or from being read as an escape or an entity.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(text string) string { return `"` + dotEscaper.Replace(text) + `"` }

// printDot draws the constraints involved for Graphviz. A binary constraint is
// an edge between its variables, any other a box joined to each of them.
func (a answer) printDot(out io.Writer) {
	in := a.src.instance
	fmt.Fprintf(out, "graph explanation {\n  label=%s;\n", dotString(a.Summary.String()))
	drawn := map[int]bool{}
	for _, assignment := range a.question.Assignments {
		drawn[assignment.Variable] = true
		label := fmt.Sprintf("%s = %d", in.Variables[assignment.Variable].Name, assignment.Value)
		fmt.Fprintf(out, "  v%d [label=%s, peripheries=2];\n", assignment.Variable, dotString(label))
	}
	for _, index := range a.Constraints {
		constraint := &in.Constraints[index]
		for _, variable := range constraint.Scope {
			if !drawn[variable] {
				drawn[variable] = true
				fmt.Fprintf(out, "  v%d [label=%s];\n", variable, dotString(in.Variables[variable].Name))
			}
		}
		if len(constraint.Scope) == 2 {
			fmt.Fprintf(out, "  v%d -- v%d [label=%s];\n", constraint.Scope[0], constraint.Scope[1], dotString(constraint.Name))
			continue
		}
		fmt.Fprintf(out, "  c%d [label=%s, shape=box];\n", index, dotString(constraint.Name))
		for _, variable := range constraint.Scope {
			fmt.Fprintf(out, "  c%d -- v%d;\n", index, variable)
		}
	}
	fmt.Fprintln(out, "}")
}
