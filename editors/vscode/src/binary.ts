import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const suffix = process.platform === "win32" ? ".exe" : "";

/** Returns the absolute path of the server, or throws an error that says what to do. */
export function findBinary(extensionPath: string): string {
  // In Restricted Mode VS Code itself withholds the workspace's value.
  const setting = vscode.workspace.getConfiguration("xcspls").get("path", "").trim();
  if (setting === "") {
    return bundledBinary(extensionPath);
  }
  const found = candidates(setting)
    .flatMap((file) => [file, file + suffix])
    .find(isExecutable);
  if (found === undefined) {
    throw new Error(
      "The setting xcspls.path names no program that can be run. " +
        "Give it the full path of xcspls, or clear it to use the server that comes with the extension.",
    );
  }
  return found;
}

function bundledBinary(extensionPath: string): string {
  const file = path.join(extensionPath, "bin", "xcspls" + suffix);
  if (!fs.existsSync(file)) {
    throw new Error(
      `This copy of the extension has no server for ${process.platform}-${process.arch}. ` +
        "Install the .vsix built for this platform, or set xcspls.path to an xcspls binary.",
    );
  }
  if (!isExecutable(file)) {
    fs.chmodSync(file, 0o755); // A package that was built on Windows has no file modes.
  }
  return file;
}

/** The files that a setting may mean. None is inside a workspace unless that is trusted. */
function candidates(setting: string): string[] {
  if (/^~[/\\]/.test(setting)) {
    return [path.join(os.homedir(), setting.slice(1))];
  }
  if (path.isAbsolute(setting)) {
    return [setting];
  }
  if (path.basename(setting) === setting) {
    const folders = (process.env.PATH ?? "").split(path.delimiter);
    return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, setting));
  }
  const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  return folders.map((folder) => path.join(folder.uri.fsPath, setting));
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
