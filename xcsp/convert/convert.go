// Package convert turns XCSP 2.1 into XCSP3, and XCSP3 into XCSP 2.1.
//
// The result has the same variables, in the same order, and the same solutions.
// What cannot be said so is refused. The package never filters, and does no I/O.
package convert

import (
	"context"
	"errors"
	"fmt"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/from3"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
	"github.com/xcspls/xcspls/xcsp/convert/internal/to3"
)

// Options say what a conversion may leave out.
type Options struct {
	// DropObjective keeps only the hard part of an instance with an objective or finite costs.
	DropObjective bool
}

// Error is the refusal of a document.
type Error struct {
	Line    int    // Counted from 1.
	Message string // Plain text that names what is refused.
	// Objective is true when [Options.DropObjective] would let the conversion through.
	Objective bool
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Convert returns the text of a document in the other format: XCSP 2.1 if its
// kind is [xcsp.DocumentXCSP3], and otherwise XCSP3. The error is an [*Error], or that of ctx.
func Convert(ctx context.Context, in *xcsp.Instance, options Options) (string, error) {
	direction := to3.Convert
	if in.Kind == xcsp.DocumentXCSP3 {
		direction = from3.Convert
	}
	text, err := job.Run(ctx, in, options.DropObjective, direction)
	if refusal, ok := errors.AsType[*job.Refusal](err); ok {
		return "", (*Error)(refusal)
	}
	return text, err
}
