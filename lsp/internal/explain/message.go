package explain

import (
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/wording"
)

// What fits in a hover or a message.
const (
	BriefConstraints = 10
	BriefLines       = 12
)

// Message is the answer in short, for a client that has no view. The constraints
// stand on its first line, which is all that some editors show.
func (q *Inquiry) Message(answer *analysis.Explanation) string {
	in := q.result.Instance
	text := answer.Summary.String() + " " + wording.JoinFirst(len(answer.Constraints), BriefConstraints, "; ", func(i int) string {
		c := &in.Constraints[answer.Constraints[i]]
		return wording.Clip(c.Name) + ": " + in.Formula(c)
	})
	lines := []string{strings.TrimSpace(oneLine(text))}
	for _, line := range q.result.Argument(answer, BriefLines) {
		indent := ""
		if line.Supposed {
			indent = "  "
		}
		lines = append(lines, indent+oneLine(line.Text.String()))
	}
	return strings.Join(lines, "\n")
}
