package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/xcsp"
)

// rewriteFlags say where a command that edits files puts the result.
type rewriteFlags struct {
	output  string
	inPlace bool
	diff    bool
}

// addRewriteFlags gives cmd -w and --diff. With neither, the result goes to standard output.
func addRewriteFlags(cmd *cobra.Command) *rewriteFlags {
	flags := &rewriteFlags{output: standardStream}
	cmd.Flags().BoolVarP(&flags.inPlace, "write", "w", false, "replace each file")
	cmd.Flags().BoolVar(&flags.diff, "diff", false, "print the changes as a unified diff")
	return flags
}

// checkPaths refuses to run several instances together into one output, which no reader takes.
func (f *rewriteFlags) checkPaths(cmd *cobra.Command, paths []string) error {
	if !f.inPlace && !f.diff && (len(paths) > 1 || isFolder(paths[0])) {
		return usageError(cmd, errors.New("several files, or a folder, need -w or --diff"))
	}
	return nil
}

// checkSource fails, before any long work, if the result could not be put in place.
func (f *rewriteFlags) checkSource(src *source) error {
	if f.inPlace && (src.info == nil || !src.info.Mode().IsRegular()) {
		return fmt.Errorf("%s: -w needs a regular file", src.name)
	}
	return nil
}

func (f *rewriteFlags) write(stdout io.Writer, src *source, edits []xcsp.Edit) error {
	if f.diff {
		return printDiff(stdout, src, edits)
	}
	if f.inPlace && len(edits) == 0 {
		return nil
	}
	data, err := src.encoding.Encode(xcsp.Apply(src.instance.Text, edits))
	if err != nil {
		return fileError(src.name, err)
	}
	switch {
	case f.inPlace:
		return save(src.name, data, src.compression, src.info)
	case f.output != standardStream:
		return save(f.output, data, compressionOfName(f.output), nil)
	}
	_, err = stdout.Write(data)
	return err
}

func printDiff(out io.Writer, src *source, edits []xcsp.Edit) error {
	changes := make([]udiff.Edit, len(edits))
	for i, edit := range edits {
		changes[i] = udiff.Edit{Start: edit.Span.Start, End: edit.Span.End, New: edit.Text}
	}
	diff, diffError := udiff.ToUnified(src.name, src.name, src.instance.Text, changes, udiff.DefaultContextLines)
	_, err := io.WriteString(out, diff)
	return cmp.Or(diffError, err)
}
