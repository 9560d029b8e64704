import * as vscode from "vscode";
import type { Conversion } from "./protocol";
import { plain, type Server } from "./server";

/** Opens a document's text in the other format, as a new document that is not yet saved. */
export async function convert(server: Server, uri: vscode.Uri, dropObjective = false): Promise<void> {
  const answer = await server.run<Conversion>("xcspls.convert", uri, { dropObjective });
  if (!answer) return;
  if ("text" in answer) {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "xml", content: answer.text }));
    return;
  }
  const { line, message, objective } = answer.refusal;
  const [drop, show] = ["Keep Only the Hard Constraints", "Show the Line"];
  const choices = objective ? [drop, show] : [show];
  // Not awaited: a notification may stay unanswered for good, and the command has ended.
  void vscode.window.showWarningMessage(plain(`Not converted. Line ${String(line)}: ${message}`), ...choices).then(async (choice) => {
    if (choice === drop) {
      await convert(server, uri, true);
    } else if (choice === show) {
      const at = new vscode.Position(Math.max(0, line - 1), 0);
      await vscode.window.showTextDocument(uri, { selection: new vscode.Range(at, at) });
    }
  });
}
