// Package action holds what the user can ask to have done: code actions, commands,
// and the lenses that run them. It never works out an edit; xcsp and analysis do.
package action

import (
	"context"
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

// A source offers code actions of one kind.
type source struct {
	kind protocol.CodeActionKind
	// offers is called at every cursor move, so it computes no edits.
	offers func(*document.View, *protocol.CodeActionParams) []offer
	// edits computes what was offered, for the same text. It is nil if the offers are commands.
	edits func(context.Context, *schedule.Revision, fixID) ([]xcsp.Edit, error)
}

// sources are in the order in which their actions are listed.
var sources = []source{
	{protocol.CodeActionKindQuickFix, quickFixes, quickFixEdits},
	{protocol.CodeActionKindQuickFix, offerFixAllBesideFixes, fixAllEdits},
	{protocol.CodeActionKindQuickFix, offerExplanation, nil},
	{protocol.CodeActionKindRefactorRewrite, offerRefactorings, refactoringEdits},
	{kindFixAll, offerFixAll, fixAllEdits},
	{kindTidy, offerTidy, tidyEdits},
}

// Kinds lists the kinds of action that may be offered.
func Kinds() (kinds []protocol.CodeActionKind) {
	for _, s := range sources {
		if !slices.Contains(kinds, s.kind) {
			kinds = append(kinds, s.kind)
		}
	}
	return kinds
}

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
	Snapshot int64  `json:"snapshot"`
	Source   int    `json:"source"`
	Title    string `json:"title"`

	// A source sets those that it needs.
	Code  string `json:"code,omitzero"`
	Start int    `json:"start,omitzero"`
}

// An offer is a code action whose edits are not computed yet.
type offer struct {
	id     fixID
	action protocol.CodeAction
}

// offers asks each source of a kind that is wanted, and completes what it offers.
func offers(v *document.View, params *protocol.CodeActionParams) (all []offer) {
	for i, from := range sources {
		if !admits(params.Context.Only, from.kind) {
			continue
		}
		for _, o := range from.offers(v, params) {
			o.id.URI, o.id.Snapshot, o.id.Source, o.id.Title = string(v.URI), v.ID, i, o.action.Title
			o.action.Kind = &from.kind
			all = append(all, o)
		}
	}
	return all
}

func isAutomatic(params *protocol.CodeActionParams) bool {
	return params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic
}

// List answers a request for code actions.
func List(ctx context.Context, rev *schedule.Revision, params *protocol.CodeActionParams) (any, error) {
	rev.Validate() // The fixes are those of the published diagnostics.
	v, err := rev.View(ctx)
	if err == nil && v.Instance.Kind == xcsp.DocumentXCSP3 {
		return offerConversion(v, params), nil
	}
	if err != nil || v.Instance.Kind != xcsp.DocumentXCSP || v.Editable() != nil {
		return nil, err
	}
	if !v.Client.ActionLiterals {
		return asCommands(v, offers(v, params)), nil
	}
	whole := wholeEditCount(v, isAutomatic(params))
	actions := []protocol.CodeAction{}
	for i, o := range offers(v, params) {
		// A save must get its edits at once. A cursor move must not work out a table.
		isSource := len(params.Context.Only) > 0 && admits([]protocol.CodeActionKind{protocol.CodeActionKindSource}, *o.action.Kind)
		mayWait := *o.action.Kind == protocol.CodeActionKindRefactorRewrite && isAutomatic(params) && v.Client.ApplyEdit
		usable, err := o.complete(ctx, rev, v, i < whole && !mayWait || isSource)
		if err != nil {
			return nil, err
		}
		if usable {
			actions = append(actions, o.action)
		}
	}
	return actions, nil
}

// complete gives an action the means to be carried out, or the reason why it cannot be.
func (o *offer) complete(ctx context.Context, rev *schedule.Revision, v *document.View, withEdits bool) (usable bool, err error) {
	switch {
	case o.action.Disabled.Reason != "", o.isCommand():
	case v.Client.LazyEdits:
		o.action.Data = wire.Encode(o.id)
	case withEdits:
		edits, err := editsOf(ctx, rev, o.id)
		if _, refused := errors.AsType[refusal](err); refused && v.Client.DisabledActions {
			o.action.Disabled.Reason = err.Error()
			return true, nil
		} else if refused { // The command will give the reason.
			return o.complete(ctx, rev, v, false)
		}
		if err != nil || len(edits) == 0 {
			return false, err
		}
		o.action.Edit, err = rev.OfferFix(edits)
		return true, err
	case v.Client.ApplyEdit:
		o.action.Command = o.command(v)
	default:
		return false, nil
	}
	return true, nil
}

func (o *offer) isCommand() bool { return o.action.Command.Command != "" }

func (o *offer) command(v *document.View) protocol.Command {
	if o.isCommand() {
		return o.action.Command
	}
	return commandOn(v, o.action.Title, commandApplyFix, wire.Encode(o.id))
}

// asCommands is for a client that knows no code action but a command.
func asCommands(v *document.View, offers []offer) []protocol.Command {
	list := []protocol.Command{}
	for _, o := range offers {
		if o.isCommand() || v.Client.ApplyEdit {
			list = append(list, o.command(v))
		}
	}
	return list
}

// admits reports whether a filter of kinds lets one through. Kinds nest at dots.
func admits(only []protocol.CodeActionKind, kind protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(filter protocol.CodeActionKind) bool {
		return filter == "" || strings.HasPrefix(string(kind)+".", string(filter)+".")
	})
}

// wholeEditCount is how many actions of one answer may carry their edits.
func wholeEditCount(v *document.View, automatic bool) int {
	const atCursor = 4 // About as many fixes as one place has.
	size := len(v.Text) + 1
	switch {
	case !automatic:
		return max(invokedBudget/size, atCursor)
	case v.Client.ApplyEdit:
		return cursorMoveBudget / size
	default:
		return max(cursorMoveBudget/size, atCursor)
	}
}

// editsOf computes a fix, which must have been offered for rev.
func editsOf(ctx context.Context, rev *schedule.Revision, id fixID) ([]xcsp.Edit, error) {
	if rev == nil || rev.ID != id.Snapshot {
		return nil, protocol.ErrContentModified
	}
	return sources[id.Source].edits(ctx, rev, id)
}

// A Handler takes the requests that name their document among their data.
type Handler struct{ Scheduler *schedule.Scheduler }

// Resolve fills in the edit of an action.
func (h Handler) Resolve(action *protocol.CodeAction) (wire.Task, error) {
	// Some clients resolve even an action that is complete.
	if wire.Loose(action.Data) == nil {
		return func(context.Context) (any, error) { return action, nil }, nil
	}
	id, err := decodeFixID(action.Data)
	if err != nil {
		return nil, err
	}
	rev := h.Scheduler.Revision(id.URI)
	return func(ctx context.Context) (any, error) {
		edits, err := editsOf(ctx, rev, id)
		if err != nil {
			return nil, err
		}
		action.Edit, err = rev.OfferFix(edits)
		return action, err
	}, nil
}

func decodeFixID(data protocol.LSPAny) (fixID, error) {
	var id fixID
	if protocol.Unmarshal(data, &id) != nil || id.URI == "" || id.Source < 0 || id.Source >= len(sources) || sources[id.Source].edits == nil {
		return id, jsonrpc2.NewError(jsonrpc2.InvalidParams, "this is not one of the server's fixes")
	}
	return id, nil
}
