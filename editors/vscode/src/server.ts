import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  State,
} from "vscode-languageclient/node";
import { findBinary } from "./binary";
import { FormattingClient } from "./formatter";
import { currentHints } from "./hints";
import type { Explanation } from "./protocol";
import type { Status, StatusBar } from "./status";

/** The server's process, across restarts. */
export class Server {
  private client: FormattingClient | undefined;
  /** Restarts run one after another, so that two clients never register the same commands. */
  private lastRestart = Promise.resolve();
  private readonly explanations = new vscode.EventEmitter<Explanation>();
  readonly onExplanation = this.explanations.event;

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

  /** Runs one of the server's commands on a document. */
  run<Result>(command: string, document: vscode.Uri, ...rest: unknown[]): Promise<Result | undefined> {
    return this.request(ExecuteCommandRequest.method, { command, arguments: [document.toString(), ...rest] });
  }

  /** Answers undefined after a failure, which it has put before the user. */
  async request<Result>(method: string, params: object): Promise<Result | undefined> {
    await this.lastRestart;
    if (!this.client?.isRunning()) {
      void vscode.window.showErrorMessage("The xcspls server is not running. Run “XCSP: Restart Server” to see why.");
      return undefined;
    }
    return this.client.sendRequest<Result>(method, params).catch(reportRefusal);
  }

  /** Asks for something that the user did not ask for, so a failure is not worth a message. */
  async requestQuietly<Result>(method: string, params: object): Promise<Result | undefined> {
    await this.lastRestart;
    return this.client?.isRunning() ? this.client.sendRequest<Result>(method, params).catch(() => undefined) : undefined;
  }

  private async start(): Promise<void> {
    const client: FormattingClient = (this.client = new FormattingClient(
      "xcspls",
      "xcspls",
      { command: findBinary(this.extensionPath), args: ["serve"] },
      {
        // Naming the schemes leaves out the old versions that a diff shows.
        documentSelector: ["file", "untitled", "vscode-vfs"].map((scheme) => ({ scheme, language: "xml" })),
        initializationOptions: () => ({ ...settings(), hoverImages: true, explanationView: true, fixAllAsQuickFix: true, marksSaves: true }),
        markdown: { isTrusted: { enabledCommands: ["xcspls.explain"] } },
        middleware: {
          // The library would drop the answer to a code action's xcspls.convert, which is the new text.
          executeCommand: (command, rest, next) =>
            command === "xcspls.convert"
              ? vscode.commands.executeCommand("xcspls.convertFile", rest[0])
              : Promise.resolve(next(command, rest)).catch(reportRefusal),
          provideInlayHints: (document, range, token, next) => currentHints(client, document, async () => next(document, range, token)),
        },
        outputChannel: this.output,
      },
    ));
    client.onNotification("xcspls/status", (status: Status) => {
      const uri = client.protocol2CodeConverter.asUri(status.uri);
      this.statusBar.update(uri, status);
      client.setFormats(uri, status.summary !== "");
    });
    client.onNotification("xcspls/explanation", (explanation: Explanation) => {
      this.explanations.fire(explanation);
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
  const names = ["level", "timeout", "searchTimeout", "analyzeOnChange", "fixAllOnSave", "maxDiagnostics", "severity"];
  const darkTheme = [vscode.ColorThemeKind.Dark, vscode.ColorThemeKind.HighContrast].includes(vscode.window.activeColorTheme.kind);
  return { ...Object.fromEntries(names.map((name) => [name, configuration.get(name)])), darkTheme };
}

/** A message may hold a name from the document, and VS Code would make a link of "[a](b)". */
export function plain(message: string): string {
  return message.replaceAll("](", "] (");
}

function reportRefusal(error: unknown): undefined {
  const reason = error instanceof Error ? error.message : String(error);
  void vscode.window.showWarningMessage(plain(`xcspls: ${reason}`));
}

async function reportFailure(error: unknown): Promise<void> {
  const reason = error instanceof Error ? error.message : String(error);
  if (await vscode.window.showErrorMessage(`xcspls could not start. ${reason}`, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "xcspls.path");
  }
}
