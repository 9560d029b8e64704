package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

var longNumber = regexp.MustCompile(`\d{5}`)

// withinBruteForce keeps the fuzzer to what the oracle can finish.
func withinBruteForce(in *xcsp.Instance) bool {
	assignments := int64(1)
	for _, variable := range in.Variables {
		if assignments *= max(1, min(in.Domains[variable.Domain].Size(), 1<<20)); assignments > 20_000 {
			return false
		}
	}
	return !longNumber.MatchString(in.Text)
}

// FuzzFixAll parses, fixes and parses again.
func FuzzFixAll(f *testing.F) {
	for seed := range uint64(150) {
		f.Add(oracle.Generate(seed, oracle.Options{Variables: 4, Values: 4}).Text, uint8(seed))
	}
	f.Fuzz(func(t *testing.T, text string, level uint8) {
		in := xcsp.Parse(text)
		if in.Valid() && !withinBruteForce(in) {
			return
		}
		checkFixAllOnAnyText(t, in, everyLevel[level%5])
	})
}

// checkFixAllOnAnyText checks the promises that need no model of the text, and reports whether it was edited.
func checkFixAllOnAnyText(t *testing.T, in *xcsp.Instance, level analysis.Level) bool {
	t.Helper()
	options := analysis.Options{Level: level, Workers: 1}
	result := analysis.Analyze(t.Context(), in, options)
	edits := result.FixAll()
	if len(edits) == 0 {
		return false
	}
	if !in.Valid() || result.Status == analysis.Unsatisfiable {
		t.Fatalf("an instance with status %s gets edits", result.Status)
	}
	after := applyFix(t, in, edits)
	if result.Complete && in.Filterable {
		if !oracle.SameSolutions(oracle.Read(in).Solutions(), oracle.Read(after).Solutions()) {
			t.Fatal("the solutions differ")
		}
		if edits := analysis.Analyze(t.Context(), after, options).FixAll(); len(edits) > 0 {
			t.Fatalf("a second run edits %v", edits)
		}
	}
	return true
}

// Mutated bytes seldom make legal XML, so this puts legal oddities in the places that a fix edits.
func TestFixAllOnOddTexts(t *testing.T) {
	seen := coverage{}
	forEachDraw(t, []population{{"any", oracle.Options{Variables: 4}, 400}}, func(t *testing.T, s sample) {
		random, in := rand.New(rand.NewPCG(s.seed, 3)), s.instance
		for range 40 {
			if odd := xcsp.Parse(xcsp.Apply(in.Text, drawOddity(random, in))); odd.Valid() && withinBruteForce(odd) {
				in = odd
			}
		}
		t.Logf("with oddities:\n%s", in.Text)
		edited := checkFixAllOnAnyText(t, in, analysis.SCDC)
		for _, oddity := range []string{"&#124;", "<extension>", "<?", "<weight value='1'/>"} {
			seen.note(oddity, edited && strings.Contains(in.Text, oddity))
		}
	})
	seen.demand(t, "&#124;", "<extension>", "<?", "<weight value='1'/>")
}

// drawOddity changes one byte or one attribute of an item. The text may then be invalid, or mean something else.
func drawOddity(random *rand.Rand, in *xcsp.Instance) []xcsp.Edit {
	e := in.Domains[random.IntN(len(in.Domains))].Element
	if kind := random.IntN(10); kind == 0 {
		e = in.Constraints[random.IntN(len(in.Constraints))].Element
	} else if kind > 2 && len(in.Relations) > 0 {
		e = in.Relations[random.IntN(len(in.Relations))].Element
	}
	content := e.Content()
	if content.Start == content.End || random.IntN(20) == 0 {
		a, _ := e.Attribute([]string{"name", "arity", "nbTuples", "defaultCost"}[random.IntN(4)])
		if a.Name == "" {
			return nil
		}
		return []xcsp.Edit{{Span: xcsp.Span{Start: a.NameSpan.Start, End: a.ValueSpan.End + 1}}}
	}
	at := content.Start + random.IntN(content.End-content.Start)
	old := in.Text[at : at+1]
	texts := []string{
		fmt.Sprintf("&#%d;", old[0]), "<![CDATA[" + old + "]]>", old + old, "", "<i>" + old + "</i>",
		"<!--|-->" + old, "<?note |?>" + old, "<extension>| 1:</extension>" + old, "<weight value='1'/>" + old,
	}
	return []xcsp.Edit{{Span: xcsp.Span{Start: at, End: at + 1}, Text: texts[random.IntN(len(texts))]}}
}
