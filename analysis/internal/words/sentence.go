package words

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// Phrase is a piece of a sentence.
type Phrase struct {
	Text       string // Plain text.
	Constraint int    // The constraint that Text names, or -1.
}

// Sentence is plain text in which the names of constraints can be told apart.
type Sentence []Phrase

// String joins the phrases.
func (s Sentence) String() string {
	var text strings.Builder
	for _, phrase := range s {
		text.WriteString(phrase.Text)
	}
	return text.String()
}

// ConstraintNames names constraints as "a, b and c", and cuts a long list.
func ConstraintNames(in *xcsp.Instance, constraints []int) Sentence {
	var s Sentence
	for k, i := range constraints {
		switch {
		case k == MaxListed && len(constraints) > MaxListed+3:
			return Extend(s, " and "+Grouped(int64(len(constraints)-k))+" more")
		case k > 0 && k == len(constraints)-1:
			s = Extend(s, " and ")
		case k > 0:
			s = Extend(s, ", ")
		}
		s = append(s, Phrase{in.Constraints[i].Name, i})
	}
	return s
}

// Say makes a sentence of plain text.
func Say(text string) Sentence { return Sentence{{text, -1}} }

// Extend appends plain text to a sentence.
func Extend(s Sentence, text string) Sentence { return append(s, Phrase{text, -1}) }

// maxAside is how many characters of a formula fit beside a name in a sentence.
const maxAside = 60

// Aside is what a constraint says, to follow its name.
func Aside(in *xcsp.Instance, constraint int) string {
	formula := []rune(in.Formula(&in.Constraints[constraint]))
	if len(formula) > maxAside {
		formula = append(formula[:maxAside-1], '…')
	}
	return " (" + string(formula) + ")"
}

// Stated is the name of a constraint, and what it says.
func Stated(in *xcsp.Instance, constraint int) Sentence {
	return Extend(ConstraintNames(in, []int{constraint}), Aside(in, constraint))
}
