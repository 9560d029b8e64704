package xcsp

import (
	"context"

	"github.com/xcspls/xcspls/xcsp/internal/indent"
	"github.com/xcspls/xcspls/xcsp/internal/rewrite"
)

// Tidy returns the edits that correct every count and arity, and that sort values
// and tuples and remove their repeats. It leaves a list with an error as it is.
func (in *Instance) Tidy() []Edit { return rewrite.Tidy(in.whole()) }

// Format returns the edits that indent the text, by a unit of white space or, if
// that is "", by the text's own. They change only white space, and remove no
// line end. It fails unless the text is XCSP and well-formed XML.
func (in *Instance) Format(unit string) ([]Edit, error) { return indent.Format(in.whole(), unit) }

// Refactoring is another way to write an item, with the same solutions and costs.
type Refactoring struct {
	Title string
	// Refusal says why it cannot be done, where that is plain without any long work.
	Refusal error
	// Edits computes the change. It fails with the reason for a refusal, or when ctx ends.
	Edits func(ctx context.Context) ([]Edit, error)
}

// Refactorings lists those of the domain, variable, relation or constraint at an
// offset. An instance that is not valid has none.
func (in *Instance) Refactorings(offset int) (list []Refactoring) {
	if !in.Valid() {
		return nil
	}
	for _, r := range rewrite.Refactorings(in.whole(), offset) {
		list = append(list, Refactoring(r))
	}
	return list
}
