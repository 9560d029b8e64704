package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/analysis"
)

// defaultMaxLines cuts the lists of an explanation, which may have tens of thousands of steps.
const defaultMaxLines = 100

// printText prints the conclusion, the last of its numbered steps, and the places of its constraints.
func (a answer) printText(out io.Writer, limit int) {
	fmt.Fprintln(out, a.Summary)
	first := max(0, len(a.Steps)-limit)
	if first > 0 {
		fmt.Fprintf(out, "\nThe first %d steps are not shown; --all lists them.\n", first)
	}
	width := len(strconv.Itoa(len(a.Steps)))
	for i := first; i < len(a.Steps); i++ {
		step := &a.Steps[i]
		if i == first || i == a.Main || step.Kind == analysis.StepSuppose {
			fmt.Fprintln(out) // Each argument is a paragraph.
		}
		fmt.Fprintf(out, "  %*d. %s%s\n", width, i+1, step.Text, distantSteps(i, step.Needs, limit))
	}
	a.printConstraints(out, limit)
}

// distantSteps cites the steps that one needs, unless that is just the one before it.
func distantSteps(step int, needs []int, limit int) string {
	if len(needs) == 0 || len(needs) == 1 && needs[0] == step-1 {
		return ""
	}
	var numbers []string
	for _, need := range needs[:min(len(needs), limit)] {
		numbers = append(numbers, strconv.Itoa(need+1))
	}
	if len(needs) > limit {
		numbers = append(numbers, fmt.Sprintf("and %d more", len(needs)-limit))
	}
	return " [from " + strings.Join(numbers, ", ") + "]"
}

func (a answer) printConstraints(out io.Writer, limit int) {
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
	for _, index := range a.Constraints[:min(len(a.Constraints), limit)] {
		constraint := &in.Constraints[index]
		scope := make([]string, len(constraint.Scope))
		for i, variable := range constraint.Scope {
			scope[i] = in.Variables[variable].Name
		}
		line, column := cursor.advance(constraint.NameSpan.Start)
		fmt.Fprintf(out, "  %s:%d:%d: %s on %s\n", a.src.name, line, column, constraint.Name, strings.Join(scope, " "))
	}
	if len(a.Constraints) > limit {
		fmt.Fprintf(out, "  and %d more; --all lists them.\n", len(a.Constraints)-limit)
	}
}
