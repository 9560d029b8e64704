package xcsp_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

var negative = strings.NewReplacer("1..3 8", "-3..-1 8", "1 8|2 8", "-2 8|8 -1", "ann bob 2", "ann bob -2").Replace(sound)

// typeset spoils a text at random as a PDF or a web page would, but never between digits.
func typeset(random *rand.Rand, text string) string {
	var out strings.Builder
	isDigit := func(at int) bool { return 0 <= at && at < len(text) && text[at]-'0' <= 9 }
	for at, char := range text {
		twins := map[rune]string{' ': "\u00A0\u2009\u202F", '-': "\u2212\u2013", '|': "\u2223"}[char]
		switch {
		case twins != "" && random.IntN(2) == 0 && (!isDigit(at-1) || !isDigit(at+1)):
			out.WriteRune([]rune(twins)[random.IntN(len([]rune(twins)))])
		case strings.ContainsRune(` ">(,=.`, char) && random.IntN(8) == 0 && !strings.Contains("/?", text[max(at-1, 0):max(at, 1)]):
			out.WriteString("\u200B" + string(char))
		default:
			out.WriteRune(char)
		}
	}
	return strings.NewReplacer("conflicts", "con\uFB02icts", "allDiff", "allDi\uFB00").Replace(out.String())
}

// onlyFix wants one diagnostic, of pasted characters, and returns the text after its first fix.
func onlyFix(t *testing.T, in *xcsp.Instance, severity xcsp.Severity, part string) string {
	t.Helper()
	if d := in.Diagnostics; len(d) != 1 || d[0].Code != "pasted-character" || d[0].Severity != severity || !strings.Contains(d[0].Message, part) {
		t.Fatalf("%q has %+v", in.Text, d)
	}
	return xcsp.Apply(in.Text, in.Diagnostics[0].Fixes[0].Edits())
}

func TestPastedTextReadsLikeCleanText(t *testing.T) {
	clean := `<?xml version="1.0"?>` + "\n " + negative
	random := rand.New(rand.NewPCG(9, 10))
	for range 200 {
		in := xcsp.Parse(typeset(random, clean))
		checkSpans(t, in)
		if fixed := onlyFix(t, in, xcsp.SeverityWarning, "U+"); fixed != clean || meaning(in) != meaning(xcsp.Parse(clean)) {
			t.Fatalf("%q means\n%s\nand is fixed to %q", in.Text, meaning(in), fixed)
		}
	}
}

func TestPastedCharactersAreAtHomeInProse(t *testing.T) {
	text := change(t, sound, "2.1\"/> → 2.1\">1\u00A0000 \u201Cx\u201D</presentation><!-- \u2212 --><extension a=\"\u201Cb\u201D\">\u00A0.</extension>")
	if got := describe(xcsp.Parse(text)); got != "" {
		t.Error(got)
	}
}

func TestAmbiguousPastedCharactersAreErrors(t *testing.T) {
	for char, name := range map[string]string{"\u00A0": "no-break space (U+00A0)", "\u202F\u200B": "U+202F", "&#160;": "U+00A0"} {
		if onlyFix(t, xcsp.Parse(strings.Replace(sound, "3 8", "3"+char+"8", 1)), xcsp.SeverityError, name) != sound {
			t.Errorf("the fix of %q", char)
		}
	}
	for old, pasted := range map[string]string{"3 8": "3\u200B8", "1..3": "1\u20133", "<domain ": "<dom\u200Bain "} {
		in := xcsp.Parse(strings.Replace(sound, old, pasted, 1))
		i := slices.IndexFunc(in.Diagnostics, func(d xcsp.Diagnostic) bool { return d.Code == "pasted-character" })
		if i < 0 || in.Diagnostics[i].Severity != xcsp.SeverityError || xcsp.Apply(in.Text, in.Diagnostics[i].Fixes[0].Edits()) != sound {
			t.Errorf("%q has %s", pasted, describe(in))
		}
	}
	afterName := strings.NewReplacer("bob 2", "V1\u00A02", "bob", "V1").Replace(sound)
	onlyFix(t, xcsp.Parse(afterName), xcsp.SeverityWarning, "U+00A0")
}

func TestCurlyQuotesGetOneErrorAndAFix(t *testing.T) {
	double := `<?xml version="1.0"?>` + sound
	for quoted, clean := range map[string]string{
		"\u201C${1}\u201D": double, "\u201D${1}\u201D": double, "\u201C${1}\"": double, "\"${1}\u201D": double,
		"\u2018${1}\u2019": strings.ReplaceAll(double, `"`, "'"),
	} {
		in := xcsp.Parse(regexp.MustCompile(`"([^"]*)"`).ReplaceAllString(double, quoted))
		if fixed := onlyFix(t, in, xcsp.SeverityError, "curly quote (U+201"); fixed != clean {
			t.Errorf("%s is fixed to\n%s", quoted, fixed)
		}
	}
}

func TestNoRemovalLeavesAPastedBlankBetweenDigits(t *testing.T) {
	in := xcsp.Parse(strings.Replace(sound, "1..3 8", "-3\u00A0-1..1\u00A0+8", 1))
	for _, values := range [][]int64{{-1}, {-1, 0, 1}} {
		edits := in.Remove(xcsp.Removal{Values: []xcsp.RemovedValues{{Variable: 0, Values: values}}})
		if fixed := xcsp.Parse(xcsp.Apply(in.Text, edits)); !in.Valid() || !fixed.Valid() {
			t.Errorf("without %v: %s", values, describe(fixed))
		}
	}
}
