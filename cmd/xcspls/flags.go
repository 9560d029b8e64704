package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// usageError adds to a mistake in the command line the way to call the command.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s\nSee '%s --help'", err, cmd.UseLine(), cmd.CommandPath())
}

// withUsage makes a check of the arguments fail with a usageError.
func withUsage(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case check(cmd, args) == nil:
			return nil
		case len(args) == 0:
			return usageError(cmd, errors.New("name a file, or - for standard input"))
		default:
			return usageError(cmd, errors.New("too many arguments"))
		}
	}
}

// formatFlag is the value of --format.
type formatFlag struct {
	name    string
	allowed []string
}

// addFormatFlag gives cmd a --format whose default is the first of those allowed.
func addFormatFlag(cmd *cobra.Command, allowed ...string) *formatFlag {
	format := &formatFlag{name: allowed[0], allowed: allowed}
	cmd.Flags().Var(format, "format", "the form of the output")
	return format
}

func (f *formatFlag) String() string { return f.name }

func (f *formatFlag) Type() string { return strings.Join(f.allowed, "|") }

func (f *formatFlag) Set(name string) error {
	if !slices.Contains(f.allowed, name) {
		return fmt.Errorf("use one of %s", strings.Join(f.allowed, ", "))
	}
	f.name = name
	return nil
}
