package diagnostic

import (
	"fmt"
	"iter"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// spellingBudget bounds the work on nearest names in one document, counted in
// pairs of characters compared. It lasts some tens of milliseconds.
const spellingBudget = 8 << 20

// speller finds what a misspelt name was meant to be.
type speller struct{ spent int }

// Nearest returns the first of the candidates closest to name, or "" if none is close.
func (s *speller) Nearest(name string, candidates iter.Seq[string]) string {
	const overhead = 32 // Of one comparison.
	if s.spent > spellingBudget || len(name) > 256 {
		return ""
	}
	best, bound := "", max(2, len(name)/3)
	name = strings.ToLower(name)
	for candidate := range candidates {
		s.spent++
		if len(candidate) > len(name)+bound || len(name) > len(candidate)+bound {
			continue
		}
		s.spent += overhead + len(name)*len(candidate)
		distance := levenshtein.ComputeDistance(name, strings.ToLower(candidate))
		if distance <= bound && distance < max(len(name), len(candidate)) {
			best, bound = candidate, distance-1
		}
		if bound < 0 || s.spent > 2*spellingBudget {
			break
		}
	}
	return best
}

// Suggest completes a diagnostic about a misspelt word with the nearest
// candidate, and with the fix that writes it over the diagnostic's span.
func (r *Report) Suggest(d *Draft, in markup.Element, word string, candidates iter.Seq[string]) {
	if r == nil || d.Code == "" {
		return
	}
	// A name that needs escaping would be written one way in CDATA and another outside.
	if nearest := r.Nearest(word, candidates); nearest != "" && !strings.ContainsAny(nearest, `<>&"'`) {
		d.Offer(nearest, markup.ReplaceToken(in, d.Span, nearest))
	}
}

// Offer asks whether a word was meant, and adds the fix that writes it.
func (d *Draft) Offer(word string, edits ...markup.Edit) {
	d.Message += fmt.Sprintf("; did you mean %s?", word)
	d.WithEdits("Replace with "+word, edits...)
}
