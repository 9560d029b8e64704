package lsp

import (
	"fmt"
	"strings"
	"testing"
)

const untidyModel = `<instance>
<presentation format="XCSP 2.1"/>
<domains nbDomains="9">
<domain name="d" nbValues="3">2 0 1</domain>
</domains>
<variables nbVariables="2"><variable name="é😀" domain="d"/><variable name="y" domain="d"/></variables>
<relations nbRelations="1">
 <relation name="r" arity="2" nbTuples="1" semantics="conflicts">0 0</relation>
</relations>
<constraints nbConstraints="1"><constraint name="c" arity="2" scope="é😀 y" reference="r"/></constraints>
</instance>
`

func TestTidyAnswersASaveBesideAnError(t *testing.T) {
	forBothClients(t, nil, func(t *testing.T, e *editor) {
		// The comment makes the file too large for edits to be sent at a cursor move.
		e.open(strings.Replace(untidyModel, `reference="r"`, `reference="none"`, 1) + "<!--" + strings.Repeat(" ", 300_000) + "-->")
		onSave := object{"only": []string{"source.tidy"}, "triggerKind": 2}
		actions := e.actions(e.whole(), onSave)
		same(t, "kinds", kindsOf(actions), "source.tidy.xcspls")
		same(t, "command", actions[0].Command, nil)
		e.change(e.editsOf(actions[0]))
		contains(t, e.text, `nbDomains="1"`, ">0 1 2<")
		same(t, "a second save", kindsOf(e.actions(e.whole(), onSave)), "")
	})
}

func TestFormatting(t *testing.T) {
	e := start(t, modernClient, nil)
	format := func(method string, params object) (edits []textEdit) {
		e.mustCall("textDocument/"+method, e.about(params), &edits)
		return edits
	}
	tabs, spaces := object{"tabSize": 8, "insertSpaces": false}, object{"tabSize": 3, "insertSpaces": true}
	e.open(untidyModel)
	lines := textRange{positionIn(e.text, e.find("nbDomains")), positionIn(e.text, e.find("</domains>"))}
	same(t, "two lines", e.edited(format("rangeFormatting", object{"range": lines, "options": tabs})),
		strings.NewReplacer("<domains", "\t<domains", "<domain ", "\t\t<domain ").Replace(untidyModel))
	e.change(format("formatting", object{"options": spaces}))
	contains(t, e.text, "\"é😀\" domain=\"d\"/>\n      <variable name=\"y\" domain=\"d\"/>\n   </variables>")
	same(t, "a second run", len(format("formatting", object{"options": spaces})), 0)

	for _, other := range []string{"<project>\n<modelVersion/></project>", strings.Replace(untidyModel, "</domains>", "", 1)} {
		e.close()
		e.open(other)
		same(t, "edits", format("formatting", object{"options": spaces}), nil)
	}
}

func (e *editor) refactorings(text string) []codeAction {
	where := positionIn(e.text, e.find(text))
	return e.actions(textRange{where, where}, object{"only": []string{"refactor"}})
}

func TestRefactoringFromTheStartOfALine(t *testing.T) {
	forBothClients(t, nil, func(t *testing.T, e *editor) {
		e.open(untidyModel)
		where := position{Line: 7}
		actions := e.actions(textRange{where, where}, object{"only": []string{"refactor"}})
		same(t, "offered", kindsOf(actions)+": "+actions[0].Title, "refactor.rewrite: Write r as supports")
		e.change(e.editsOf(actions[0]))
		contains(t, e.text, `nbTuples="8" semantics="supports">0 1|0 2|1 0|1 1|1 2|2 0|2 1|2 2<`)
	})
}

func TestEveryClientLearnsWhyARefactoringIsRefused(t *testing.T) {
	refused := func(client string) (*editor, codeAction) {
		e := start(t, client, nil)
		e.open(strings.Replace(untidyModel, "2 0 1", "0..99999", 1))
		return e, e.refactorings(`name="r"`)[0]
	}
	_, action := refused(strings.Replace(modernClient, literals, literals+`, "disabledSupport": true`, 1))
	contains(t, fmt.Sprint(action.Disabled), "too large")
	e, action := refused(modernClient)
	contains(t, fmt.Sprint(e.call("codeAction/resolve", action, nil)), "too large")
	e, action = refused(plainClient)
	err := e.call("workspace/executeCommand", action.Command, nil)
	contains(t, fmt.Sprint(errorCode(err), err), "-32803", "too large")
}
