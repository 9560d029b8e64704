package from3

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

func (r *reader) intension(n node) {
	r.require(expr.IsOne(r.expression(n.bare("function").text())))
}

func (r *reader) clause(n node) {
	r.require(expr.Or(expr.Map(r.list(n.bare("list")), r.truth)...))
}

// expression reads the functional notation.
func (r *reader) expression(text string) *expr.Expr {
	r.Step(len(text))
	p := parser{reader: r, rest: text}
	items := p.operand(0)
	if p.rest != "" {
		r.Refuse("an expression is followed by %q", job.Excerpt(p.rest))
	}
	return r.sameLength("function", r.whole(items), 1)[0]
}

type parser struct {
	*reader
	rest string
}

// word takes the text before the next delimiter.
func (p *parser) word() string {
	end := strings.IndexAny(p.rest, "(),")
	if end < 0 {
		end = len(p.rest)
	}
	word := strings.TrimSpace(p.rest[:end])
	p.rest = p.rest[end:]
	return word
}

func (p *parser) accept(delimiter string) bool {
	rest, found := strings.CutPrefix(p.rest, delimiter)
	p.rest = strings.TrimSpace(rest)
	return found
}

func (p *parser) expect(delimiter string) {
	if !p.accept(delimiter) {
		p.Refuse("an expression lacks %q before %q", delimiter, job.Excerpt(p.rest))
	}
}

// operand reads one operand, which may stand for several, as %... does.
func (p *parser) operand(depth int) []*expr.Expr {
	p.AffordDepth(depth)
	word := p.word()
	if !p.accept("(") {
		return existing(p.leaves(word))
	}
	p.tally(1)
	if word == "in" || word == "notin" {
		return []*expr.Expr{p.membership(word, depth)}
	}
	return []*expr.Expr{p.call(word, p.operands(depth))}
}

// operands reads as far as the closing parenthesis.
func (p *parser) operands(depth int) (operands []*expr.Expr) {
	if p.accept(")") {
		return nil
	}
	for more := true; more; more = p.accept(",") {
		operands = append(operands, p.operand(depth+1)...)
	}
	p.expect(")")
	return operands
}

func (p *parser) membership(operator string, depth int) *expr.Expr {
	e := expr.Integer(p.sameLength(operator, p.operand(depth+1), 1)[0])
	p.expect(",")
	var in *expr.Expr
	switch word := p.word(); {
	case word == "set" && p.accept("("):
		in = expr.Among(e, expr.Map(p.operands(depth+1), expr.Integer))
	case strings.Contains(word, ".."):
		in = expr.In(e, p.set([]string{word}))
	default:
		p.Refuse("%s takes set(...) or an interval, not %q", operator, job.Excerpt(word))
	}
	if p.expect(")"); operator == "notin" {
		return expr.Not(in)
	}
	return in
}
