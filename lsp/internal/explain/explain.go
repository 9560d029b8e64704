// Package explain turns the answer to a question into the plain data that the editors'
// explanation views draw. It never works an answer out, and never writes markup.
package explain

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// A Page is an explanation as the client gets it. docs/server.md describes its fields.
type Page struct {
	URI         string       `json:"uri"`
	Version     int32        `json:"version"`
	ID          int64        `json:"id"`
	Question    string       `json:"question"`
	Title       string       `json:"title"`
	Summary     []phrase     `json:"summary"`
	Subjects    []string     `json:"subjects"`
	Solution    []phrase     `json:"solution"`
	Pending     bool         `json:"pending"`
	Blame       string       `json:"blame"`
	Constraints []constraint `json:"constraints"`
	Omitted     int          `json:"omitted"`
	Argument    []Step       `json:"argument"`
}

type phrase struct {
	Text string `json:"text"`
	Link *link  `json:"link,omitzero"`
}

// A link holds a name and no place, so that it still leads right after an edit.
type link struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
}

// A Step is a line of an argument.
type Step struct {
	Text     []phrase `json:"text"`
	Supposed bool     `json:"supposed"`
	Facts    []fact   `json:"facts"`
}

type fact struct {
	Text []phrase `json:"text"`
	ID   int      `json:"id"`
}

var lastID atomic.Int64

// An Inquiry is a question about one snapshot, with the facts that its pages have
// named. It outlasts edits, so that what is on the screen can still be opened.
type Inquiry struct {
	analysis.Question
	head   Page
	result *analysis.Result

	mu    sync.Mutex
	facts []premise
}

// A premise is some steps of an answer. A later answer to the same question has steps of its own.
type premise struct {
	answer *analysis.Explanation
	steps  []int
}

// NewInquiry reads a question, as the command line takes it.
func NewInquiry(snap *document.Snapshot, result *analysis.Result, text string) (*Inquiry, error) {
	question, err := analysis.ParseQuestion(result.Instance, text)
	head := Page{URI: string(snap.URI), Version: snap.Version, ID: lastID.Add(1), Question: text}
	return &Inquiry{Question: question, head: head, result: result}, err
}

// Page lays out an answer. Pending says that a better one will follow.
func (q *Inquiry) Page(answer *analysis.Explanation, pending bool) *Page {
	page := q.head
	page.Title, page.Summary, page.Pending = q.title(answer), phrases(q.result.Instance, answer.Summary), pending
	page.Blame, page.Constraints = q.blame(answer, pending), q.constraints(answer)
	if q.Variable == nil && len(q.Assignments) == 0 && len(answer.Constraints) > 1 {
		page.Summary = []phrase{{Text: "The constraints below cannot all hold."}} // Its own would list them again.
	}
	page.Omitted, page.Solution, page.Subjects = len(answer.Constraints)-len(page.Constraints), q.solution(answer), []string{}
	for _, x := range q.subjects() {
		page.Subjects = append(page.Subjects, q.result.Instance.Variables[x].Name)
	}
	page.Argument = q.argument(premise{answer: answer})
	return &page
}

// subjects are the variables that the question singles out.
func (q *Inquiry) subjects() (variables []int) {
	if q.Variable != nil {
		return []int{*q.Variable}
	}
	if !q.isFull() {
		for _, a := range q.Assignments {
			variables = append(variables, a.Variable)
		}
	}
	return variables
}

// solution shows the one that bears out a "yes", unless the question was that solution.
func (q *Inquiry) solution(answer *analysis.Explanation) []phrase {
	text := []phrase{}
	if answer.Removed || q.isFull() {
		return text
	}
	for x, value := range answer.Solution {
		if x > 0 {
			text = append(text, phrase{Text: ", "})
		}
		if x == maxValues {
			return append(text, phrase{Text: "… " + wording.Grouped(len(answer.Solution)-x) + " more"})
		}
		name := q.result.Instance.Variables[x].Name
		text = append(text, phrase{wording.Clip(name), &link{"variable", name}}, phrase{Text: fmt.Sprintf(" = %d", value)})
	}
	return text
}

// Open returns the argument for a fact, or false if no page of this inquiry has named it.
func (q *Inquiry) Open(id int64, fact int) ([]Step, bool) {
	q.mu.Lock()
	facts := q.facts
	q.mu.Unlock()
	if id != q.head.ID || fact < 0 || fact >= len(facts) {
		return nil, false
	}
	return q.argument(facts[fact]), true
}

// argument gathers the facts that can be opened under one step.
func (q *Inquiry) argument(of premise) []Step {
	q.mu.Lock()
	defer q.mu.Unlock()
	steps, gathering := []Step{}, -1
	for _, line := range q.result.Argument(of.answer, -1, of.steps...) {
		text := phrases(q.result.Instance, line.Text)
		if len(line.Because) == 0 {
			steps = append(steps, Step{text, line.Supposed, []fact{}})
			continue
		}
		if gathering < 0 {
			gathering, steps = len(steps), append(steps, Step{Text: []phrase{{Text: "It can be shown that:"}}})
		}
		steps[gathering].Facts = append(steps[gathering].Facts, fact{text, len(q.facts)})
		q.facts = append(q.facts, premise{of.answer, line.Because})
	}
	return steps
}

func phrases(in *xcsp.Instance, sentence analysis.Sentence) []phrase {
	list := make([]phrase, len(sentence))
	for i, p := range sentence {
		list[i].Text = oneLine(p.Text)
		if p.Constraint >= 0 {
			list[i].Link = &link{"constraint", in.Constraints[p.Constraint].Name}
		}
	}
	return list
}
