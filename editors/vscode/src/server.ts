import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  State,
} from "vscode-languageclient/node";
import { findBinary } from "./binary";
import { FormattingClient } from "./formatter";
import type { Status, StatusBar } from "./status";

/** The server's process, across restarts. */
export class Server {
  private client: FormattingClient | undefined;
  /** Restarts run one after another, so that two clients never register the same commands. */
  private lastRestart = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly output: vscode.LogOutputChannel,
    private readonly statusBar: StatusBar,
  ) {}

  restart(): Promise<void> {
    this.lastRestart = this.lastRestart.then(async () => {
      await this.stop();
      await this.start().catch((error: unknown) => void reportFailure(error));
    });
    return this.lastRestart;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // A client that never started throws here, and has nothing to stop.
    await client?.dispose().catch(() => undefined);
  }

  async sendSettings(): Promise<void> {
    if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: { xcspls: settings() } });
    }
  }

  async runOnActiveFile(command: string): Promise<void> {
    await this.lastRestart;
    const document = vscode.window.activeTextEditor?.document;
    if (!this.client?.isRunning()) {
      void vscode.window.showErrorMessage("The xcspls server is not running. Run “XCSP: Restart Server” to see why.");
    } else if (document?.languageId !== "xml") {
      void vscode.window.showInformationMessage("Open an XCSP 2.1 instance first.");
    } else {
      const uri = this.client.code2ProtocolConverter.asUri(document.uri);
      await this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [uri] });
    }
  }

  private async start(): Promise<void> {
    const client = (this.client = new FormattingClient(
      "xcspls",
      "xcspls",
      { command: findBinary(this.extensionPath), args: ["serve"] },
      {
        // Naming the schemes leaves out the old versions that a diff shows.
        documentSelector: ["file", "untitled", "vscode-vfs"].map((scheme) => ({ scheme, language: "xml" })),
        initializationOptions: settings,
        outputChannel: this.output,
      },
    ));
    client.onNotification("xcspls/status", (status: Status) => {
      const uri = client.protocol2CodeConverter.asUri(status.uri);
      this.statusBar.update(uri, status);
      client.setFormats(uri, status.summary !== "");
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        this.statusBar.clear();
        client.formatNothing();
      }
    });
    await client.start();
  }
}

function settings(): Record<string, unknown> {
  const configuration = vscode.workspace.getConfiguration("xcspls");
  const names = ["level", "timeout", "analyzeOnChange", "fixAllOnSave", "maxDiagnostics", "severity"];
  return { ...Object.fromEntries(names.map((name) => [name, configuration.get(name)])), hoverImages: true };
}

async function reportFailure(error: unknown): Promise<void> {
  const reason = error instanceof Error ? error.message : String(error);
  if (await vscode.window.showErrorMessage(`xcspls could not start. ${reason}`, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "xcspls.path");
  }
}
