package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert"
)

type convertCommand struct {
	output  string
	options convert.Options
}

func newConvertCommand() *cobra.Command {
	c := &convertCommand{}
	cmd := &cobra.Command{
		Use:   "convert [flags] FILE",
		Short: "Turn XCSP 2.1 into XCSP3, or XCSP3 into XCSP 2.1",
		Long: `Convert prints an instance in the other format, with the same variables and the
same solutions. What the other format cannot say is refused, with its name and
line, and nothing is written.`,
		Example: "  xcspls fix model.xml | xcspls convert -o model3.xml -\n  xcspls convert benchmark.xml.lzma | xcspls check -",
		Args:    withUsage(cobra.ExactArgs(1)),
		RunE:    c.run,
	}
	cmd.Flags().StringVarP(&c.output, "output", "o", standardStream, "write to this `file`, compressed if its extension says so")
	cmd.Flags().BoolVar(&c.options.DropObjective, "drop-objective", false, "keep only the hard part of an instance with an objective or costs")
	return cmd
}

func (c *convertCommand) run(cmd *cobra.Command, args []string) error {
	src := &source{name: args[0]}
	if c.output != standardStream && isSameFile(c.output, src.name) {
		return fmt.Errorf("%s: writing over the source would lose its comments and names; give -o another file", c.output)
	}
	if err := src.read(cmd.InOrStdin()); err != nil && !errors.Is(err, errXCSP3) {
		return fileError(src.name, err)
	}
	if src.instance.Kind == xcsp.DocumentXCSP && !src.instance.Valid() {
		printErrors(cmd.ErrOrStderr(), src, src.instance.Diagnostics)
		return exitFaulty
	}
	text, err := convert.Convert(cmd.Context(), src.instance, c.options)
	if refusal, ok := errors.AsType[*convert.Error](err); ok {
		message := oneLine.Replace(refusal.Message)
		if refusal.Objective {
			message += "; --drop-objective keeps the hard part"
		}
		return fmt.Errorf("%s:%d: %s", src.name, refusal.Line, message)
	}
	if err != nil {
		return err
	}
	if c.output != standardStream {
		return save(c.output, []byte(text), compressionOfName(c.output), nil)
	}
	_, err = io.WriteString(cmd.OutOrStdout(), text)
	return err
}

func isSameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}
