// Command xcspls-bench measures the speed and the memory of xcspls, on instances
// that it generates or on those it is given, and prints Markdown tables.
// It never passes or fails: speed is measured, not tested.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

func main() {
	launchIfAsked()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		os.Exit(1)
	}
}

// bench is one run of the benchmark.
type bench struct {
	binary   string
	baseline string
	folder   string // Where the generated instances are written.
	rows     []string
	only     string
	runs     int
	rounds   int
	tiny     bool
	timeout  time.Duration

	out      io.Writer
	failures int
}

// rows are measured in this order. The heap comes last, because a server in this
// process changes GOMAXPROCS for good.
var rows = []row{
	filterRow, processRow, baselineRow, fixRow, formatRow, saveRow, keystrokeRow, requestRow, documentsRow, cancelRow, scalingRow, chainRow, heapRow,
}

func newCommand() *cobra.Command {
	b := &bench{}
	cmd := &cobra.Command{
		Use:   "xcspls-bench [flags] [PATH...]",
		Short: "Measure the speed and the memory of xcspls",
		Long: `xcspls-bench prints a Markdown table for each measure. With no path it generates
its instances. A path is an uncompressed instance, or a folder of them.
Without --binary it builds xcspls, and must then be run inside the repository.`,
		Example:      "  go run ./cmd/xcspls-bench\n  go run ./cmd/xcspls-bench --rows filter,process instances/",
		SilenceUsage: true,
		RunE: func(cmd *cobra.Command, paths []string) error {
			b.out = cmd.OutOrStdout()
			return b.run(cmd.Context(), paths)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&b.binary, "binary", "", "the xcspls to run; filter, cancel and heap use the code built into this command")
	flags.StringVar(&b.baseline, "baseline", "", "another xcspls, such as an earlier release; without it the row baseline is left out")
	flags.StringVar(&b.folder, "keep", "", "write the generated instances to this `folder`, and leave them there")
	flags.StringSliceVar(&b.rows, "rows", rowNames(), "the measures to take")
	flags.StringVar(&b.only, "only", "", "take only the instances whose names match this `regexp`")
	flags.IntVar(&b.runs, "runs", 5, "the number of runs of which a figure is the median")
	flags.IntVar(&b.rounds, "rounds", 1000, "the rounds of edit and save before the heap is measured")
	flags.BoolVar(&b.tiny, "tiny", false, "generate tiny instances, to try the command out")
	flags.DurationVar(&b.timeout, "timeout", time.Minute, "the longest that one analysis may take")
	return cmd
}

func rowNames() (names []string) {
	for _, r := range rows {
		names = append(names, r.name)
	}
	return names
}

func (b *bench) run(ctx context.Context, paths []string) error {
	only, err := b.checkFlags()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "xcspls-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if b.folder == "" {
		b.folder = scratch
	}
	subjects, err := b.subjects(paths)
	if err != nil {
		return err
	}
	if subjects = slices.DeleteFunc(subjects, func(s subject) bool { return !only.MatchString(s.name) }); len(subjects) == 0 {
		return errors.New("no instance to measure")
	}
	if err := b.build(ctx, scratch); err != nil {
		return err
	}
	fmt.Fprintf(b.out, "%s. A time is the median of up to %d runs.\n", hardware(), b.runs)
	for _, r := range rows {
		if slices.Contains(b.rows, r.name) && (r.name != baselineRow.name || b.baseline != "") && ctx.Err() == nil {
			b.printRow(ctx, r, subjects)
		}
	}
	if b.failures > 0 && ctx.Err() == nil {
		return fmt.Errorf("measurements that failed: %d", b.failures)
	}
	return ctx.Err()
}

func (b *bench) checkFlags() (only *regexp.Regexp, err error) {
	for _, name := range b.rows {
		if !slices.Contains(rowNames(), name) {
			return nil, fmt.Errorf("unknown row %q: use %s", name, strings.Join(rowNames(), ", "))
		}
	}
	if b.runs < 1 || b.rounds < 1 || b.timeout <= 0 {
		return nil, errors.New("--runs, --rounds and --timeout must be above 0")
	}
	return regexp.Compile(b.only)
}

// build makes the binary as it is installed, unless one was given.
func (b *bench) build(ctx context.Context, folder string) (err error) {
	if b.binary != "" {
		b.binary, err = exec.LookPath(b.binary)
		return err
	}
	b.binary = filepath.Join(folder, "xcspls.exe") // Windows needs the extension, and others do not mind it.
	output, err := exec.CommandContext(ctx, "go", "build", "-o", b.binary, "github.com/xcspls/xcspls/cmd/xcspls").CombinedOutput()
	if err != nil {
		return fmt.Errorf("building xcspls (run this inside the repository, or pass --binary): %w\n%s", err, output)
	}
	return nil
}
