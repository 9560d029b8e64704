package from3

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// arguments are what the parameters of a template stand for.
type arguments struct {
	numbered int  // One more than the highest %i in the template.
	variadic bool // It has %...
	values   []*expr.Expr
}

// template is the constraint of a group or a slide.
type template struct {
	node
	read func(*reader, node)
	arguments
}

var parameterPattern = regexp.MustCompile(`%(\.\.\.|[0-9]{1,9})`)

func (r *reader) readTemplate(n node) *template {
	t := &template{node: n, read: r.kindOf(n)}
	r.comment(n.remark())
	parts := n.all()
	if len(parts) == 0 {
		parts = []node{n}
	}
	for _, part := range parts {
		if part.name() == "supports" || part.name() == "conflicts" {
			continue // They are long, and take no parameter.
		}
		for _, parameter := range parameterPattern.FindAllString(part.text(), job.MaxItems) {
			i, err := strconv.Atoi(parameter[1:])
			if t.variadic = t.variadic || err != nil; err == nil {
				t.numbered = max(t.numbered, i+1)
			}
		}
	}
	return t
}

// apply reads the template on some arguments.
func (r *reader) apply(t *template, values []*expr.Expr) {
	if len(values) < t.numbered || len(values) > t.numbered && !t.variadic {
		r.Refuse("the number of arguments is %d, but its template takes %d", len(values), t.numbered)
	}
	r.whole(values[:t.numbered])
	t.values = values
	r.arguments, r.items = &t.arguments, 0
	t.read(r, t.node)
	t.refuseUnread()
	r.arguments, r.items = nil, 0
}

func (r *reader) parameter(word string) []*expr.Expr {
	a := r.arguments
	if a == nil {
		r.Refuse("%s stands outside the template of a group or a slide", job.Excerpt(word))
	}
	if word == "%..." {
		return slices.Clone(a.values[a.numbered:])
	}
	i, err := strconv.Atoi(word[1:])
	if err != nil || i < 0 || i >= a.numbered {
		r.Refuse("%q is not a parameter", job.Excerpt(word))
	}
	return []*expr.Expr{a.values[i]}
}

func (r *reader) readGroup(group node) {
	children := group.children("")
	if len(children) < 2 {
		r.Refuse("it needs a template and at least one <args>")
	}
	t := r.readTemplate(children[0])
	for _, args := range children[1:] {
		if args.enter(); args.name() != "args" {
			r.Refuse("it cannot be converted after the template of a <group>")
		}
		r.At.Subject = "<args> of <" + t.name() + ">"
		r.comment(args.remark())
		var values []*expr.Expr
		for _, word := range r.words(args) {
			values = append(values, r.expand(word)...)
		}
		r.apply(t, values)
	}
}

// window is how one list of a slide moves.
type window struct {
	list            []*expr.Expr
	offset, collect int
}

func (r *reader) readSlide(slide node) {
	lists, children := slide.children("list"), slide.children("")
	if len(lists) == 0 || len(children) != len(lists)+1 || children[len(lists)].name() == "list" {
		r.Refuse("it needs one or more <list>, and then one template")
	}
	t := r.readTemplate(children[len(lists)])
	slide.enter()
	circular := slide.choice("circular", "false", "true") == "true"
	collect := int64(1)
	if len(lists) == 1 {
		collect = int64(t.numbered)
	}
	windows := make([]window, len(lists))
	for i, n := range lists {
		w := window{r.vector(n), int(n.number("offset", 1)), int(n.number("collect", collect))}
		if windows[i] = w; len(w.list) == 0 || w.offset < 1 || w.collect < 1 {
			n.refuse("its length, offset and collect must be at least 1")
		}
		r.tally(w.collect)
	}
	for step := 0; windows[0].fits(step, circular); step++ {
		var values []*expr.Expr
		for _, w := range windows {
			if !circular && !w.fits(step, false) {
				r.Refuse("a list ends before the first one does")
			}
			for k := range w.collect {
				values = append(values, w.list[(step*w.offset+k)%len(w.list)])
			}
		}
		r.Step(len(values))
		r.apply(t, values)
	}
}

func (w window) fits(step int, circular bool) bool {
	if circular {
		return step*w.offset < len(w.list)
	}
	return step*w.offset+w.collect <= len(w.list)
}
