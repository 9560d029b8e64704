// Package lsp is the language server.
package lsp

import (
	"context"
	"io"
)

// Serve speaks the Language Server Protocol on stream until the client exits.
// It fails when the connection breaks, or on an exit without a shutdown.
func Serve(ctx context.Context, stream io.ReadWriteCloser, version string) error { panic("pending") }
