import type * as vscode from "vscode";
import { InlayHintRequest, type LanguageClient } from "vscode-languageclient/node";

/**
 * Asks for inlay hints until no refresh has come meanwhile. VS Code does not listen for one
 * while it waits, so the counts of values would stay on the screen in place of a solution.
 */
export async function currentHints<Hints>(client: LanguageClient, document: vscode.TextDocument, ask: () => Promise<Hints>): Promise<Hints> {
  let refreshes = 0;
  const listener = client.getFeature(InlayHintRequest.method).getProvider(document)?.onDidChangeInlayHints.event(() => refreshes++);
  try {
    for (;;) {
      const before = refreshes;
      const hints = await ask();
      if (refreshes === before) return hints;
    }
  } finally {
    listener?.dispose();
  }
}
