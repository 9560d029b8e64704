package lsp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/xcsp"
)

func prepareRename(_ context.Context, v *view, params *protocol.PrepareRenameParams) (any, error) {
	at, ok := v.occurrenceAt(v.offsetOf(params.Position))
	if !ok {
		return nil, nil
	}
	current, _ := v.declaration(at.Symbol)
	return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(at.Span), Placeholder: current}, nil
}

func (s *server) rename(_ context.Context, v *view, params *protocol.RenameParams) (any, error) {
	at, ok := v.occurrenceAt(v.offsetOf(params.Position))
	if !ok {
		return nil, jsonrpc2.NewError(codeRequestFailed, "there is no declared name here")
	}
	if err := v.checkNewName(at.Symbol, params.NewName); err != nil {
		return nil, jsonrpc2.Errorf(codeRequestFailed, "cannot rename to %q: %v", clip(params.NewName), err)
	}
	var edits []xcsp.Edit
	for _, occurrence := range v.occurrencesOf(at.Symbol, v.wholeText()) {
		edits = append(edits, xcsp.Edit{Span: occurrence.Span, Text: params.NewName})
	}
	return s.workspaceEdit(v.snapshot, edits)
}

func (v *view) checkNewName(symbol xcsp.Symbol, wanted string) error {
	current, _ := v.declaration(symbol)
	switch {
	case wanted == current:
		return nil
	case !isName(wanted, current):
		return errors.New("a name is letters, digits and _, and does not start with a digit")
	case symbol.Kind == xcsp.SymbolFormal:
		return v.checkFormalName(&v.in.Predicates[symbol.Index], wanted)
	}

	// XCSP has one name space for everything but formal parameters.
	for _, kind := range itemKinds {
		count, at := v.items(kind)
		for i := range count {
			if at(i).Name == wanted {
				return v.clash(v.kindName(xcsp.Symbol{Kind: kind, Index: i}), at(i).NameSpan)
			}
		}
	}
	for section := range v.in.Root().Children() {
		owner, elements := "instance", []xcsp.Element{section}
		if section.Name() == "agents" {
			owner, elements = "agent", slices.Collect(section.Children())
		}
		for _, e := range elements {
			if given, ok := e.Attribute("name"); ok && given.Value == wanted {
				return v.clash(owner, given.ValueSpan)
			}
		}
	}
	return nil
}

func (v *view) checkFormalName(p *xcsp.Predicate, wanted string) error {
	for _, formal := range p.Formals {
		if formal.Name == wanted {
			return v.clash("parameter", formal.Span)
		}
	}
	isOperator := slices.ContainsFunc(operators, func(o operator) bool { return o.op.String() == wanted })
	if isOperator || wanted == "true" || wanted == "false" {
		return errors.New("that word has a meaning in expressions")
	}
	return nil
}

func (v *view) clash(owner string, at xcsp.Span) error {
	return fmt.Errorf("the %s on line %d has that name", owner, v.mapper().lineOf(at.Start)+1)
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
