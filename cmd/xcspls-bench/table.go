package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// row is one measure, which is printed as a table with a line for each instance.
type row struct {
	name, title string
	columns     []column
	// subjects, if set, chooses the instances.
	subjects func(*bench, []subject) []subject
	// measure returns a figure for each column. NaN is printed as a dash.
	measure func(*bench, context.Context, *loaded) ([]float64, error)
	// summary, if set, makes a last line from the figures of the typical instances.
	summary func(columns []column, lines [][]float64) (string, []float64)
}

type column struct {
	title    string
	decimals int
	averaged bool
}

func millisecondsOf(what string) column { return column{what + " ms", 1, true} }

// skipped is the reason why a measure does not apply to an instance. It is no failure.
type skipped string

func (s skipped) Error() string { return string(s) }

// printRow prints each line as soon as it is measured.
func (b *bench) printRow(ctx context.Context, r row, subjects []subject) {
	if r.subjects != nil {
		subjects = r.subjects(b, subjects)
	}
	fmt.Fprintf(b.out, "\n### %s\n\n| Instance |", r.title)
	for _, c := range r.columns {
		fmt.Fprintf(b.out, " %s |", c.title)
	}
	fmt.Fprintf(b.out, "\n|---|%s\n", strings.Repeat("--:|", len(r.columns)))
	var lines [][]float64
	var notes string
	for _, s := range subjects {
		var figures []float64
		l, err := s.load()
		if err == nil {
			figures, err = r.measure(b, ctx, l)
		}
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			notes += fmt.Sprintf("\n- %s: %s", escape(s.name), escape(err.Error()))
			if !errors.As(err, new(skipped)) {
				b.failures++
			}
		} else if s.typical {
			lines = append(lines, figures)
		}
		b.printLine(escape(s.name), r.columns, figures)
	}
	if r.summary != nil && len(lines) > 1 {
		label, figures := r.summary(r.columns, lines)
		b.printLine("**"+label+"**", r.columns, figures)
	}
	if notes != "" {
		fmt.Fprintln(b.out, notes)
	}
}

func (b *bench) printLine(label string, columns []column, figures []float64) {
	line := "| " + label + " |"
	for i, c := range columns {
		if i < len(figures) && !math.IsNaN(figures[i]) {
			line += fmt.Sprintf(" %.*f |", c.decimals, figures[i])
		} else {
			line += " - |"
		}
	}
	fmt.Fprintln(b.out, line)
}

var markdown = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~]")

func escape(text string) string {
	return markdown.ReplaceAllString(strings.Join(strings.Fields(text), " "), `\$0`)
}

func geometricMean(columns []column, lines [][]float64) (string, []float64) {
	means := slices.Repeat([]float64{math.NaN()}, len(columns))
	for i, c := range columns {
		if c.averaged {
			sum := 0.0
			for _, line := range lines {
				sum += math.Log(line[i])
			}
			means[i] = math.Exp(sum / float64(len(lines)))
		}
	}
	return fmt.Sprintf("Geometric mean of %d", len(lines)), means
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// percentile is the least sample that a share of the samples do not pass.
func percentile(samples []float64, share float64) float64 {
	return slices.Sorted(slices.Values(samples))[max(0, int(math.Ceil(share*float64(len(samples))))-1)]
}

// patience is the time after which a slow measurement is not repeated.
const patience = 10 * time.Second

// median takes a measurement up to b.runs times, and returns the median of each of its figures.
func (b *bench) median(measure func() ([]float64, error)) ([]float64, error) {
	var samples [][]float64 // By figure.
	for run, start := 0, time.Now(); run < b.runs && time.Since(start) < patience; run++ {
		figures, err := measure()
		if err != nil {
			return figures, err
		}
		if samples == nil {
			samples = make([][]float64, len(figures))
		}
		for i, figure := range figures {
			samples[i] = append(samples[i], figure)
		}
	}
	medians := make([]float64, len(samples))
	for i := range samples {
		medians[i] = percentile(samples[i], 0.5)
	}
	return medians, nil
}

func hardware() string {
	processor := os.Getenv("PROCESSOR_IDENTIFIER") // Windows sets it.
	info, _ := os.ReadFile("/proc/cpuinfo")        // Only Linux has it.
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	description := fmt.Sprintf("%d cores, %s/%s, %s", runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH, runtime.Version())
	if processor != "" {
		return escape(processor) + ", " + description
	}
	return description
}
