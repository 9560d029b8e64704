package from3

import (
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// array is the cells of an <array>, row by row, or the one cell of a <var>.
type array struct {
	sizes []int
	start int64        // The index of the first cell in each dimension.
	cells []*expr.Expr // Nil where a cell has no domain, and so does not exist.
}

func (r *reader) readVariables(section node) {
	declarations := section.children("")
	total := 0.0
	for _, n := range declarations {
		total += r.declare(n)
		if total > job.MaxItems {
			r.Refuse("the instance has more than the limit of 2^21 (2,097,152) variables")
		}
	}
	for _, n := range declarations {
		n.enter()
		r.readCells(n)
	}
	if section.refuseUnread(); len(r.names) == 0 {
		section.refuse("it declares no variable")
	}
}

// declare reads the shape of an array, and returns its number of cells. A lone
// variable claims its name now, so that no cell takes it.
func (r *reader) declare(n node) (cells float64) {
	n.enter()
	id, a := n.attribute("id"), &array{}
	switch {
	case n.name() != "var" && n.name() != "array":
		r.Refuse("it cannot be converted inside <variables>")
	case !isIdentifier(id):
		r.Refuse("id=%q is not a legal name", job.Excerpt(id))
	case r.arrays[id] != nil:
		r.Refuse("%s is declared twice", job.Excerpt(id))
	}
	n.choice("type", "integer")
	r.arrays[id], cells = a, 1
	if n.name() == "var" {
		r.space.Claim(id)
		return cells
	}
	a.start = n.number("startIndex", 0)
	size := strings.Join(strings.Fields(n.attribute("size")), "")
	for _, text := range r.brackets(size) {
		length, err := strconv.Atoi(text)
		if err != nil || length < 1 {
			r.Refuse("size=%q is not a list of positive sizes", job.Excerpt(size))
		}
		a.sizes, cells = append(a.sizes, length), cells*float64(length)
	}
	return cells
}

// brackets splits [a][b] into a and b.
func (r *reader) brackets(text string) []string {
	if len(text) < 2 || text[0] != '[' || text[len(text)-1] != ']' {
		r.Refuse("expected indexes in brackets, found %q", job.Excerpt(text))
	}
	return strings.Split(text[1:len(text)-1], "][")
}

func (r *reader) readCells(n node) {
	id := n.attribute("id")
	a, count := r.arrays[id], 1
	for _, size := range a.sizes {
		count *= size
	}
	r.Afford(float64(count) * float64(variableBytes+len(id)+2*len(a.sizes)))
	a.cells = make([]*expr.Expr, count)
	if remark := n.remark(); remark != "" {
		r.remarks[len(r.names)] = remark
	}
	for cell, d := range r.cellDomains(n, a) {
		switch {
		case d == nil:
		case n.name() == "var":
			a.cells[cell] = r.addVariable(id, d)
		default:
			a.cells[cell] = r.addVariable(r.space.Claim(id+a.suffix(cell)), d)
		}
	}
}

// suffix spells the indexes of a cell, as in _1_2.
func (a *array) suffix(cell int) string {
	indexes := make([]string, len(a.sizes)+1)
	for i := len(a.sizes) - 1; i >= 0; i-- {
		indexes[i+1] = job.Decimal(a.start + int64(cell%a.sizes[i]))
		cell /= a.sizes[i]
	}
	return strings.ReplaceAll(strings.Join(indexes, "_"), "-", "m")
}

func (r *reader) cellDomains(n node, a *array) []*domain {
	domains := make([]*domain, len(a.cells))
	var others *domain
	if n.name() == "var" || len(n.all()) == 0 {
		others = r.readDomain(n)
	}
	for _, child := range n.children("domain") {
		child.enter()
		d, targets := r.readDomain(child), strings.Fields(child.attribute("for"))
		if len(targets) == 0 {
			r.Refuse("it lacks the attribute for")
		}
		for _, target := range targets {
			if target == "others" && others == nil {
				others = d
				continue
			}
			owner, cells, _ := r.locate(target)
			for _, cell := range cells {
				if owner != a || domains[cell] != nil {
					r.Refuse("%s is in another array, or already has a domain", job.Excerpt(target))
				}
				domains[cell] = d
			}
		}
	}
	for cell, d := range domains {
		if d == nil {
			domains[cell] = others
		}
	}
	return domains
}

func (r *reader) readDomain(n node) *domain {
	text := n.text()
	r.Step(len(text))
	values := r.set(strings.Fields(text))
	if len(values) == 0 {
		r.Refuse("the domain is empty")
	}
	if values.Size() >= 1<<63 {
		r.Refuse("the domain has too many values to count in 64 bits")
	}
	return r.internDomain(values)
}

// set reads integers and intervals.
func (r *reader) set(words []string) expr.Set {
	intervals := make([]xcsp.Interval, len(words))
	for i, word := range words {
		intervals[i] = r.interval(word)
	}
	return expr.NewSet(intervals...)
}

// interval reads an interval, or an integer as an interval of one.
func (r *reader) interval(word string) xcsp.Interval {
	low, high, ranged := strings.Cut(word, "..")
	if !ranged {
		high = low
	}
	i := xcsp.Interval{Min: r.integer(low), Max: r.integer(high)}
	if i.Min > i.Max {
		r.Refuse("the interval %s is reversed", word)
	}
	return i
}

func (r *reader) integer(word string) int64 {
	value, ok := parseInteger(word)
	if !ok {
		r.Refuse("expected an integer of 64 bits, found %q", job.Excerpt(word))
	}
	return value
}

func parseInteger(word string) (int64, bool) {
	value, err := strconv.ParseInt(word, 10, 64)
	return value, err == nil && value != xcsp.Nil
}

// locate expands a reference such as m[][1..2], row by row. Its shape is the
// length of each dimension that is given as a range.
func (r *reader) locate(reference string) (a *array, cells, shape []int) {
	id, _, indexed := strings.Cut(reference, "[")
	var indexes []string
	if indexed {
		indexes = r.brackets(reference[len(id):])
	}
	if a = r.arrays[id]; a == nil {
		r.Refuse("no variable is named %q", job.Excerpt(id))
	} else if len(indexes) != len(a.sizes) {
		r.Refuse("%s does not fit the dimensions of %s, which has %d", job.Excerpt(reference), job.Excerpt(id), len(a.sizes))
	}
	cells = []int{0}
	for dimension, size := range a.sizes {
		first, last := a.start, a.start+int64(size)-1
		i := xcsp.Interval{Min: first, Max: last}
		if indexes[dimension] != "" {
			i = r.interval(indexes[dimension])
		}
		if i.Min < first || i.Max > last {
			r.Refuse("%s is outside its array", job.Excerpt(reference))
		}
		length := int(i.Max-i.Min) + 1
		if indexes[dimension] == "" || strings.Contains(indexes[dimension], "..") {
			shape = append(shape, length)
		}
		longer := make([]int, 0, len(cells)*length)
		for _, cell := range cells {
			for k := range length {
				longer = append(longer, cell*size+int(i.Min-first)+k)
			}
		}
		cells = longer
		r.Step(len(cells))
	}
	return a, cells, shape
}
