package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/analysis"
)

// printText prints the conclusion, its numbered steps, and the place of each constraint.
func (a answer) printText(out io.Writer) {
	fmt.Fprintln(out, a.Summary)
	width := len(strconv.Itoa(len(a.Steps)))
	for i, step := range a.Steps {
		if i == 0 || i == a.Main || step.Kind == analysis.StepSuppose {
			fmt.Fprintln(out) // Each argument is a paragraph.
		}
		fmt.Fprintf(out, "  %*d. %s%s\n", width, i+1, step.Text, distantSteps(i, step.Needs))
	}
	a.printConstraints(out)
}

// distantSteps cites the steps that one needs, unless that is just the one before it.
func distantSteps(step int, needs []int) string {
	if len(needs) == 0 || len(needs) == 1 && needs[0] == step-1 {
		return ""
	}
	numbers := make([]string, len(needs))
	for i, need := range needs {
		numbers[i] = strconv.Itoa(need + 1)
	}
	return " [from " + strings.Join(numbers, ", ") + "]"
}

func (a answer) printConstraints(out io.Writer) {
	if len(a.Constraints) == 0 {
		return
	}
	switch {
	case a.Minimal:
		fmt.Fprint(out, "\nConstraints, none of which can be spared:\n")
	case len(a.subject) == 0:
		fmt.Fprint(out, "\nConstraints (time ran out, so the set may not be minimal):\n")
	default:
		fmt.Fprint(out, "\nConstraints:\n")
	}
	in := a.src.instance
	cursor := cursor{text: in.Text}
	for _, index := range a.Constraints {
		constraint := &in.Constraints[index]
		scope := make([]string, len(constraint.Scope))
		for i, variable := range constraint.Scope {
			scope[i] = in.Variables[variable].Name
		}
		line, column := cursor.advance(constraint.NameSpan.Start)
		fmt.Fprintf(out, "  %s:%d:%d: %s on %s\n", a.src.name, line, column, constraint.Name, strings.Join(scope, " "))
	}
}
