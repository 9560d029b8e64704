package feature

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/lsp/internal/wording"
	"github.com/xcspls/xcspls/xcsp"
)

// PrepareRename finds the name that Rename would change.
func PrepareRename(_ context.Context, v *document.View, params *protocol.PrepareRenameParams) (any, error) {
	if err := v.Editable(); err != nil {
		return nil, err
	}
	at, ok := v.OccurrenceAt(v.OffsetOf(params.Position))
	if !ok {
		return nil, nil
	}
	current, _ := v.Declaration(at.Symbol)
	return &protocol.PrepareRenamePlaceholder{Range: v.RangeOf(at.Span), Placeholder: current}, nil
}

// Rename changes a name everywhere, unless the new one is taken or is no name.
func Rename(_ context.Context, v *document.View, params *protocol.RenameParams) (any, error) {
	if err := v.Editable(); err != nil {
		return nil, err
	}
	at, ok := v.OccurrenceAt(v.OffsetOf(params.Position))
	if !ok {
		return nil, jsonrpc2.NewError(wire.CodeRequestFailed, "there is no declared name here")
	}
	if err := checkNewName(v, at.Symbol, params.NewName); err != nil {
		return nil, jsonrpc2.Errorf(wire.CodeRequestFailed, "cannot rename to %q: %v", wording.Clip(params.NewName), err)
	}
	var edits []xcsp.Edit
	for _, occurrence := range v.OccurrencesOf(at.Symbol, v.WholeText()) {
		edits = append(edits, xcsp.Edit{Span: occurrence.Span, Text: params.NewName})
	}
	return v.WorkspaceEdit(edits)
}

func checkNewName(v *document.View, symbol xcsp.Symbol, wanted string) error {
	current, _ := v.Declaration(symbol)
	switch {
	case wanted == current:
		return nil
	case !isName(wanted, current):
		return errors.New("a name is letters, digits and _, and does not start with a digit")
	case symbol.Kind == xcsp.SymbolFormal:
		return checkFormalName(v, &v.Instance.Predicates[symbol.Index], wanted)
	}

	// XCSP has one name space for everything but formal parameters.
	for _, kind := range document.ItemKinds {
		count, at := v.Items(kind)
		for i := range count {
			if at(i).Name == wanted {
				return clash(v, v.KindName(xcsp.Symbol{Kind: kind, Index: i}), at(i).NameSpan)
			}
		}
	}
	for section := range v.Instance.Root().Children() {
		owner, elements := "instance", []xcsp.Element{section}
		if section.Name() == "agents" {
			owner, elements = "agent", slices.Collect(section.Children())
		}
		for _, e := range elements {
			if given, ok := e.Attribute("name"); ok && given.Value == wanted {
				return clash(v, owner, given.ValueSpan)
			}
		}
	}
	return nil
}

func checkFormalName(v *document.View, p *xcsp.Predicate, wanted string) error {
	for _, formal := range p.Formals {
		if formal.Name == wanted {
			return clash(v, "parameter", formal.Span)
		}
	}
	isOperator := slices.ContainsFunc(render.Operators, func(o render.Operator) bool { return o.Op.String() == wanted })
	if isOperator || wanted == "true" || wanted == "false" {
		return errors.New("that word has a meaning in expressions")
	}
	return nil
}

func clash(v *document.View, owner string, at xcsp.Span) error {
	return fmt.Errorf("the %s on line %d has that name", owner, v.Mapper().LineOf(at.Start)+1)
}

// isName also lets a name such as X1.1 keep its dots and dashes.
func isName(wanted, current string) bool {
	for i, r := range wanted {
		kept := (r == '.' || r == '-') && strings.ContainsRune(current, r)
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !kept) {
			return false
		}
	}
	return wanted != ""
}
