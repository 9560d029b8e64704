package from3

import (
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// split cuts text at the separators that are outside parentheses and braces.
func (r *reader) split(text, separators string) (words []string) {
	r.Step(len(text))
	depth, start := 0, 0
	for i := 0; i <= len(text); i++ {
		switch {
		case i == len(text) || depth == 0 && strings.IndexByte(separators, text[i]) >= 0:
			if word := strings.TrimSpace(text[start:i]); word != "" || separators == "," && text != "" {
				words = append(words, word)
				r.AffordItems(float64(len(words)))
			}
			start = i + 1
		case text[i] == '(' || text[i] == '{':
			depth++
		case text[i] == ')' || text[i] == '}':
			depth--
		}
	}
	return words
}

func (r *reader) words(n node) []string { return r.split(n.text(), " \t\r\n") }

// expand returns what one word of a list stands for. A cell that does not exist is nil.
func (r *reader) expand(word string) []*expr.Expr {
	if strings.Contains(word, "(") {
		return []*expr.Expr{r.expression(word)}
	}
	return r.leaves(word)
}

// leaves is expand for a word that is no call.
func (r *reader) leaves(word string) (items []*expr.Expr) {
	switch {
	case word == "":
		r.Refuse("an operand is missing")
	case word[0] == '%':
		items = r.parameter(word)
	case word[0] == '_' || isLetter(rune(word[0])):
		a, cells, shape := r.locate(word)
		items = expr.Map(cells, func(cell int) *expr.Expr { return a.cells[cell] })
		if shape == nil && items[0] == nil {
			r.Refuse("%s has no domain, so it does not exist", job.Excerpt(word))
		}
	default:
		value, times := r.repetition(word)
		items = slices.Repeat([]*expr.Expr{expr.Int(r.integer(value))}, times)
	}
	r.tally(len(items))
	return items
}

// repetition splits 7x3 into 7 and 3. Any other word stands once.
func (r *reader) repetition(word string) (value string, times int) {
	value, count, repeated := strings.Cut(word, "x")
	if !repeated {
		return word, 1
	}
	n, ok := parseInteger(count)
	if !ok || n < 1 {
		r.Refuse("%q is neither a value nor a repeated one", job.Excerpt(word))
	}
	r.AffordItems(float64(n))
	return value, int(n)
}

// tally counts items towards the limit for one constraint.
func (r *reader) tally(items int) {
	r.items += items
	r.AffordItems(float64(r.items))
	r.Step(items)
}

// cells reads words as integers, with nil for a cell that does not exist.
func (r *reader) cells(words ...string) (list []*expr.Expr) {
	for _, word := range words {
		list = append(list, r.expand(word)...)
	}
	for i, e := range list {
		if e == nil || e.IsTerm() {
			continue
		}
		// A decomposition could hide an undefined item behind an "or".
		r.Admit(e)
		defined, _ := expr.Total(e)
		r.require(defined)
		list[i] = expr.Integer(e)
	}
	return list
}

// list reads a list, less the cells that do not exist.
func (r *reader) list(n node) []*expr.Expr { return existing(r.cells(r.words(n)...)) }

func existing(cells []*expr.Expr) []*expr.Expr {
	return slices.DeleteFunc(cells, func(e *expr.Expr) bool { return e == nil })
}

// whole refuses a missing cell, for a list in which closing the gap would shift what an index means.
func (r *reader) whole(cells []*expr.Expr) []*expr.Expr {
	if slices.Contains(cells, nil) {
		r.Refuse("a list whose positions matter covers a cell that has no domain")
	}
	return cells
}

// vector reads a list whose positions matter.
func (r *reader) vector(n node) []*expr.Expr { return r.whole(r.cells(r.words(n)...)) }

// optionalList reads a child that is a list, if there is one.
func (r *reader) optionalList(n node, name string) []*expr.Expr {
	if child, ok := n.child(name); ok {
		return r.list(child)
	}
	return nil
}

// single reads one integer, variable or expression.
func (r *reader) single(name string, words ...string) *expr.Expr {
	return r.sameLength(name, r.whole(r.cells(words...)), 1)[0]
}

// matrix reads m[][] or rows (a,b)(c,d), with nil for a cell that does not exist.
func (r *reader) matrix(n node) (rows [][]*expr.Expr) {
	text := n.text()
	if !strings.HasPrefix(text, "(") {
		_, _, shape := r.locate(text)
		if len(shape) > 2 {
			shape = slices.DeleteFunc(shape, func(length int) bool { return length == 1 })
		}
		if len(shape) != 2 {
			r.Refuse("%s does not have two dimensions", job.Excerpt(text))
		}
		return slices.Collect(slices.Chunk(r.cells(text), shape[1]))
	}
	for text != "" {
		var row string
		row, text = r.cutTuple(text)
		rows = append(rows, r.cells(r.split(row, ",")...))
		r.sameLength(n.name(), rows[len(rows)-1], max(len(rows[0]), 1))
	}
	return rows
}

// cutTuple returns what is in the parentheses that start text, and what follows them.
func (r *reader) cutTuple(text string) (tuple, rest string) {
	depth := 0
	for i := 0; i < len(text) && text[0] == '('; i++ {
		switch text[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return text[1:i], strings.TrimSpace(text[i+1:])
			}
		}
	}
	r.Refuse("expected a tuple in parentheses, found %q", job.Excerpt(text))
	return "", ""
}

func transpose(rows [][]*expr.Expr) [][]*expr.Expr {
	columns := make([][]*expr.Expr, len(rows[0]))
	for j := range columns {
		columns[j] = expr.Map(rows, func(row []*expr.Expr) *expr.Expr { return row[j] })
	}
	return columns
}

// vectors reads two or more lists of one length.
func (r *reader) vectors(lists []node) (vectors [][]*expr.Expr) {
	for _, list := range lists {
		vectors = append(vectors, r.vector(list))
		r.sameLength("list", vectors[len(vectors)-1], len(vectors[0]))
	}
	return vectors
}
