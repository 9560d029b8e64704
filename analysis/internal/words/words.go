// Package words writes counts, values and names as the messages have them. It never
// writes markup.
package words

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/analysis/internal/valueset"
	"github.com/xcspls/xcspls/xcsp"
)

// MaxListed is how many items of a list a message spells out.
const MaxListed = 6

// Grouped writes a count with commas between the thousands.
func Grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Counted writes "1 value" or "2 values".
func Counted(n int64, noun string) string { return Grouped(n) + " " + noun + Agree(n, "", "s") }

// Agree picks the form of a word that suits a count.
func Agree[N int | int64](n N, singular, plural string) string {
	if n == 1 {
		return singular
	}
	return plural
}

// Interval writes "3" or "3..5".
func Interval(interval xcsp.Interval) string {
	text := strconv.FormatInt(interval.Min, 10)
	if interval.Max != interval.Min {
		text += ".." + strconv.FormatInt(interval.Max, 10)
	}
	return text
}

// Intervals writes values as ranges, and cuts a long list.
func Intervals(intervals []xcsp.Interval) string {
	if len(intervals) == 1 {
		return Interval(intervals[0])
	}
	var parts []string
	for _, interval := range intervals[:min(len(intervals), MaxListed)] {
		parts = append(parts, Interval(interval))
	}
	if len(intervals) > MaxListed {
		return strings.Join(parts, ", ") + " and " + Grouped(valueset.Count(intervals[MaxListed:])) + " more"
	}
	return strings.Join(parts, ", ")
}

// Values is Intervals for ascending values.
func Values(values []int64) string { return Intervals(valueset.Intervals(values)) }

// Among writes "x = 1", "x = 1 or 3" or "x in {1..3, 7}".
func Among(name string, values []xcsp.Interval) string {
	if valueset.Count(values) <= 2 {
		return name + " = " + either(values)
	}
	return name + " in {" + Intervals(values) + "}"
}

func either(values []xcsp.Interval) string {
	if valueset.Count(values) == 2 {
		return fmt.Sprintf("%d or %d", values[0].Min, values[len(values)-1].Max)
	}
	return Intervals(values)
}

// LeftIsShorter reports whether what a variable keeps is quicker read than what it loses.
func LeftIsShorter(lost, left []xcsp.Interval) bool {
	kept := valueset.Count(left)
	return kept == 1 || kept > 0 && len(left) <= MaxListed && len(either(left)) < len(Intervals(lost))
}

// Loss writes "x must be 5" or "x cannot be 1..4", whichever is shorter.
func Loss(name string, lost, left []xcsp.Interval) string {
	switch {
	case !LeftIsShorter(lost, left):
		return name + " cannot be " + Intervals(lost)
	case valueset.Count(left) <= 2:
		return name + " must be " + either(left)
	default:
		return name + " must be in " + Intervals(left)
	}
}

// List joins items as "a, b and c", and cuts a long list.
func List(items []string) string {
	if len(items) > MaxListed+3 {
		items = append(items[:MaxListed:MaxListed], Grouped(int64(len(items)-MaxListed))+" more")
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}
