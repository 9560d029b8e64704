package analysis_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
)

// applyFix makes a change, checks the promises that hold whatever the layout of
// the file, and returns the new instance.
func applyFix(t *testing.T, before *xcsp.Instance, edits []xcsp.Edit) *xcsp.Instance {
	t.Helper()
	text, end := before.Text, 0
	for _, edit := range edits {
		for _, at := range []int{edit.Span.Start, edit.Span.End} {
			if at < end || at < len(text) && !utf8.RuneStart(text[at]) || at > 0 && strings.HasPrefix(text[at-1:], "\r\n") {
				t.Fatalf("the edit at %v overlaps another, or splits a character or a line end", edit.Span)
			}
			end = at
		}
	}
	fixed := xcsp.Apply(text, edits)
	t.Cleanup(func() {
		if t.Failed() && len(fixed) < 1<<16 {
			t.Logf("after a fix:\n%s", fixed)
		}
	})
	after := parseValid(t, fixed)
	known := map[string]bool{}
	for _, d := range before.Diagnostics {
		known[d.Code] = true
	}
	for _, d := range after.Diagnostics {
		if !known[d.Code] {
			t.Fatalf("the fix brought a new warning: %s [%s]", d.Message, d.Code)
		}
	}
	if old, kept := commentsOf(text), commentsOf(fixed); !slices.Equal(old, kept) {
		t.Fatalf("the comments %q became %q", old, kept)
	}
	return after
}

var commentPattern = regexp.MustCompile(`(?s)<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>`)

func commentsOf(text string) []string {
	comments := commentPattern.FindAllString(text, -1)
	comments = slices.DeleteFunc(comments, func(match string) bool { return !strings.HasPrefix(match, "<!--") })
	return slices.Sorted(slices.Values(comments))
}

// applyRemoval is applyFix for a removal from a random instance, with every other promise checked.
func applyRemoval(t *testing.T, before *xcsp.Instance, edits []xcsp.Edit, solutions []oracle.Solution) *xcsp.Instance {
	t.Helper()
	after := applyFix(t, before, edits)
	if got := oracle.Read(after).Solutions(); !oracle.SameSolutions(got, solutions) {
		t.Fatalf("the solutions %v became %v", solutions, got)
	}
	for _, check := range []func(before, after *xcsp.Instance) error{checkForm, checkSharing, checkStyle, checkUntouched, checkFRODO} {
		if err := check(before, after); err != nil {
			t.Fatal(err)
		}
	}
	return after
}

func checkFRODO(before, after *xcsp.Instance) error {
	if !strings.Contains(before.Text, "FRODO") {
		return nil
	}
	return oracle.SameForFRODO(before, after)
}

// checkForm wants each constraint still there, of its kind, and at most one conflicts added to an edge.
func checkForm(before, after *xcsp.Instance) error {
	kind := func(in *xcsp.Instance, c xcsp.Constraint) string {
		if c.Relation >= 0 {
			return fmt.Sprint(c.Scope, in.Relations[c.Relation].Semantics)
		}
		return fmt.Sprint(c.Scope, c.Predicate, c.Parameters, c.Arguments)
	}
	old := before.Constraints
	for _, c := range after.Constraints {
		if len(old) > 0 && c.Name == old[0].Name && kind(after, c) == kind(before, old[0]) {
			old = old[1:]
			continue
		}
		if !onlyForbids(after, c) {
			return fmt.Errorf("the added constraint %s has the wrong form", c.Name)
		}
		for _, other := range before.Constraints {
			if onlyForbids(before, other) && slices.Contains(other.Scope, c.Scope[0]) && slices.Contains(other.Scope, c.Scope[1]) {
				return fmt.Errorf("%s was added though %s could take its pairs", c.Name, other.Name)
			}
		}
	}
	if len(old) > 0 {
		return fmt.Errorf("%s is gone or has changed its form", old[0].Name)
	}
	return nil
}

// onlyForbids reports whether c has the form in which a fix adds constraints to the file.
func onlyForbids(in *xcsp.Instance, c xcsp.Constraint) bool {
	if c.Relation < 0 || len(c.Scope) != 2 {
		return false
	}
	r := &in.Relations[c.Relation]
	hard := slices.ContainsFunc(in.Constraints, func(c xcsp.Constraint) bool {
		return c.Relation < 0 || in.Relations[c.Relation].Semantics != xcsp.Soft
	})
	if hard || !strings.Contains(in.Text, "FRODO") {
		return r.Semantics == xcsp.Conflicts
	}
	// It lists what it forbids or, if the JaCoP schema takes the file too, what it allows.
	defaultCost, _ := r.Element.Attribute("defaultCost")
	listsAllowed := r.DefaultCost == xcsp.Infinite
	if !listsAllowed && defaultCost.Value != "0" || listsAllowed && otherCost.MatchString(in.Text) {
		return false
	}
	cost := oracle.Read(in).Constraints[slices.IndexFunc(in.Constraints, func(other xcsp.Constraint) bool { return other.Name == c.Name })].Cost
	values := make([]int64, len(in.Variables))
	for i := range r.Len() {
		values[c.Scope[0]], values[c.Scope[1]] = r.Tuple(i)[0], r.Tuple(i)[1]
		if listsAllowed && cost(values) != 0 || !listsAllowed && cost(values) != xcsp.Infinite {
			return false
		}
	}
	return true
}

