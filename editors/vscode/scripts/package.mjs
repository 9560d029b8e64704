// Builds a .vsix with the server inside: npm run package -- [--target PLATFORM] [--out FILE] [--version X.Y.Z]
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { extensionNotices, serverNotices } from "./notices.mjs";

/** VS Code's platforms, as Go names them. */
const targets = new Map([
  ["linux-x64", { GOOS: "linux", GOARCH: "amd64" }],
  ["linux-arm64", { GOOS: "linux", GOARCH: "arm64" }],
  ["darwin-x64", { GOOS: "darwin", GOARCH: "amd64" }],
  ["darwin-arm64", { GOOS: "darwin", GOARCH: "arm64" }],
  ["win32-x64", { GOOS: "windows", GOARCH: "amd64" }],
  ["win32-arm64", { GOOS: "windows", GOARCH: "arm64" }],
]);

const { values } = parseArgs({
  options: { target: { type: "string" }, out: { type: "string" }, version: { type: "string" } },
});
const target = values.target ?? `${process.platform}-${process.arch}`;
const platform = targets.get(target);
if (!platform) {
  console.error(`Unknown target ${target}. Use one of ${[...targets.keys()].join(", ")}.`);
  process.exit(2);
}

const root = fileURLToPath(new URL("..", import.meta.url));
const bin = path.join(root, "bin");
rmSync(bin, { recursive: true, force: true }); // It may hold another platform's binary.
const go = { cwd: path.join(root, "..", ".."), env: { ...process.env, ...platform, CGO_ENABLED: "0" } };
const flags = values.version ? ["-trimpath", `-ldflags=-s -w -X main.release=${releaseName()}`] : ["-ldflags=-s -w"];
execFileSync("go", ["build", ...flags, "-o", bin + path.sep, "./cmd/xcspls"], { ...go, stdio: "inherit" });
writeFileSync(path.join(bin, "THIRD-PARTY-NOTICES.txt"), serverNotices(go));

/** The version with its commit, such as v1.2.3+0123456789ab, and .dirty after changes that are not committed. */
function releaseName() {
  const describe = ["describe", "--always", "--exclude=*", "--abbrev=12", "--dirty=.dirty"];
  return `v${values.version}+${execFileSync("git", describe, { cwd: root, encoding: "utf8" }).trim()}`;
}

mkdirSync(path.join(root, "dist"), { recursive: true });
writeFileSync(path.join(root, "dist", "THIRD-PARTY-NOTICES.txt"), extensionNotices(root));
await build({
  absWorkingDir: root,
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

await build({
  absWorkingDir: root,
  entryPoints: ["src/page/page.ts", "src/page/page.css"],
  outdir: "dist",
  bundle: true,
});

await createVSIX({
  cwd: root,
  packagePath: path.resolve(values.out ?? `xcspls-${target}.vsix`),
  target,
  version: values.version,
  updatePackageJson: false,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
