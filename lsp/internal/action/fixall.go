package action

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/schedule"
	"github.com/xcspls/xcspls/lsp/internal/wire"
	"github.com/xcspls/xcspls/xcsp"
)

const (
	kindFixAll  = protocol.CodeActionKindSourceFixAll + "." + wire.ServerName
	titleFixAll = "Fix all: remove what is in no solution, and correct counts"
)

func offerFixAll(v *document.View, params *protocol.CodeActionParams) []offer {
	// Unless it is asked for by kind, fix-all must not make the answer wait for an analysis.
	askedFor := len(params.Context.Only) > 0
	if (v.Settings.FixAllOnSave || !mayBeASave(v, params)) && mayFixAll(v) && (askedFor || v.Result != nil || v.Client.LazyEdits) {
		return []offer{{action: protocol.CodeAction{Title: titleFixAll}}}
	}
	return nil
}

// offerFixAllBesideFixes repeats fix-all as a quick fix on a removal, for a menu that leaves source actions out.
func offerFixAllBesideFixes(v *document.View, params *protocol.CodeActionParams) []offer {
	onSave := isAutomatic(params) && len(params.Context.Only) > 0
	isRemoval := func(f *analysis.Finding) bool { return len(f.Example) > 0 }
	if v.Client.FixAllAsQuickFix && !onSave && slices.ContainsFunc(findingsAt(v, params), isRemoval) {
		return []offer{{action: protocol.CodeAction{Title: titleFixAll}}}
	}
	return nil
}

// mayBeASave errs on the safe side, since fix-all cannot be taken back later. Helix and
// Zed ask on save just as VS Code's Fix All does: for a broad kind, and not as automatic.
// A menu asks for no kind, and whoever names the exact kind wants it.
func mayBeASave(v *document.View, params *protocol.CodeActionParams) bool {
	only := params.Context.Only
	byTheUser := v.Client.MarksSaves && params.Context.TriggerKind == protocol.CodeActionTriggerKindInvoked
	return isAutomatic(params) || len(only) > 0 && !slices.Contains(only, kindFixAll) && !byTheUser
}

// mayFixAll is false when fix-all is known to change nothing.
func mayFixAll(v *document.View) bool {
	if v.Result == nil {
		return v.Instance.Valid()
	}
	return v.Result.Status == analysis.Reducible || len(v.Result.FixAll()) > 0
}

func fixAllEdits(ctx context.Context, rev *schedule.Revision, _ fixID) ([]xcsp.Edit, error) {
	result, err := rev.AwaitResult(ctx)
	if err != nil {
		return nil, err
	}
	return result.FixAll(), nil
}

func fixAllCommand(rev *schedule.Revision, _ []protocol.LSPAny) wire.Task {
	return func(ctx context.Context) (any, error) {
		if err := rev.Editable(); err != nil {
			return nil, err
		}
		result, err := rev.AwaitResult(ctx)
		if err != nil {
			return nil, err
		}
		edits := result.FixAll()
		if len(edits) == 0 {
			rev.Client.Show(protocol.MessageTypeInfo, whyNothingToFix(result))
			return nil, nil
		}
		if err := applyFix(ctx, rev, titleFixAll, edits); err != nil {
			return nil, err
		}
		if result.Interrupted {
			rev.Client.Show(protocol.MessageTypeInfo, "the analysis was cut short, so more may be removable")
		}
		return nil, nil
	}
}

func whyNothingToFix(result *analysis.Result) string {
	switch result.Status {
	case analysis.Invalid:
		return "nothing was fixed: mend the errors first"
	case analysis.Unsatisfiable:
		return "nothing was fixed: the model is unsatisfiable"
	default:
		return "nothing to fix (" + result.Summary() + ")"
	}
}
