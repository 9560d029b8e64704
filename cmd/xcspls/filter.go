package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/analysis"
)

var errInterrupted = errors.New("interrupted")

// filterFlags are the flags of every command that filters.
type filterFlags struct {
	level   levelFlag
	timeout timeoutFlag
}

func addFilterFlags(cmd *cobra.Command) *filterFlags {
	flags := &filterFlags{level: levelFlag(analysis.SCDC)}
	cmd.Flags().Var(&flags.level, "level", "the consistency to enforce")
	cmd.Flags().Var(&flags.timeout, "timeout", "stop work on a file after this long, such as 10s, and keep what was found")
	return flags
}

type levelFlag analysis.Level

func (l *levelFlag) String() string { return string(*l) }

func (*levelFlag) Type() string { return "ac|sac|scpc|scdc|spc" }

func (l *levelFlag) Set(name string) error {
	level, err := analysis.ParseLevel(name)
	*l = levelFlag(level)
	return err
}

// timeoutFlag is zero for no limit.
type timeoutFlag time.Duration

func (t *timeoutFlag) String() string { return time.Duration(*t).String() }

func (*timeoutFlag) Type() string { return "duration" }

func (t *timeoutFlag) Set(text string) error {
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		return errors.New("use a duration with its unit, such as 500ms, 10s or 2m")
	}
	*t = timeoutFlag(duration)
	return nil
}

// work runs a long job on a file, and shows its progress on a terminal. The
// job's context ends at the time-out or on Ctrl-C, so that the caller can still
// print what was found; after Ctrl-C the error is errInterrupted. Outside work,
// and at a second Ctrl-C, the signal ends the process as usual.
func (f *filterFlags) work(cmd *cobra.Command, src *source, job func(ctx context.Context, report func(string))) error {
	interruptible, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
	defer stop()
	context.AfterFunc(interruptible, stop)
	ctx := interruptible
	if f.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(f.timeout))
		defer cancel()
	}
	progress := startProgress(cmd.ErrOrStderr(), src.name)
	defer progress.stop()
	job(ctx, progress.report)
	if interruptible.Err() != nil {
		return errInterrupted
	}
	return nil
}

// analyze filters src and then, within the same time, hands the result to next
// unless that is nil. It returns a result even with errInterrupted, but with no other error.
func (f *filterFlags) analyze(cmd *cobra.Command, src *source, next func(context.Context, *analysis.Result, func(string))) (*analysis.Result, error) {
	var result *analysis.Result
	err := f.work(cmd, src, func(ctx context.Context, report func(string)) {
		result = analysis.Analyze(ctx, src.instance, analysis.Options{Level: analysis.Level(f.level), Progress: report})
		if next != nil && result.Refusal == nil {
			next(ctx, result, report)
		}
	})
	if result.Refusal != nil {
		return nil, fileError(src.name, result.Refusal)
	}
	return result, err
}

// loadValid is load for the commands that can do nothing with an invalid file but list its errors.
func loadValid(cmd *cobra.Command, path string) (*source, error) {
	src, err := load(cmd, path)
	if err != nil {
		return nil, err
	}
	return src, checkValid(cmd, src)
}

// checkValid lists the errors of an invalid file.
func checkValid(cmd *cobra.Command, src *source) error {
	if src.instance.Valid() {
		return nil
	}
	printErrors(cmd.ErrOrStderr(), src, src.instance.Diagnostics)
	return exitFaulty
}
