// Package from3 reads XCSP3 and writes XCSP 2.1. It never adds a variable, and
// never passes over an element or an attribute that it has not read.
package from3

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// reader turns the elements of a document into a model.
type reader struct {
	*model
	arrays map[string]*array // By id. A lone variable is an array of no dimension.

	// The constraint being read.
	arguments *arguments // Nil outside a template.
	items     int        // The terms and operators that it has so far.
	table     *table     // The tuples of the last extension, which its group uses again.
}

// Convert returns the XCSP 2.1 text of a job's XCSP3 document.
func Convert(j *job.Job) string {
	r := &reader{model: newModel(j), arrays: map[string]*array{}}
	root := readDocument(j)
	root.enter()
	if format := root.attribute("format"); format != "XCSP3" {
		r.Refuse("format=%q is not known", job.Excerpt(format))
	}
	if kind := root.attribute("type"); !slices.Contains([]string{"", "CSP", "COP"}, kind) {
		r.Refuse("type=%q cannot be converted; only CSP and COP can", job.Excerpt(kind))
	}
	r.readVariables(root.need("variables"))
	if constraints, ok := root.child("constraints"); ok {
		r.readBlock(constraints)
	}
	if objectives, ok := root.child("objectives"); ok && objectives.skip() {
		objectives.enter()
		r.DropObjective("XCSP 2.1 has no objective")
		r.leftOut = append(r.leftOut, "the objective")
	}
	if annotations, ok := root.child("annotations"); ok && annotations.skip() {
		r.leftOut = append(r.leftOut, "the annotations, which only guide a search")
	}
	root.refuseUnread()
	root.enter()
	return r.write(root.remark())
}

// kinds holds the reader of each kind of constraint.
var kinds = map[string]func(*reader, node){
	"intension":     (*reader).intension,
	"extension":     (*reader).extension,
	"instantiation": (*reader).instantiation,
	"clause":        (*reader).clause,
	"allDifferent":  (*reader).allDifferent,
	"allEqual":      (*reader).allEqual,
	"ordered":       (*reader).ordered,
	"lex":           (*reader).lex,
	"sum":           (*reader).sum,
	"count":         (*reader).count,
	"nValues":       (*reader).nValues,
	"cardinality":   (*reader).cardinality,
	"minimum":       (*reader).extremum,
	"maximum":       (*reader).extremum,
	"element":       (*reader).element,
	"channel":       (*reader).channel,
	"noOverlap":     (*reader).noOverlap,
	"cumulative":    (*reader).cumulative,
}

func (r *reader) readBlock(block node) {
	for _, n := range block.children("") {
		n.enter()
		r.comment(n.remark())
		r.label, r.items, r.arguments = n.attribute("id"), 0, nil
		switch n.name() {
		case "block":
			r.readBlock(n)
		case "group":
			r.readGroup(n)
		case "slide":
			r.readSlide(n)
		default:
			r.kindOf(n)(r, n)
		}
		n.refuseUnread()
	}
}

// kindOf also refuses the attributes that change how a constraint's children are
// written, since a complaint about those children would mislead.
func (r *reader) kindOf(n node) func(*reader, node) {
	n.enter()
	read := kinds[n.name()]
	if read == nil {
		r.Refuse("this constraint cannot be converted")
	}
	n.refuseUnreadAttributes("as", "case", "zeroIgnored")
	return read
}

// sameLength refuses lists that should pair off and do not.
func (r *reader) sameLength(name string, list []*expr.Expr, want int) []*expr.Expr {
	if len(list) != want {
		r.Refuse("<%s> has a length of %d, but needs %d", name, len(list), want)
	}
	return list
}

// isIdentifier is true of the names that both formats allow.
func isIdentifier(name string) bool {
	illegal := func(c rune) bool { return c != '_' && !isLetter(c) && (c < '0' || c > '9') }
	return name != "" && (name[0] == '_' || isLetter(rune(name[0]))) && !strings.ContainsFunc(name, illegal)
}

func isLetter(c rune) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
