package main

import (
	"fmt"
	"io"
	"math"

	"github.com/xcspls/xcspls/analysis"
)

// defaultMaxLines cuts the lists of an explanation, which may have tens of thousands of steps.
const defaultMaxLines = 100

// printText prints the conclusion, the argument from the top down, and the constraints with their places.
func (a answer) printText(out io.Writer, limit int) {
	fmt.Fprintln(out, a.Summary)
	if in := a.src.instance; a.Solution != nil && len(a.question.Assignments) < len(in.Variables) {
		for x, value := range a.Solution {
			fmt.Fprintf(out, "  %s = %d\n", in.Variables[x].Name, value)
		}
	}
	a.printArguments(out, limit)
	a.printConstraints(out, limit)
}

// A paragraph is the argument for a fact, or for the conclusion.
type paragraph struct {
	fact  analysis.Line
	lines []analysis.Line
}

// paragraphs opens each fact once, those nearest the conclusion first, until they fill limit
// lines. It numbers all the facts that it met, by their steps.
func (a answer) paragraphs(limit int) (opened []paragraph, numbers map[string]int) {
	opened, numbers = []paragraph{{}}, map[string]int{}
	for k, room := 0, limit; k < len(opened); k++ {
		opened[k].lines = a.result.Argument(a.Explanation, limit, opened[k].fact.Because...)
		if room -= len(opened[k].lines); room < 0 {
			return opened[:k], numbers
		}
		for _, line := range opened[k].lines {
			if key := fmt.Sprint(line.Because); len(line.Because) > 0 && numbers[key] == 0 {
				numbers[key], opened = len(opened), append(opened, paragraph{fact: line})
			}
		}
	}
	return opened, numbers
}

func (a answer) printArguments(out io.Writer, limit int) {
	if len(a.Steps) == 0 || a.Steps[0].Text.String() == a.Summary.String() {
		return
	}
	if len(a.Steps) <= limit {
		limit = math.MaxInt
	}
	opened, numbers := a.paragraphs(limit)
	cut := len(numbers) >= len(opened)
	for k, p := range opened {
		if fmt.Fprintln(out); k > 0 {
			fmt.Fprintf(out, "(%d) %s\n", k, p.fact.Text)
		}
		for _, line := range p.lines {
			text := line.Text.String()
			if line.Supposed {
				text = "  " + text
			}
			if number := numbers[fmt.Sprint(line.Because)]; number > 0 && number < len(opened) {
				text += fmt.Sprintf(" See (%d).", number)
			}
			fmt.Fprintf(out, "  %s\n", text)
		}
		cut = cut || len(p.lines) == limit
	}
	if cut {
		fmt.Fprintf(out, "\nSome of the %d steps are not shown; --all lists them.\n", len(a.Steps))
	}
}

func (a answer) printConstraints(out io.Writer, limit int) {
	in := a.src.instance
	switch {
	case len(a.Constraints) == 0:
		return
	case len(a.question.Assignments) == len(in.Variables):
		fmt.Fprint(out, "\nConstraints:\n")
	case a.Minimal:
		fmt.Fprint(out, "\nConstraints, none of which can be spared:\n")
	default:
		fmt.Fprint(out, "\nConstraints (the set may not be minimal):\n")
	}
	cursor := cursor{text: in.Text}
	for _, index := range a.Constraints[:min(len(a.Constraints), limit)] {
		constraint := &in.Constraints[index]
		line, column := cursor.advance(constraint.NameSpan.Start)
		fmt.Fprintf(out, "  %s:%d:%d: %s: %s\n", a.src.name, line, column, constraint.Name, in.Formula(constraint))
	}
	if len(a.Constraints) > limit {
		fmt.Fprintf(out, "  and %d more; --all lists them.\n", len(a.Constraints)-limit)
	}
}
