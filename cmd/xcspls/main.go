// Command xcspls is a language server for XCSP 2.1, and its command-line twin.
// It handles flags, files and output, and never holds logic that the editor needs.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/spf13/cobra"
)

func main() {
	fitMemoryLimit()
	args := os.Args[1:]
	if runtime.GOOS == "windows" {
		args = expandWildcards(args)
	}
	os.Exit(run(context.Background(), args, os.Stdin, os.Stdout, os.Stderr))
}

// exitStatus is the error of a command that has already said what is wrong.
type exitStatus int

const (
	exitFaulty exitStatus = 1 // A file is invalid or unsatisfiable.
	exitFailed exitStatus = 2 // The command could not run to its end.
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// run executes a command line and returns its exit status. The end of ctx acts like Ctrl-C.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	return int(statusOf(root, root.ExecuteContext(ctx)))
}

// statusOf returns the exit status for err, and prints err unless that has been done.
func statusOf(cmd *cobra.Command, err error) exitStatus {
	var status exitStatus
	if err == nil || errors.As(err, &status) {
		return status
	}
	cmd.PrintErrf("xcspls: %v\n", err)
	return exitFailed
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "xcspls",
		Short: "Check, filter and solve XCSP 2.1 instances",
		Long: `xcspls finds the values and tuples of an XCSP 2.1 instance that are in no
solution, says why, and removes them. It is also a language server.

The exit status is 0 with no error, 1 for an invalid or unsatisfiable file,
and 2 when the command could not run.`,
		Version:       "any", // It turns the flag on. The template finds the version only when it is asked for.
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("xcspls {{version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(
		newCheckCommand(),
		newCompareCommand(),
		newConvertCommand(),
		newExplainCommand(),
		newFixCommand(),
		newFormatCommand(),
		newServeCommand(),
		newSolveCommand(),
	)
	return root
}
