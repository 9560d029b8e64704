// Runs every test file in one process, so that code-server starts once. To run one: node --test test/NAME.test.mjs
import fs from "node:fs";

const files = fs.readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".test.mjs"));
await Promise.all(files.map((name) => import(`./${name}`)));
