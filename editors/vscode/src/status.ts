import * as vscode from "vscode";

interface Size {
  values: number;
  tuples: number | null;
}

/** The notification xcspls/status. The optional fields come with "done". */
export interface Status {
  uri: string;
  version: number;
  state: "running" | "done";
  /** Empty once the file is no longer XCSP. */
  summary: string;
  status?: "consistent" | "reducible" | "unsatisfiable" | "invalid" | "not-filtered";
  complete?: boolean;
  before?: Size;
  after?: Size;
  search?: "running" | "satisfiable" | "unsatisfiable" | "unknown";
}

/** Shows the state of the active file's analysis, and nothing for a file that the server is silent on. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  private readonly statuses = new Map<string, Status>();
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => {
      this.draw();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === vscode.window.activeTextEditor?.document) {
        this.draw();
      }
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      this.statuses.delete(uri.toString());
      this.draw();
    }),
  ];

  constructor() {
    this.item.name = "XCSP Analysis";
  }

  update(uri: vscode.Uri, status: Status): void {
    this.statuses.set(uri.toString(), status);
    this.draw();
  }

  isInstance(document: vscode.TextDocument): boolean {
    return Boolean(this.statuses.get(document.uri.toString())?.summary);
  }

  clear(): void {
    this.statuses.clear();
    this.draw();
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }

  private draw(): void {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && this.statuses.get(document.uri.toString());
    void vscode.commands.executeCommand("setContext", "xcspls.isInstance", Boolean(status?.summary));
    if (!document || !status?.summary) {
      this.item.hide();
      return;
    }
    const edited = status.version !== document.version;
    const unsatisfiable = !edited && (status.status === "unsatisfiable" || status.search === "unsatisfiable");
    const failed = unsatisfiable || (!edited && status.status === "invalid");
    this.item.text = edited ? "$(edit) XCSP: edited" : label(status);
    this.item.tooltip = edited ? "Save, or click, to analyse this text" : status.summary;
    this.item.command = edited ? "xcspls.analyzeFile" : "workbench.actions.view.problems";
    if (unsatisfiable) {
      this.item.command = { title: "Explain", command: "xcspls.explain", arguments: [status.uri, ""] };
    }
    this.item.backgroundColor = failed ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    this.item.show();
  }
}

const verdicts = { running: " · searching", satisfiable: " · has a solution", unknown: " · search undecided" };

function label(status: Status): string {
  if (status.state === "running") {
    return "$(sync~spin) XCSP: analysing";
  }
  if (status.search === "unsatisfiable") {
    return "$(error) XCSP: unsatisfiable (by search)";
  }
  const verdict = status.search ? verdicts[status.search] : "";
  switch (status.status) {
    case "consistent":
      return `$(check) XCSP: ${totals(status)}${verdict}`;
    case "reducible":
      return `$(filter) XCSP: ${totals(status)}${verdict}`;
    case "unsatisfiable":
    case "invalid":
      return `$(error) XCSP: ${status.status}`;
    default:
      return "$(info) XCSP: not filtered";
  }
}

function totals({ before, after, complete }: Status): string {
  const parts = (["values", "tuples"] as const).flatMap((unit) => {
    const [from, to] = [before?.[unit], after?.[unit]].map((count) => count?.toLocaleString("en-US"));
    if (from === undefined || to === undefined) {
      return [];
    }
    return from === to ? `${to} ${unit}` : `${from} → ${to} ${unit}`;
  });
  return parts.join(", ") + (complete ? "" : " (incomplete)");
}
