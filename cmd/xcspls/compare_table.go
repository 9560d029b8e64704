package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/analysis"
)

// comparison is the table of one file, and one line of the JSON output.
type comparison struct {
	File       string              `json:"file"`
	Variables  int                 `json:"variables"`
	Edges      int                 `json:"edges"`
	Density    float64             `json:"density"`
	Cliques    int64               `json:"cliques"`
	Algorithms []comparedAlgorithm `json:"algorithms"`
}

type comparedAlgorithm struct {
	Name analysis.Algorithm `json:"name"`
	// Outcome is "fixpoint", "unsatisfiable", or why there are no figures.
	Outcome string `json:"outcome"`
	*figures
}

type figures struct {
	FilterSeconds float64 `json:"filterSeconds"`
	BuildSeconds  float64 `json:"buildSeconds"`
	Bytes         int64   `json:"bytes"`
	Values        int64   `json:"values"`
	Tuples        int64   `json:"tuples"`
}

const outcomeFixpoint = "fixpoint"

func newComparedAlgorithm(name analysis.Algorithm, m analysis.Measurement, err error) comparedAlgorithm {
	if err != nil {
		return comparedAlgorithm{Name: name, Outcome: err.Error()}
	}
	outcome := outcomeFixpoint
	if m.Unsatisfiable {
		outcome = string(analysis.Unsatisfiable)
	}
	return comparedAlgorithm{name, outcome, &figures{m.FilterTime.Seconds(), m.BuildTime.Seconds(), m.Memory, m.After.Values, m.After.Tuples}}
}

var comparisonHeader = []string{
	"file", "variables", "edges", "density", "cliques",
	"algorithm", "outcome", "filterSeconds", "buildSeconds", "bytes", "values", "tuples",
}

// records has one record for each algorithm.
func (c *comparison) records() (records [][]string) {
	for _, a := range c.Algorithms {
		cells := make([]string, 5)
		if f := a.figures; f != nil {
			cells = strings.Fields(fmt.Sprintf("%.6f %.6f %d %d %d", f.FilterSeconds, f.BuildSeconds, f.Bytes, f.Values, f.Tuples))
		}
		records = append(records, append([]string{
			c.File, strconv.Itoa(c.Variables), strconv.Itoa(c.Edges), fmt.Sprintf("%.6f", c.Density), strconv.FormatInt(c.Cliques, 10),
			string(a.Name), a.Outcome,
		}, cells...))
	}
	return records
}

func printCSV(out io.Writer, records [][]string) error { return csv.NewWriter(out).WriteAll(records) }

func (c *comparison) printText(out io.Writer) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: variables %d, edges %d, density %.2f%%, 3-cliques %d\n", c.File, c.Variables, c.Edges, 100*c.Density, c.Cliques)
	row := func(name analysis.Algorithm, cells []string, note string) {
		line := fmt.Sprintf("  %-11s", name)
		for _, cell := range cells {
			line += fmt.Sprintf(" %10s", cell)
		}
		fmt.Fprintln(&text, strings.TrimRight(line+"  "+note, " "))
	}
	row("algorithm", []string{"filter s", "build s", "MiB", "values", "λ"}, "")
	for _, a := range c.Algorithms {
		cells := slices.Repeat([]string{"-"}, 5)
		if f := a.figures; f != nil {
			cells = strings.Fields(fmt.Sprintf("%.3f %.3f %.1f %d %d", f.FilterSeconds, f.BuildSeconds, float64(f.Bytes)/(1<<20), f.Values, f.Tuples))
		}
		row(a.Name, cells, strings.TrimPrefix(a.Outcome, outcomeFixpoint))
	}
	_, err := io.WriteString(out, text.String())
	return err
}
