package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	kindFixAll  = protocol.CodeActionKindSourceFixAll + "." + name
	titleFixAll = "Fix all: remove what is in no solution, and correct counts"
)

// A client that cannot resolve edits lazily gets them whole, at a cost that may
// reach the document's size for each. Past these many bytes in one answer, it
// gets a command that applies the fix instead.
const (
	cursorMoveBudget = 256 << 10
	invokedBudget    = 32 << 20
)

// A fixID finds a fix again in the snapshot that offered it, and in no other.
type fixID struct {
	URI      string `json:"uri"`
	Snapshot int    `json:"snapshot"`
	Title    string `json:"title"`
	Code     string `json:"code,omitzero"` // Of its diagnostic. Empty for fix-all.
	Start    int    `json:"start,omitzero"`
}

// An offer is a code action whose edits are not computed yet.
type offer struct {
	id     fixID
	action protocol.CodeAction
}

func (s *server) codeActions(ctx context.Context, v *view, params *protocol.CodeActionParams) (any, error) {
	s.validate(v.snapshot) // The fixes are those of the published diagnostics.
	v, err := s.view(ctx, v.snapshot)
	if err != nil {
		return nil, err
	}
	only := params.Context.Only
	automatic := params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic

	var offers []offer
	if admits(only, protocol.CodeActionKindQuickFix) {
		offers = v.quickFixes(params)
	}
	// Unless it is asked for by kind, fix-all must not make the answer wait for an analysis.
	askedFor := len(only) > 0
	if admits(only, kindFixAll) && (!automatic || v.settings.fixAllOnSave) && v.mayFixAll() &&
		(askedFor || v.result != nil || v.client.lazyEdits) {
		offers = append(offers, offer{v.fixID(titleFixAll), protocol.CodeAction{Title: titleFixAll, Kind: new(kindFixAll)}})
	}

	whole := v.wholeEditCount(automatic)
	actions := []protocol.CodeAction{}
	for i, o := range offers {
		switch {
		case v.client.lazyEdits:
			o.action.Data = encode(o.id)
		case i < whole || askedFor && o.id.Code == "":
			edits, err := s.editsOf(ctx, v.snapshot, o.id)
			if err != nil {
				return nil, err
			}
			if len(edits) == 0 {
				continue
			}
			if o.action.Edit, err = s.offerFix(v.snapshot, edits); err != nil {
				return nil, err
			}
		case v.client.applyEdit:
			o.action.Command = v.command(o.action.Title, commandApplyFix, encode(o.id))
		default:
			continue
		}
		actions = append(actions, o.action)
	}
	return actions, nil
}

// admits reports whether a filter of kinds lets one through. Kinds nest at dots.
func admits(only []protocol.CodeActionKind, kind protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(filter protocol.CodeActionKind) bool {
		return filter == "" || strings.HasPrefix(string(kind)+".", string(filter)+".")
	})
}

// wholeEditCount is how many actions of one answer may carry their edits.
func (v *view) wholeEditCount(automatic bool) int {
	const atCursor = 4 // About as many fixes as one place has.
	size := len(v.text) + 1
	switch {
	case !automatic:
		return max(invokedBudget/size, atCursor)
	case v.client.applyEdit:
		return cursorMoveBudget / size
	default:
		return max(cursorMoveBudget/size, atCursor)
	}
}

// mayFixAll is false when fix-all is known to change nothing.
func (v *view) mayFixAll() bool {
	if v.result == nil {
		return v.in.Valid()
	}
	return v.result.Status == analysis.Reducible || len(v.result.FixAll()) > 0
}

// quickFixes offers the fixes of the diagnostics in the range. Failing those, it
// offers the fixes of the ones that the client names, which in Neovim are all
// on the cursor's line. Their ranges are not read: Neovim counts them in bytes.
func (v *view) quickFixes(params *protocol.CodeActionParams) []offer {
	span := v.mapper().rangeToSpan(params.Range)
	if offers := v.fixesWhere(func(d *xcsp.Diagnostic) bool { return touches(d.Span, span) }); len(offers) > 0 {
		return offers
	}
	named := map[protocol.String]bool{}
	for _, diagnostic := range params.Context.Diagnostics {
		if message, ok := diagnostic.Message.(protocol.String); ok {
			named[message] = true
		}
	}
	return v.fixesWhere(func(d *xcsp.Diagnostic) bool {
		return named[protocol.String(d.Message)] && v.mapper().lineOf(d.Span.Start) == int(params.Range.Start.Line)
	})
}

func (v *view) fixesWhere(wanted func(*xcsp.Diagnostic) bool) []offer {
	var offers []offer
	for i := range v.shown {
		d := &v.shown[i].Diagnostic
		if !wanted(d) {
			continue
		}
		for rank, fix := range d.Fixes {
			id := v.fixID(fix.Title)
			id.Code, id.Start = d.Code, d.Span.Start
			offers = append(offers, offer{id, protocol.CodeAction{
				Title:       fix.Title,
				Kind:        new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{v.diagnosticOf(d)},
				IsPreferred: new(rank == 0),
			}})
		}
	}
	return offers
}

func (snap *snapshot) fixID(title string) fixID {
	return fixID{URI: string(snap.doc.uri), Snapshot: snap.id, Title: title}
}

// editsOf computes a fix, which must have been offered for snap.
func (s *server) editsOf(ctx context.Context, snap *snapshot, id fixID) ([]xcsp.Edit, error) {
	if snap == nil || snap.id != id.Snapshot {
		return nil, protocol.ErrContentModified
	}
	if id.Code == "" {
		result, err := s.awaitResult(ctx, snap)
		if err != nil {
			return nil, err
		}
		return result.FixAll(), nil
	}
	v, err := s.view(ctx, snap)
	if err != nil {
		return nil, err
	}
	for i := range v.shown {
		if d := &v.shown[i]; d.Code == id.Code && d.Span.Start == id.Start {
			if at := slices.IndexFunc(d.Fixes, func(fix xcsp.Fix) bool { return fix.Title == id.Title }); at >= 0 {
				return d.Fixes[at].Edits(), nil
			}
		}
	}
	return nil, protocol.ErrContentModified // A change of settings has withdrawn it.
}

func (s *server) resolveCodeAction(action *protocol.CodeAction) (task, error) {
	// Some clients resolve even an action that is complete.
	if len(action.Data) == 0 {
		return func(context.Context) (any, error) { return action, nil }, nil
	}
	id, err := decodeFixID(action.Data)
	if err != nil {
		return nil, err
	}
	snap := s.snapshotOf(id.URI)
	return func(ctx context.Context) (any, error) {
		edits, err := s.editsOf(ctx, snap, id)
		if err != nil {
			return nil, err
		}
		action.Edit, err = s.offerFix(snap, edits)
		return action, err
	}, nil
}

func decodeFixID(data protocol.LSPAny) (fixID, error) {
	var id fixID
	if protocol.Unmarshal(data, &id) != nil || id.URI == "" {
		return id, jsonrpc2.NewError(jsonrpc2.InvalidParams, "this is not one of the server's fixes")
	}
	return id, nil
}
