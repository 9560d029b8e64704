import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";
import type { Explanation, FromPage, Link, Step, ToPage } from "./protocol";
import type { Server } from "./server";

/** The panel beside the model that shows the latest explanation. */
export class ExplanationView implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: Explanation | undefined;
  /** The document as it was opened then. Once that is closed, its versions start again. */
  private document: vscode.TextDocument | undefined;
  private readonly listeners = [
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === this.document) this.postStaleness();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (document === this.document) this.postStaleness();
    }),
  ];

  constructor(
    private readonly extensionPath: string,
    private readonly server: Server,
  ) {}

  show(explanation: Explanation): void {
    const isUpdate = this.shown?.pending === true && explanation.id === this.shown.id;
    const uri = vscode.Uri.parse(explanation.uri).toString();
    this.shown = explanation;
    this.document = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
    if (!isUpdate) {
      this.panel ??= this.createPanel();
      this.panel.reveal(undefined, true);
    }
    this.postExplanation();
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
    this.panel?.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "xcspls.explanation",
      "Explanation",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    panel.webview.html = pageHTML(path.join(this.extensionPath, "dist"));
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private postExplanation(): void {
    if (this.shown) {
      const file = path.posix.basename(vscode.Uri.parse(this.shown.uri).path);
      this.post({ type: "explanation", explanation: this.shown, file });
      this.postStaleness();
    }
  }

  private postStaleness(): void {
    this.post({ type: "stale", stale: this.document?.isClosed !== false || this.document.version !== this.shown?.version });
  }

  private async receive(message: FromPage): Promise<void> {
    if (!this.shown) return;
    const { uri, id, question } = this.shown;
    switch (message.type) {
      case "ready":
        this.postExplanation();
        break;
      case "again":
        await this.server.run("xcspls.explain", (await this.showModel(uri)).document.uri, question);
        break;
      case "follow":
        await this.follow(uri, message.link);
        break;
      case "open": {
        const steps = await this.server.request<Step[]>("xcspls/argument", { uri, explanation: id, fact: message.fact });
        this.post({ type: "argument", explanation: id, fact: message.fact, steps: steps ?? [] });
      }
    }
  }

  /** Shows the model where it already is, and never over the panel. */
  private showModel(uri: string): Thenable<vscode.TextEditor> {
    const visible = vscode.window.visibleTextEditors.find(({ document }) => document === this.document);
    const elsewhere = this.panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    return vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn: visible?.viewColumn ?? elsewhere });
  }

  private async follow(uri: string, link: Link): Promise<void> {
    const editor = await this.showModel(uri);
    const range = await this.server.request<vscode.Range | null>("xcspls/locate", { textDocument: { uri }, ...link });
    if (range) {
      editor.selection = new vscode.Selection(range.start.line, range.start.character, range.end.line, range.end.character);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    } else if (range === null) {
      void vscode.window.showInformationMessage(`That ${link.kind} is no longer in the text.`);
    }
  }
}

/** The page may load nothing and run only its own script. A document's text reaches it by message alone. */
function pageHTML(folder: string): string {
  const nonce = randomUUID();
  const read = (name: string) => fs.readFileSync(path.join(folder, name), "utf8");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'">
<style nonce="${nonce}">${read("page.css")}</style>
</head>
<body><script nonce="${nonce}">${read("page.js")}</script></body>
</html>`;
}
