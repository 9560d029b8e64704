package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"reflect"
	"time"

	"github.com/xcspls/xcspls/analysis"
)

var processRow = row{
	name:    "process",
	title:   "The whole `xcspls check` process",
	columns: []column{millisecondsOf("Time"), {"Peak MiB", 1, true}, {title: "Values left"}, {title: "Tuples left"}},
	measure: (*bench).measureCheck,
	summary: geometricMean,
}

var baselineRow = row{
	name:  "baseline",
	title: "The whole `xcspls check` process, in turns with the `--baseline`",
	columns: []column{
		millisecondsOf("Time"), {"Peak MiB", 1, true}, millisecondsOf("Baseline"), {"Baseline MiB", 1, true}, {"Times faster", 2, true},
	},
	measure: (*bench).measureAgainstBaseline,
	summary: geometricMean,
}

var (
	scalingRow = tenfold("scaling", "ring", ring, 20)
	chainRow   = tenfold("chain", "chain", chain, 10)
)

// tenfold is the row that compares two lengths of a family, whose variables have so many values.
func tenfold(name, family string, draw func(*model, []int), values int) row {
	return row{
		name:    name,
		title:   "`xcspls check` on a " + family + " ten times as long",
		columns: processRow.columns[:2],
		subjects: func(b *bench, _ []subject) []subject {
			n := b.size(2000, 10)
			return []subject{b.generate(family, draw, n, values), b.generate(family, draw, 10*n, values)}
		},
		measure: (*bench).measureCheck,
		summary: func(_ []column, lines [][]float64) (string, []float64) {
			return "Ratio", []float64{lines[1][0] / lines[0][0], lines[1][1] / lines[0][1]}
		},
	}
}

var fixRow = row{
	name:    "fix",
	title:   "Fix-all: the `xcspls fix` process against `xcspls check`",
	columns: []column{millisecondsOf("Check"), millisecondsOf("Fix"), millisecondsOf("Difference")},
	measure: (*bench).measureFix,
}

// checkReport is what the benchmark reads of the output of check.
type checkReport struct {
	Status   analysis.Status
	Complete bool
	After    struct{ Values, Tuples *float64 }
}

func (b *bench) check(ctx context.Context, l *loaded) (u usage, report checkReport, err error) {
	u, output, err := b.launch(ctx, "check", "--format", "json", l.path)
	if err != nil {
		return u, report, err
	}
	if err := json.Unmarshal(output, &report); err != nil {
		return u, report, fmt.Errorf("reading the output of check: %w", err)
	}
	if !report.Complete {
		err = skipped("the analysis ran out of time or left a constraint out")
	}
	return u, report, err
}

func (b *bench) measureCheck(ctx context.Context, l *loaded) ([]float64, error) {
	return b.median(func() ([]float64, error) {
		u, report, err := b.check(ctx, l)
		if u.Time == 0 {
			return nil, err
		}
		return []float64{milliseconds(u.Time), orNaN(u.Mebibytes), orNaN(report.After.Values), orNaN(report.After.Tuples)}, err
	})
}

// measureAgainstBaseline counts a baseline that runs out of time as if it had ended then.
func (b *bench) measureAgainstBaseline(ctx context.Context, l *loaded) ([]float64, error) {
	baseline := *b
	baseline.binary = b.baseline
	return b.median(func() ([]float64, error) {
		ours, left, err := b.check(ctx, l)
		if err != nil {
			return nil, err
		}
		theirs, theirsLeft, err := baseline.check(ctx, l)
		switch {
		case errors.As(err, new(skipped)):
		case err != nil:
			return nil, err
		case !reflect.DeepEqual(left, theirsLeft):
			return nil, errors.New("the two leave different values and tuples")
		}
		return []float64{
			milliseconds(ours.Time), orNaN(ours.Mebibytes), milliseconds(theirs.Time), orNaN(theirs.Mebibytes), float64(theirs.Time) / float64(ours.Time),
		}, nil
	})
}

func orNaN(figure *float64) float64 {
	if figure == nil {
		return math.NaN()
	}
	return *figure
}

func (b *bench) measureFix(ctx context.Context, l *loaded) ([]float64, error) {
	return b.median(func() ([]float64, error) {
		check, report, err := b.check(ctx, l)
		if err != nil {
			return nil, err
		}
		if report.Status != analysis.Reducible {
			return nil, skipped("there is nothing to fix")
		}
		fix, _, err := b.launch(ctx, "fix", l.path)
		if err != nil {
			return nil, err
		}
		return []float64{milliseconds(check.Time), milliseconds(fix.Time), milliseconds(fix.Time - check.Time)}, nil
	})
}

// usage is what one process took.
type usage struct {
	Time      time.Duration
	Mebibytes *float64 // Nil where the system does not tell.
	Status    int
	Stderr    string
}

// launcherVariable makes this program run its arguments and report their usage.
// Linux counts a parent's peak memory as its child's, so the benchmark, whose
// own is large, has each process started by a fresh copy of itself.
const launcherVariable = "XCSPLS_BENCH_LAUNCHER"

// launch runs a command of xcspls, and returns its standard output too.
func (b *bench) launch(ctx context.Context, command string, arguments ...string) (u usage, output []byte, err error) {
	self, err := os.Executable()
	if err != nil {
		return u, nil, err
	}
	cmd := exec.CommandContext(ctx, self, append([]string{b.binary, command, "--timeout", b.timeout.String()}, arguments...)...)
	var report bytes.Buffer
	cmd.Env, cmd.Stderr = append(os.Environ(), launcherVariable+"=1"), &report
	if output, err = cmd.Output(); err != nil {
		return u, nil, fmt.Errorf("running xcspls %s: %w: %s", command, err, report.Bytes())
	}
	// The status 1 is that of an unsatisfiable instance.
	if err = json.Unmarshal(report.Bytes(), &u); err == nil && u.Status != 0 && u.Status != 1 {
		return usage{}, nil, fmt.Errorf("xcspls %s ended with status %d: %s", command, u.Status, u.Stderr)
	}
	return u, output, err
}

// launchIfAsked does not return in a launcher.
func launchIfAsked() {
	if os.Getenv(launcherVariable) == "" || len(os.Args) < 2 {
		return
	}
	var stderr bytes.Buffer
	cmd := exec.Command(os.Args[1], os.Args[2:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	if state := cmd.ProcessState; state != nil {
		err = json.NewEncoder(os.Stderr).Encode(usage{time.Since(start), peakMebibytes(state), state.ExitCode(), stderr.String()})
	}
	if err != nil {
		fmt.Fprint(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}
