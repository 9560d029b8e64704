import * as vscode from "vscode";
import { Server } from "./server";
import { StatusBar } from "./status";

/** The commands of the palette, and the server's command that each runs on the active file. */
const fileCommands = {
  "xcspls.analyzeFile": "xcspls.analyze",
  "xcspls.fixFile": "xcspls.fixAll",
  "xcspls.solveFile": "xcspls.solve",
};

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("xcspls", { log: true });
  const statusBar = new StatusBar();
  const running = (server = new Server(context.extensionPath, output, statusBar));
  context.subscriptions.push(
    output,
    statusBar,
    vscode.commands.registerCommand("xcspls.restart", () => running.restart()),
    ...Object.entries(fileCommands).map(([id, command]) =>
      vscode.commands.registerCommand(id, () => running.runOnActiveFile(command)),
    ),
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
