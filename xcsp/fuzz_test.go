package xcsp_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

// meaning describes what decides the solutions and their costs, and nothing
// else: no names, order, repeats, unused definitions or tuples outside the domains.
func meaning(in *xcsp.Instance) string {
	var b strings.Builder
	// A FRODO file with too low an nbTuples only waits for that to be corrected.
	waits := slices.ContainsFunc(in.Diagnostics, func(d xcsp.Diagnostic) bool { return strings.Contains(d.Message, "past nbTuples") })
	fmt.Fprintln(&b, in.Filterable || waits, in.Weighted, in.MaximalCost, in.InitialCost)
	for _, v := range in.Variables {
		fmt.Fprintln(&b, in.Domains[v.Domain].Intervals)
	}
	for _, c := range in.Constraints {
		fmt.Fprintln(&b, c.Scope, c.Parameters, c.Global, c.Arguments)
		if c.Predicate >= 0 {
			fmt.Fprintln(&b, formatExpr(in.Predicates[c.Predicate].Body))
		}
		if c.Relation < 0 {
			continue
		}
		r := &in.Relations[c.Relation]
		costs := map[string]int64{}
		for i := range r.Len() {
			if inDomains(in, c.Scope, r.Tuple(i)) {
				costs[fmt.Sprint(r.Tuple(i))] = r.Cost(i)
			}
		}
		fmt.Fprintln(&b, r.DefaultCost, costs)
	}
	return b.String()
}

func inDomains(in *xcsp.Instance, scope []int, tuple []int64) bool {
	for column, value := range tuple {
		holds := func(i xcsp.Interval) bool { return i.Min <= value && value <= i.Max }
		if !slices.ContainsFunc(in.Domains[in.Variables[scope[column]].Domain].Intervals, holds) {
			return false
		}
	}
	return true
}

var comment = regexp.MustCompile(`<!--[^<>]*-->`)

// checkFixes applies each fix on its own. On a valid instance it must keep the
// meaning and the comments, and leave no more diagnostics of its code than there were.
func checkFixes(t *testing.T, in *xcsp.Instance) {
	t.Helper()
	for _, d := range in.Diagnostics[:min(len(in.Diagnostics), 30)] {
		for _, fix := range d.Fixes {
			text := xcsp.Apply(in.Text, fix.Edits())
			if !in.Valid() {
				continue
			}
			fixed := xcsp.Parse(text)
			switch {
			case text == in.Text:
				t.Fatalf("%q changes nothing in\n%s", fix.Title, text)
			case !fixed.Valid() || meaning(fixed) != meaning(in):
				t.Fatalf("%q changes the meaning of\n%s\nto\n%s\n%s", fix.Title, in.Text, text, describe(fixed))
			case len(comment.FindAllString(text, -1)) < len(comment.FindAllString(in.Text, -1)) && !strings.Contains(text, "<?"):
				t.Fatalf("%q loses a comment of\n%s", fix.Title, in.Text)
			case d.Code != "tuple-separator" && d.Code != "tuple-outside-domain" && countCodes(fixed)[d.Code] >= countCodes(in)[d.Code]:
				t.Fatalf("%q does not mend\n%s\nbut gives\n%s", fix.Title, in.Text, text)
			}
		}
	}
}

func countCodes(in *xcsp.Instance) map[string]int {
	counts := map[string]int{}
	for _, d := range in.Diagnostics {
		counts[d.Code]++
	}
	return counts
}

// checkSpans walks all that an editor may ask for. Slicing panics on a bad span.
func checkSpans(t *testing.T, in *xcsp.Instance) {
	t.Helper()
	text := func(span xcsp.Span) string { return in.Text[span.Start:span.End] }
	describe(in)
	at := 0
	for o := range in.Occurrences(xcsp.Span{End: len(in.Text)}) {
		if text(o.Span); o.Span.Start < at || !in.ElementAt(o.Span.Start).Exists() {
			t.Fatalf("the name at %v is out of place", o.Span)
		}
		at = o.Span.Start
	}
	for _, d := range in.Domains {
		for _, span := range d.Pieces() {
			text(span)
		}
	}
	for _, r := range in.Relations {
		spans := maps.Collect(r.TupleSpans())
		if len(spans) != r.Len() {
			t.Fatalf("%s has %d tuples but %d spans", r.Name, r.Len(), len(spans))
		}
		for _, span := range spans {
			text(span)
			r.ValueAt(span.Start)
		}
	}
}

// FuzzParseFixParse checks the fixes of validation on any text.
func FuzzParseFixParse(f *testing.F) {
	for _, text := range spellings(f) {
		f.Add(text)
	}
	for _, c := range validationCases {
		f.Add(change(f, sound, c.change))
	}
	f.Add(`<instance><domains nbDomains="1 <domain name="unused"/></domains></instance>`)
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		f.Add(untidyInstance(f, random))
	}
	f.Fuzz(func(t *testing.T, text string) {
		in := xcsp.Parse(text)
		checkSpans(t, in)
		checkFixes(t, in)
	})
}

func TestFixesOfUntidyInstancesKeepTheirMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range shortened(1500) {
		in := xcsp.Parse(untidyInstance(t, random))
		if !in.Valid() {
			t.Fatalf("%s\n%s", in.Text, describe(in))
		}
		checkFixes(t, in)
	}
}

func TestMutatedInstancesHaveSoundSpansAndFixes(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, text := range spellings(t) {
		for range shortened(200) {
			in := xcsp.Parse(mutate(random, mutate(random, text)))
			checkSpans(t, in)
			checkFixes(t, in)
		}
	}
}

// untidyInstance has values and tuples out of order, repeated and outside the
// domains, in a mix of notations and among comments.
func untidyInstance(t testing.TB, random *rand.Rand) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	gap := func() string { return pick("", "", " ", "\r\n", "<!-- | -->", "<extension>9</extension>") }
	value := func(v int) string {
		return fmt.Sprintf(pick("%d", "%d", "<i>%d</i>", "<![CDATA[%d]]>", "0<!--c-->%d", "+%d"), v)
	}
	var domain, tuples strings.Builder
	for range 1 + random.IntN(4) {
		low := random.IntN(4)
		domain.WriteString(pick(value(low), fmt.Sprintf("%d..%d", low, low+1), fmt.Sprintf(`<interval min="%d" max="3"/>`, low)) + " " + gap())
	}
	dialect := pick("", weighted, frodo)
	cost, inWeight := "", false
	for i := range 1 + random.IntN(7) {
		a, b := random.IntN(4), random.IntN(3)
		if i > 0 {
			tuples.WriteString(gap() + "|" + gap())
		}
		if own := []string{"1", "2", "infinity"}[(a+b/2)%3]; dialect != "" && (own != cost || random.IntN(4) == 0) {
			if inWeight {
				tuples.WriteString("</weight>")
			}
			if cost, inWeight = own, random.IntN(3) == 0; inWeight {
				tuples.WriteString(`<weight value="` + own + `">`)
			} else {
				tuples.WriteString(strings.Replace(own, "infinity", pick("infinity", "<infinity/>"), 1) + ":" + gap())
			}
		}
		fmt.Fprintf(&tuples, pick("%s %s", "%s <!--c--> %s", "<tuple>%s %s</tuple>"), value(a), value(b))
	}
	if inWeight {
		tuples.WriteString("</weight>")
	}
	text := change(t, sound, dialect+`1..3 8 → `+domain.String())
	return regexp.MustCompile(`(5:)?1 8\|2 8`).ReplaceAllLiteralString(text, tuples.String())
}
