// Builds a .vsix with the server inside: npm run package -- [--target PLATFORM] [--out FILE]
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

/** VS Code's platforms, as Go names them. */
const targets = new Map([
  ["linux-x64", { GOOS: "linux", GOARCH: "amd64" }],
  ["linux-arm64", { GOOS: "linux", GOARCH: "arm64" }],
  ["darwin-x64", { GOOS: "darwin", GOARCH: "amd64" }],
  ["darwin-arm64", { GOOS: "darwin", GOARCH: "arm64" }],
  ["win32-x64", { GOOS: "windows", GOARCH: "amd64" }],
  ["win32-arm64", { GOOS: "windows", GOARCH: "arm64" }],
]);

const { values } = parseArgs({ options: { target: { type: "string" }, out: { type: "string" } } });
const target = values.target ?? `${process.platform}-${process.arch}`;
const platform = targets.get(target);
if (!platform) {
  console.error(`Unknown target ${target}. Use one of ${[...targets.keys()].join(", ")}.`);
  process.exit(2);
}

const root = fileURLToPath(new URL("..", import.meta.url));
const bin = path.join(root, "bin");
rmSync(bin, { recursive: true, force: true }); // It may hold another platform's binary.
execFileSync("go", ["build", "-ldflags=-s -w", "-o", bin + path.sep, "./cmd/xcspls"], {
  cwd: path.join(root, "..", ".."),
  env: { ...process.env, ...platform, CGO_ENABLED: "0" },
  stdio: "inherit",
});

await build({
  absWorkingDir: root,
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

await createVSIX({
  cwd: root,
  packagePath: path.resolve(values.out ?? `xcspls-${target}.vsix`),
  target,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
