package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/lsp"
)

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the language server on standard input and output",
		Args:  withUsage(cobra.NoArgs),
		RunE:  serve,
	}
	cmd.Flags().Bool("stdio", true, "accepted because editors pass it; there is no other transport")
	return cmd
}

func serve(cmd *cobra.Command, _ []string) error {
	stdio := struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(cmd.InOrStdin()), cmd.OutOrStdout()}
	if err := lsp.Serve(cmd.Context(), stdio, version()); err != nil {
		cmd.PrintErrf("xcspls: %v\n", err)
		return exitFaulty // The protocol asks for 1 after an exit without a shutdown.
	}
	return nil
}
