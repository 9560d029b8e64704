package to3

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// argsBytes is what one <args> takes in the output, besides its content.
const argsBytes = len("      <args>  </args>\n")

func (w *writer) write() string {
	out := w.NewOutput()
	if w.leftOut == "" {
		out.Comment("Converted from XCSP 2.1.")
	} else {
		out.Comment("Converted from XCSP 2.1, without " + w.leftOut + ".")
	}
	w.writePresentation(out)
	out.Within(job.Element("instance", "", "format", "XCSP3", "type", "CSP"), func() {
		out.Within(job.Element("variables", ""), func() { w.writeVariables(out) })
		out.Within(job.Element("constraints", ""), func() {
			for _, e := range w.entries {
				w.writeEntry(out, e)
			}
		})
	})
	return out.String()
}

// writePresentation keeps the author's description, which XCSP3 has no place for, as a comment.
func (w *writer) writePresentation(out *job.Output) {
	for section := range w.in.Root().Children() {
		if span := section.Span(); section.Name() == "presentation" {
			out.Comment(w.in.Text[span.Start:span.End])
		}
	}
}

// padded makes an element in XCSP3's usual layout, with a blank on each side of its text.
func padded(name, text string) *etree.Element { return job.Element(name, " "+text+" ") }

func (w *writer) writeVariables(out *job.Output) {
	holders := map[int]string{} // The first variable with each domain.
	for x, variable := range w.in.Variables {
		var notes []string
		if variable.Name != w.names[x] {
			notes = append(notes, variable.Name)
		}
		if agent, ok := variable.Element.Attribute("agent"); ok {
			notes = append(notes, "agent "+agent.Value)
		}
		text, holder := "", holders[variable.Domain]
		if holder == "" {
			text, holders[variable.Domain] = " "+w.domains[x].String()+" ", w.names[x]
		}
		out.Add(job.Element("var", text, "id", w.names[x], "as", holder, "note", strings.Join(notes, ", ")))
	}
}

// writeEntry puts the name in a note, since an id could clash with one that ACE makes up.
func (w *writer) writeEntry(out *job.Output, e *entry) {
	if len(e.uses) > 1 {
		out.Within(job.Element("group", "", "note", e.label), func() {
			writeConstraint(out, w.template(e, nil))
			for _, use := range e.uses {
				out.Add(padded("args", strings.Join(use.Arguments(w.names), " ")))
			}
		})
		return
	}
	constraint := e.element
	if constraint == nil {
		constraint = w.template(e, e.uses[0].Arguments(w.names))
	}
	constraint.CreateAttr("note", e.label)
	writeConstraint(out, constraint)
}

var parameterPattern = regexp.MustCompile(`%[0-9]+`)

// template makes the constraint of a group or, given arguments, that constraint on them.
func (w *writer) template(e *entry, arguments []string) *etree.Element {
	fill := func(text string) string {
		if arguments == nil {
			return text
		}
		return parameterPattern.ReplaceAllStringFunc(text, func(parameter string) string {
			i, _ := strconv.Atoi(parameter[1:])
			return arguments[i]
		})
	}
	if e.table == nil {
		body, _ := e.uses[0].Body()
		return padded("intension", fill(body))
	}
	columns := make([]string, len(e.uses[0].Scope))
	for i := range columns {
		columns[i] = "%" + strconv.Itoa(i)
	}
	tuples := "supports"
	if e.table.semantics == xcsp.Conflicts {
		tuples = "conflicts"
	}
	extension := job.Element("extension", "")
	extension.AddChild(padded("list", fill(strings.Join(columns, " "))))
	extension.AddChild(padded(tuples, e.table.text))
	return extension
}

// writeConstraint gives each child a line.
func writeConstraint(out *job.Output, constraint *etree.Element) {
	children := constraint.ChildElements()
	if len(children) == 0 {
		out.Add(constraint)
		return
	}
	constraint.Child = nil
	out.Within(constraint, func() {
		for _, child := range children {
			out.Add(child)
		}
	})
}
