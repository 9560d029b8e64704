import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { ExplanationView } from "./explanation";
import { Server } from "./server";
import { StatusBar } from "./status";
import { helpWhileTyping } from "./typing";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("xcspls", { log: true });
  const statusBar = new StatusBar();
  const running = (server = new Server(context.extensionPath, output, statusBar));
  const view = new ExplanationView(context.extensionPath, running);
  context.subscriptions.push(
    output,
    statusBar,
    view,
    running.onExplanation((explanation) => {
      view.show(explanation);
    }),
    ...registerCommands(running),
    ...helpWhileTyping(running, (document) => statusBar.isInstance(document)),
    vscode.window.onDidChangeActiveColorTheme(() => running.sendSettings()),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("xcspls.path")) {
        await running.restart();
      } else if (event.affectsConfiguration("xcspls")) {
        await running.sendSettings();
      }
    }),
  );
  await running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
