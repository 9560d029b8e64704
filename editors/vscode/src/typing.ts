import * as vscode from "vscode";
import { DocumentOnTypeFormattingRequest, type TextEdit } from "vscode-languageclient/node";
import type { Server } from "./server";

/** The two helps while typing that VS Code does not ask a server for by itself. */
export function helpWhileTyping(server: Server, isInstance: (document: vscode.TextDocument) => boolean): vscode.Disposable[] {
  return [
    vscode.window.onDidChangeTextEditorSelection((event) => {
      if (isInstance(event.textEditor.document)) {
        suggestInEmptyName(event);
      }
    }),
    vscode.workspace.onDidChangeTextDocument(async (event) => {
      if (isInstance(event.document) && !redHatClosesTags()) {
        await closeTag(server, event);
      }
    }),
  ];
}

/** Opens the list when a snippet's tab stop, and not the mouse or an arrow key, leads to where a name goes. */
function suggestInEmptyName({ textEditor, selections, kind }: vscode.TextEditorSelectionChangeEvent): void {
  const [selection] = selections;
  const moved = kind === vscode.TextEditorSelectionChangeKind.Mouse || kind === vscode.TextEditorSelectionChangeKind.Keyboard;
  if (moved || !selection?.isEmpty) {
    return;
  }
  const { line, character } = selection.active;
  const around = textEditor.document.getText(new vscode.Range(line, Math.max(0, character - 16), line, character + 1));
  if (/\s(?:domain|scope|reference)=""$/.test(around)) {
    void vscode.commands.executeCommand("editor.action.triggerSuggest");
  }
}

/** Red Hat XML does not look whether a tag has been closed since it asked. */
function redHatClosesTags(): boolean {
  const running = vscode.extensions.getExtension("redhat.vscode-xml")?.isActive ?? false;
  return running && vscode.workspace.getConfiguration("xml").get("completion.autoCloseTags", true);
}

/** Does what editor.formatOnType would, which is off by default and would leave the cursor after the end tag. */
async function closeTag(server: Server, { document, contentChanges, reason }: vscode.TextDocumentChangeEvent): Promise<void> {
  const [editor, version] = [vscode.window.activeTextEditor, document.version];
  const [change, ...others] = contentChanges;
  if (editor?.document !== document || change?.text !== ">" || others.length > 0 || reason !== undefined) {
    return;
  }
  const position = change.range.start.translate(0, 1);
  const edits = await server.requestQuietly<TextEdit[] | null>(DocumentOnTypeFormattingRequest.method, {
    textDocument: { uri: document.uri.toString() },
    position: { line: position.line, character: position.character },
    ch: ">",
    options: { tabSize: 2, insertSpaces: true },
  });
  if (edits?.[0] && document.version === version) {
    await editor.insertSnippet(new vscode.SnippetString("$0").appendText(edits[0].newText), position);
  }
}
