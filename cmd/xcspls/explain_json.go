package main

import (
	"encoding/json"

	"github.com/xcspls/xcspls/analysis"
)

// explainReport is the output of explain --format json.
type explainReport struct {
	Removed     bool            `json:"removed"`
	Summary     string          `json:"summary"`
	Constraints []string        `json:"constraints"`
	Minimal     bool            `json:"minimal"`
	Steps       []stepReport    `json:"steps"`
	Solution    json.RawMessage `json:"solution,omitempty"`
}

type stepReport struct {
	Kind        analysis.StepKind `json:"kind"`
	Text        string            `json:"text"`
	Supposed    bool              `json:"supposed"`
	Variable    string            `json:"variable"`
	Values      [][2]int64        `json:"values"`
	With        *assignmentReport `json:"with,omitempty"`
	Constraints []string          `json:"constraints"`
	Needs       []int             `json:"needs"`
}

type assignmentReport struct {
	Variable string `json:"variable"`
	Value    int64  `json:"value"`
}

func (a answer) report() explainReport {
	variables := a.src.instance.Variables
	steps := make([]stepReport, len(a.Steps))
	for i, step := range a.Steps {
		steps[i] = stepReport{
			Kind:        step.Kind,
			Text:        step.Text.String(),
			Supposed:    step.Supposed,
			Variable:    variables[step.Variable].Name,
			Values:      make([][2]int64, len(step.Values)),
			Constraints: a.constraintNames(step.Constraints),
			Needs:       append([]int{}, step.Needs...),
		}
		for k, interval := range step.Values {
			steps[i].Values[k] = [2]int64{interval.Min, interval.Max}
		}
		if step.With != nil {
			steps[i].With = &assignmentReport{variables[step.With.Variable].Name, step.With.Value}
		}
	}
	report := explainReport{a.Removed, a.Summary.String(), a.constraintNames(a.Constraints), a.Minimal, steps, nil}
	if a.Solution != nil {
		report.Solution = solutionWriter(a.src.instance)(nil, a.Solution)
	}
	return report
}

func (a answer) constraintNames(constraints []int) []string {
	names := make([]string, len(constraints))
	for i, constraint := range constraints {
		names[i] = a.src.instance.Constraints[constraint].Name
	}
	return names
}
