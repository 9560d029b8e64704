// The licence notices of others' code that a build holds.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const noticeFile = /^(licen[cs]e|copying|notice|patents|third.?party.?notices)([.-].*)?$/i;

/**
 * @param {string} subject What holds the parts.
 * @param {{ name: string, folder: string }[]} parts
 */
function notices(subject, parts) {
  const sections = parts.map(({ name, folder }) => {
    const files = readdirSync(folder).filter((file) => noticeFile.test(file));
    if (files.length === 0) {
      throw new Error(`${name} has no licence file in ${folder}`);
    }
    const texts = files.map((file) => readFileSync(path.join(folder, file), "utf8").trimEnd());
    return ["=".repeat(79) + "\n" + name, ...texts].join("\n\n");
  });
  return [`${subject} includes the following, each under its own terms.`, ...sections].join("\n\n") + "\n";
}

/**
 * Those of Go and of the modules that are linked for one platform.
 * @param {import("node:child_process").ExecFileSyncOptions} build The folder and environment of the build.
 */
export function serverNotices(build) {
  /** @param {string[]} args */
  const go = (...args) => execFileSync("go", args, { ...build, encoding: "utf8" }).split("\n").filter(Boolean);
  const [version, goroot = ""] = go("env", "GOVERSION", "GOROOT");
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const modules = [...new Set(go("list", "-deps", "-f", format, "./cmd/xcspls"))].sort().map((line) => {
    const [name = "", folder = ""] = line.split("\t");
    return { name, folder };
  });
  return notices("The program xcspls", [{ name: `The Go runtime and library, ${version}`, folder: goroot }, ...modules]);
}

/**
 * Those of the packages that are bundled into the extension.
 * @param {string} root The extension's folder.
 */
export function extensionNotices(root) {
  const { packages } = JSON.parse(readFileSync(path.join(root, "package-lock.json"), "utf8"));
  const bundled = Object.entries(packages).filter(([folder, { dev, devOptional }]) => folder && !dev && !devOptional);
  return notices("The extension", bundled.map(([folder, { version }]) => ({
    name: `${folder.split("node_modules/").at(-1)} ${version}`,
    folder: path.join(root, folder),
  })));
}
