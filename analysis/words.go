package analysis

import (
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// maxListed is how many items of a list a message spells out.
const maxListed = 6

// grouped writes a count with commas between the thousands.
func grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// counted writes "1 value" or "2 values".
func counted(n int64, noun string) string { return grouped(n) + " " + noun + agree(n, "", "s") }

func agree[N int | int64](n N, singular, plural string) string {
	if n == 1 {
		return singular
	}
	return plural
}

func formatInterval(interval xcsp.Interval) string {
	text := strconv.FormatInt(interval.Min, 10)
	if interval.Max != interval.Min {
		text += ".." + strconv.FormatInt(interval.Max, 10)
	}
	return text
}

// formatIntervals writes values as ranges, and cuts a long list.
func formatIntervals(intervals []xcsp.Interval) string {
	if len(intervals) == 1 {
		return formatInterval(intervals[0])
	}
	var parts []string
	for _, interval := range intervals[:min(len(intervals), maxListed)] {
		parts = append(parts, formatInterval(interval))
	}
	if len(intervals) > maxListed {
		return strings.Join(parts, ", ") + " and " + grouped(countValues(intervals[maxListed:])) + " more"
	}
	return strings.Join(parts, ", ")
}

func formatValues(values []int64) string { return formatIntervals(intervalsOf(values)) }

// constraintNames names constraints as "a, b and c", and cuts a long list.
func constraintNames(in *xcsp.Instance, constraints []int) Sentence {
	var s Sentence
	for k, i := range constraints {
		switch {
		case k == maxListed && len(constraints) > maxListed+3:
			return s.add(" and " + grouped(int64(len(constraints)-k)) + " more")
		case k > 0 && k == len(constraints)-1:
			s = s.add(" and ")
		case k > 0:
			s = s.add(", ")
		}
		s = append(s, Phrase{in.Constraints[i].Name, i})
	}
	return s
}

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

func (s Sentence) add(text string) Sentence { return append(s, Phrase{text, -1}) }

func (s Sentence) join(rest Sentence) Sentence { return append(s, rest...) }

func say(text string) Sentence { return Sentence{{text, -1}} }
