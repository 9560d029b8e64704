package completion

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/xcsp"
)

// A signature is what an operator, a predicate or a global takes.
type signature struct {
	name       string
	parameters []string
	separator  string // As the arguments are written.
	meaning    string
}

// SignatureHelp shows the signature whose arguments the cursor is among, and which one it is at.
func SignatureHelp(_ context.Context, view *document.View, params *protocol.SignatureHelpParams) (any, error) {
	v := completer{view}
	c := v.cursorAt(v.OffsetOf(params.Position))
	holder := c.parent
	for holder.Exists() && !slices.Contains([]string{"functional", "infix", "parameters"}, holder.Name()) {
		holder = holder.Parent()
	}
	if !holder.Exists() || c.offset-holder.Content().Start > commentReach {
		return nil, nil
	}
	typed, find := v.Text[holder.Content().Start:c.offset], operatorSignature
	if holder.Name() == "parameters" {
		find = func(typed string) (*signature, int) { return v.referenceSignature(holder), argumentAt(typed) }
	}
	found, active := find(comment.ReplaceAllString(typed, ""))
	if found == nil {
		return nil, nil
	}
	return found.help(active, v.Client.ParameterOffsets), nil
}

var (
	comment         = regexp.MustCompile(`(?s)<!--.*?-->|<!\[CDATA\[|\]\]>`)
	expressionToken = regexp.MustCompile(`\w*\s*\(|[,)]`)
	argumentToken   = regexp.MustCompile(`<[^<>]*>?|[\[\]{}]|[^\s<\[\]{}]+|\s+`)
	globalParameter = regexp.MustCompile(`\[.*?\]|\S+`)
)

// operatorSignature finds the innermost call that is still open at the end of typed.
func operatorSignature(typed string) (*signature, int) {
	type call struct {
		name   string
		commas int
	}
	var open []call
	for _, token := range expressionToken.FindAllString(typed, -1) {
		switch last := len(open) - 1; {
		case strings.HasSuffix(token, "("):
			open = append(open, call{name: strings.TrimRight(token, "("+blanks)})
		case last >= 0 && token == ",":
			open[last].commas++
		case last >= 0:
			open = open[:last]
		}
	}
	for _, call := range slices.Backward(open) {
		if i := slices.IndexFunc(render.Operators, func(o render.Operator) bool { return o.Op.String() == call.name }); i >= 0 {
			o := render.Operators[i]
			return &signature{call.name, strings.Fields(o.Operands), ",", o.Meaning}, call.commas
		}
	}
	return nil, 0
}

// referenceSignature is that of the predicate or global to which some parameters go, or nil.
func (v completer) referenceSignature(parameters xcsp.Element) *signature {
	owner, ok := v.ItemAt(parameters.Span().Start)
	if !ok || owner.Kind != xcsp.SymbolConstraint {
		return nil
	}
	switch c := &v.Instance.Constraints[owner.Index]; {
	case c.Global != nil:
		return &signature{c.Global.Name, globalParameter.FindAllString(c.Global.Signature, -1), " ", c.Global.Meaning}
	case c.Predicate >= 0:
		p := &v.Instance.Predicates[c.Predicate]
		s := &signature{name: p.Name, separator: " ", meaning: xcsp.PredicateFormula(p.Formals, p.Body)}
		for _, formal := range p.Formals {
			s.parameters = append(s.parameters, formal.Name)
		}
		return s
	}
	return nil
}

// argumentAt counts the arguments that are finished in typed: words, lists and elements.
func argumentAt(typed string) (finished int) {
	depth, begun := 0, false
	for _, token := range argumentToken.FindAllString(typed, -1) {
		blank := strings.TrimSpace(token) == ""
		if depth == 0 && begun {
			finished++
		}
		switch {
		case token == "]", token == "}", strings.HasPrefix(token, "</"):
			depth = max(0, depth-1)
		case token == "[", token == "{", token[0] == '<' && !strings.HasSuffix(token, "/>"):
			depth++
		}
		begun = !blank
	}
	return finished
}

// help marks parameters by offsets where the client can, since a name such as
// "a" also occurs in "gap". Past the last parameter, none is marked.
func (s *signature) help(active int, offsets bool) *protocol.SignatureHelp {
	info := protocol.SignatureInformation{Label: s.name + "(", Documentation: protocol.String(s.meaning)}
	length := func() uint32 { return uint32(len(utf16.Encode([]rune(info.Label)))) }
	for i, name := range s.parameters {
		if i > 0 {
			info.Label += s.separator
		}
		start, parameter := length(), protocol.ParameterInformation{Label: protocol.String(name)}
		if info.Label += name; offsets {
			parameter.Label = protocol.ParameterInformationLabelTuple{start, length()}
		}
		info.Parameters = append(info.Parameters, parameter)
	}
	info.Label += ")"
	return &protocol.SignatureHelp{Signatures: []protocol.SignatureInformation{info}, ActiveParameter: protocol.NewNullable(uint32(active))}
}