// otherCost matches the cost of a tuple that the JaCoP schema refuses.
var otherCost = regexp.MustCompile(`(infinity|\.\d+):`)

// definition is a domain or a relation, by its text without counts, and by what it holds.
type definition struct {
	text, content string
	comparable    bool // Equal content means that the two could be one.
}

var countPattern = regexp.MustCompile(` (nb[A-Z]\w+|maxConstraintArity)=["'][^"']*["']`)

func definitionsOf(in *xcsp.Instance) map[string]definition {
	text := func(item xcsp.Item) string {
		return countPattern.ReplaceAllString(in.Text[item.Element.Span().Start:item.Element.Span().End], "")
	}
	definitions := map[string]definition{}
	for _, d := range in.Domains {
		definitions[d.Name] = definition{text(d.Item), fmt.Sprint(d.Intervals), true}
	}
	for _, r := range in.Relations {
		rows := []string{fmt.Sprint(r.Arity, r.Semantics, r.DefaultCost)}
		for i := range r.Len() {
			rows = append(rows, fmt.Sprint(r.Tuple(i), r.Cost(i)))
		}
		slices.Sort(rows)
		definitions[r.Name] = definition{text(r.Item), fmt.Sprint(rows), r.Semantics != xcsp.Soft || in.Weighted}
	}
	return definitions
}

// checkSharing wants no result written twice, and no definition rewritten to no purpose.
func checkSharing(before, after *xcsp.Instance) error {
	old, definitions := definitionsOf(before), definitionsOf(after)
	for name, d := range definitions {
		if old[name].content == d.content {
			if old[name].text != d.text {
				return fmt.Errorf("%s holds what it did, yet its text changed", name)
			}
			continue
		}
		for otherName, other := range definitions {
			if d.comparable && otherName != name && other.content == d.content {
				return fmt.Errorf("%s and %s are equal", name, otherName)
			}
		}
	}
	return nil
}

// stylePatterns match what a random instance has throughout or not at all.
var stylePatterns = map[string]*regexp.Regexp{
	"a line feed alone": regexp.MustCompile(`[^\r]\n`),
	"a carriage return": regexp.MustCompile(`\r`),
	"a tab":             regexp.MustCompile(`\t`),
	"double quotes":     regexp.MustCompile(`(name|nb\w+|min|reference)="`),
	"single quotes":     regexp.MustCompile(`'`),
	"an unprefixed tag": regexp.MustCompile(`</?(relations?|constraint|domain|tuple|interval)\b`),
	"a tagged tuple":    regexp.MustCompile(`tuple>`),
	"a blank line":      regexp.MustCompile(`>\r?\n[ \t]*\r?\n[ \t]*<(c:)?(rel|dom|cons)`),
}

func checkStyle(before, after *xcsp.Instance) error {
	for name, pattern := range stylePatterns {
		if pattern.MatchString(after.Text) && !pattern.MatchString(before.Text) {
			return fmt.Errorf("the fix wrote %s, which the file did not have", name)
		}
	}
	return nil
}

var (
	definitionPattern = regexp.MustCompile(`(?s)\s*<(c:)?(domain|relation) [^>]*(/>|[^/]>.*?</(c:)?(domain|relation)>)`)
	referencePattern  = regexp.MustCompile(` (domain|reference)=["'][^"']*["']`)
	tokenPattern      = regexp.MustCompile(`<!--.*?-->|<[^>]*>|[^<]+`)
)

// checkUntouched wants all the text but definitions, references and counts to be there still, in order.
func checkUntouched(before, after *xcsp.Instance) error {
	tokens := func(text string) []string {
		text = definitionPattern.ReplaceAllString(text, "<>")
		text = referencePattern.ReplaceAllString(countPattern.ReplaceAllString(text, ""), "")
		return slices.DeleteFunc(tokenPattern.FindAllString(text, -1), func(token string) bool { return token == "<>" })
	}
	rest := tokens(after.Text)
	for _, token := range tokens(before.Text) {
		at := slices.Index(rest, token)
		if at < 0 {
			return fmt.Errorf("%q is gone", token)
		}
		rest = rest[at+1:]
	}
	return nil
}
