package lsp

import (
	"encoding/json"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var withView = object{"explanationView": true}

type phrases []struct {
	Text string
	Link *struct{ Kind, Name string }
}

func (p phrases) String() (text string) {
	for _, phrase := range p {
		text += phrase.Text
	}
	return text
}

type step struct {
	Text     phrases
	Supposed bool
	Facts    []struct {
		Text phrases
		ID   int
	}
}

type explanation struct {
	Version, ID, Omitted   int
	Question, Title, Blame string
	Summary, Solution      phrases
	Subjects               []string
	Pending                bool
	Constraints            []struct {
		Name, Formula, Note string
		Variables           []string
	}
	Argument []step
}

func (x *explanation) blamed() string {
	var names []string
	for _, c := range x.Constraints {
		names = append(names, c.Name)
	}
	return strings.Join(names, " ")
}

func (e *editor) askWhy(question any) error {
	return e.call("workspace/executeCommand", commandCall{Command: "xcspls.explain", Arguments: []any{e.uri, question}}, nil)
}

// explained waits for the last page of an explanation.
func (e *editor) explained() *explanation {
	e.Helper()
	for {
		var x explanation
		if e.decode(e.next("xcspls/explanation").params, &x); !x.Pending {
			return &x
		}
	}
}

func (e *editor) explain(question any) *explanation {
	e.Helper()
	if err := e.askWhy(question); err != nil {
		e.Fatal(err)
	}
	return e.explained()
}

func (e *editor) openFact(x *explanation, id int) (steps []step, err error) {
	return steps, e.call("xcspls/argument", object{"uri": e.uri, "explanation": x.ID, "fact": id}, &steps)
}

// openAll opens every fact to the end, and returns how many there were.
func (e *editor) openAll(x *explanation, steps []step) (facts int) {
	supposing := false
	for _, s := range steps {
		if s.Supposed && !supposing {
			e.Errorf("%q stands without its supposition", s.Text)
		}
		supposing = s.Supposed || strings.HasPrefix(s.Text.String(), "Suppose")
		for _, fact := range s.Facts {
			argument, err := e.openFact(x, fact.ID)
			if err != nil || len(argument) == 0 {
				e.Fatalf("%q has no argument: %v", fact.Text, err)
			}
			facts += 1 + e.openAll(x, argument)
		}
	}
	return facts
}

func opened(t *testing.T, client string, options object, text string) *editor {
	e := start(t, client, options)
	e.open(text)
	e.done()
	return e
}

func dinner(t *testing.T) string { return readFile(t, "../testdata/examples/dinner.xml") }

func TestTheLensExplainsWhyThereIsNoSolution(t *testing.T) {
	e := opened(t, modernClient, withView, dinner(t))
	e.mustCall("workspace/executeCommand", e.lenses()[0], nil)
	x := e.explained()
	same(t, "title", x.Title, "Why there is no solution")
	same(t, "blamed", x.blamed(), "rise crust juices croutons cool rest oven1 oven2 oven3")
	same(t, "juices", fmt.Sprint(x.Constraints[2]), "{juices gravy < roast  [roast gravy]}")
	contains(t, x.Blame, "9 constraints", "needs every one")
	if facts := e.openAll(x, x.Argument); facts < 6 {
		t.Errorf("only %d facts open", facts)
	}
}

func TestAnExplanationOutlastsEdits(t *testing.T) {
	e := opened(t, modernClient, withView, dinner(t))
	x := e.explain("")
	e.replace("<instance>", "<!-- é😀 -->\n<instance>")
	e.replace(`name="rise"`, `name="proving"`)
	if e.openAll(x, x.Argument) == 0 {
		t.Error("no fact opens")
	}
	var at *textRange
	e.mustCall("xcspls/locate", e.about(object{"kind": "constraint", "name": "juices"}), &at)
	same(t, "the place of juices", at.Start, positionIn(e.text, e.find("juices")))
	e.mustCall("xcspls/locate", e.about(object{"kind": "variable", "name": "pie"}), &at)
	same(t, "the place of pie", at.Start, positionIn(e.text, e.find(`pie" domain`)))
	e.mustCall("xcspls/locate", e.about(object{"kind": "constraint", "name": "rise"}), &at)
	same(t, "the place of a name that is gone", at, nil)

	again := e.explain(x.Question)
	same(t, "versions", [2]int{x.Version, again.Version}, [2]int{1, 3})
	contains(t, again.blamed(), "proving")
	for _, stale := range []struct {
		x    *explanation
		fact int
	}{{x, 0}, {again, -1}, {again, 1 << 20}} {
		_, err := e.openFact(stale.x, stale.fact)
		contains(t, fmt.Sprint(err), "ask for it again")
	}
}

func TestQuestions(t *testing.T) {
	e := opened(t, modernClient, withView, meetings(t))
	at := func(text string) position { return positionIn(e.text, e.find(text)) }
	for _, c := range []struct {
		question     any
		asked, title string
	}{
		{at(`review" domain`), "review", "Why review loses values"},
		{at(`standup" domain`), "standup", "Does standup lose values?"},
		{at(`constraint name="booking`), "review=12 retro=13", "Why no solution has review = 12, retro = 13"},
		{at("<presentation"), "", "Is there a solution?"},
		{"review=11", "review=11", "Is there a solution with review = 11?"},
	} {
		x := e.explain(c.question)
		same(t, "question", x.Question, c.asked)
		same(t, "title", x.Title, c.title)
		same(t, "whether "+c.asked+" blames", len(x.Constraints) > 0, strings.HasPrefix(c.title, "Why"))
		e.openAll(x, x.Argument)
	}
	for question, want := range map[any]string{"nobody=1": "nobody", "review=x": "x", 7: "a question or a position"} {
		contains(t, fmt.Sprint(e.askWhy(question)), want)
	}
	e.replace(`domain="morning"`, `domain="noon"`)
	contains(t, fmt.Sprint(e.askWhy("")), "errors are mended")
}

func TestALongListBeginsNearTheQuestion(t *testing.T) {
	e := opened(t, modernClient, object{"explanationView": true, "level": "ac"}, model(601, 2, "eq(a,b)", chain(601)))
	x := e.explain("V600=0 V0=1")
	same(t, "listed and left out", [2]int{len(x.Constraints), x.Omitted}, [2]int{500, 100})
	if got := x.blamed(); !strings.HasPrefix(got, "C599 C0 C598 C1 ") || !strings.HasSuffix(got, " C350 C249") {
		t.Errorf("got %s", got)
	}
}

func TestAYesComesWithItsSolution(t *testing.T) {
	e := opened(t, modernClient, withView, meetings(t))
	solution := e.explain("review=12").Solution.String()
	contains(t, solution, "review = 12")
	x := e.explain(solution)
	same(t, "asked again", fmt.Sprint(x.Title, len(x.Constraints), len(x.Solution)), "Is this a solution?0 0")
}

func TestWhyAnAnswerIsNotASolution(t *testing.T) {
	e := opened(t, modernClient, withView, fourRegions(t))
	x := e.explain("a=1, b=2, c=3, d=1, e=1")
	same(t, "broken", x.blamed(), "c2 c6")
	same(t, "heading", x.Blame, "It breaks 2 constraints.")
	same(t, "note", x.Constraints[0].Note, "with a = 1, d = 1")

	// Only search shows that four regions cannot do without the colour that V4 takes.
	e = opened(t, modernClient, withView, model(5, 4, "ne(a,b)", []link{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {4, 0}, {4, 1}, {4, 2}}))
	same(t, "ruling out", e.explain("V3=0 V4=1").blamed(), "C0 C1 C2 C3 C4 C5 C6 C7 C8")
}

func TestATableComesWithItsTuples(t *testing.T) {
	x := opened(t, modernClient, withView, readFile(t, "../testdata/cli/files/odd-names.xml")).explain("_z_=")
	same(t, "constraint", fmt.Sprint(x.Constraints[1]), "{[two](x) (*x*, _z_=) ∉ differ  [*x* _z_=]}")
	same(t, "the first user's note", x.Constraints[0].Note, "differ forbids (0,0) (1,1)")
	same(t, "subjects", fmt.Sprint(x.Subjects), "[_z_=]")
}

func TestAHoverLinksToItsExplanation(t *testing.T) {
	e := start(t, modernClient, withView)
	e.uri = "file:///my%20models/a(1).xml"
	e.open(strings.ReplaceAll(meetings(t), "review", "r)%41&amp;"))
	e.done()
	match := regexp.MustCompile(`\[Explain\]\(command:xcspls\.explain\?([^()&\s]*)\)`).FindStringSubmatch(e.hover(e.find(`r)%41&amp;" domain`)))
	if match == nil {
		t.Fatal("there is no link")
	}
	once, _ := url.PathUnescape(match[1])
	twice, _ := url.PathUnescape(once)
	var arguments []string
	if err := json.Unmarshal([]byte(twice), &arguments); err != nil || !slices.Equal(arguments, []string{e.uri, "r)%41&"}) {
		t.Errorf("the link has %q: %v", twice, err)
	}
}

func TestAClientWithoutAViewGetsAMessage(t *testing.T) {
	e := opened(t, plainClient, nil, dinner(t))
	at := positionIn(e.text, e.find(`dough" domain`))
	actions := e.actions(textRange{at, at}, object{})
	same(t, "action", actions[0].Title, "Explain why")
	e.mustCall("workspace/executeCommand", actions[0].Command, nil)
	firstLine, rest, _ := strings.Cut(e.next(shown).Message, "\n")
	contains(t, firstLine, "no solution", "juices: gravy < roast")
	contains(t, rest, "no value left")
}

func TestTheMenuOfFixes(t *testing.T) {
	titles := func(e *editor, context object) (list []string) {
		at := positionIn(e.text, e.find(`review" domain`))
		for _, action := range e.actions(textRange{at, at}, context) {
			list = append(list, strings.Fields(action.Title)[0])
		}
		return list
	}
	fixesOnly := []string{"quickfix"}
	e := opened(t, modernClient, object{"explanationView": true, "fixAllAsQuickFix": true}, meetings(t))
	same(t, "at the cursor", fmt.Sprint(titles(e, object{"triggerKind": 2})), "[Remove Fix Explain]")
	same(t, "on request", fmt.Sprint(titles(e, object{"triggerKind": 1, "only": fixesOnly})), "[Remove Fix Explain]")
	same(t, "on save", fmt.Sprint(titles(e, object{"triggerKind": 2, "only": fixesOnly})), "[Remove]")
	e.change(e.editsOf(e.quickFixes(e.find(`review" domain`))[1]))
	status, _ := e.done()
	same(t, "after fix-all", status.Status, "consistent")
}

func TestEachConstraintOfACoreIsShownOnce(t *testing.T) {
	e := start(t, modernClient, withView)
	e.open(model(15, 2, "ne(a,b)", ring(15)))
	for _, d := range e.core() {
		same(t, "related places", len(d.RelatedInformation), 0)
	}
	got := e.hover(e.find(`C4"`))
	same(t, "listed", strings.Count(got, "\n- "), 10)
	same(t, "times that its own formula stands", strings.Count(got, "V4 ≠ V5"), 1)
	contains(t, got, "together with the 14 constraints", "`V0 ≠ V1`", "and 4 more", "[Explain](command:")
}
