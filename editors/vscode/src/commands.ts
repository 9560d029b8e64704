import * as vscode from "vscode";
import { convert } from "./convert";
import type { Server } from "./server";

/** The commands of the palette that only run one of the server's on the active file. */
const plainCommands = {
  "xcspls.analyzeFile": "xcspls.analyze",
  "xcspls.fixFile": "xcspls.fixAll",
  "xcspls.solveFile": "xcspls.solve",
  "xcspls.showNextSolution": "xcspls.nextSolution",
};

export function registerCommands(server: Server): vscode.Disposable[] {
  let lastAnswer = "";
  const checkAnswer = async ({ document }: vscode.TextEditor) => {
    const answer = await vscode.window.showInputBox({
      title: "Why is my answer not a solution?",
      prompt: "Give values to some of the variables, or to all.",
      placeHolder: "x=1 y=2 z=3",
      value: lastAnswer,
      ignoreFocusOut: true,
    });
    if (answer) await server.run("xcspls.explain", document.uri, (lastAnswer = answer));
  };
  const explainHere = ({ document, selection: { active } }: vscode.TextEditor) =>
    server.run("xcspls.explain", document.uri, { line: active.line, character: active.character });
  const copySolution = async (uri: vscode.Uri) => {
    const solution = await server.run<string>("xcspls.solution", uri);
    if (solution !== undefined) {
      await vscode.env.clipboard.writeText(solution);
      vscode.window.setStatusBarMessage("Copied the solution", 5000);
    }
  };

  const { registerCommand } = vscode.commands;
  return [
    registerCommand("xcspls.restart", () => server.restart()),
    registerCommand("xcspls.explainHere", onInstance(explainHere)),
    registerCommand("xcspls.checkAnswer", onInstance(checkAnswer)),
    registerCommand("xcspls.copySolution", onDocument(copySolution)),
    registerCommand("xcspls.convertFile", onDocument((uri) => convert(server, uri))),
    ...Object.entries(plainCommands).map(([id, command]) =>
      registerCommand(id, onInstance(({ document }) => server.run(command, document.uri))),
    ),
  ];
}

/** Makes a command on the active editor or, while the explanation has the focus, the one beside it. */
function onInstance(run: (editor: vscode.TextEditor) => Promise<unknown>): () => Promise<void> {
  return async () => {
    const editor = modelEditor();
    if (editor?.document.languageId === "xml") {
      await run(editor);
    } else {
      void vscode.window.showInformationMessage("Open an XCSP 2.1 instance first.");
    }
  };
}

/** Makes a command on the document that a lens or a code action names, or else as onInstance does. */
function onDocument(run: (uri: vscode.Uri) => Promise<unknown>): (uri?: unknown) => Promise<unknown> {
  const onActive = onInstance(({ document }) => run(document.uri));
  return (uri) => (typeof uri === "string" ? run(vscode.Uri.parse(uri)) : onActive());
}

function modelEditor(): vscode.TextEditor | undefined {
  return vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors.find(({ document }) => document.languageId === "xml");
}
