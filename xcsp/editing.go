package xcsp

import (
	"github.com/xcspls/xcspls/xcsp/internal/indent"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

// Tidy returns the edits that correct every count and arity, and that sort values
// and tuples and remove their repeats. It leaves a list with an error as it is.
func (in *Instance) Tidy() []Edit { return rewrite.Tidy(in.whole()) }

// Format returns the edits that indent the text, by a unit of white space or, if
// that is "", by the text's own. They change only white space, and each lies
// within one line. It fails unless the text is XCSP and well-formed XML.
func (in *Instance) Format(unit string) ([]Edit, error) { return indent.Format(in.whole(), unit) }
