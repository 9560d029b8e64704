// A newcomer writes a model from an empty file.
import assert from "node:assert/strict";
import { inWindow } from "./window.mjs";
import { eventually } from "./workbench.mjs";

const settings = JSON.stringify({
  "editor.codeActionsOnSave": { "source.tidy.xcspls": "explicit" },
  "editor.detectIndentation": false,
  "editor.tabSize": 2,
});

const offered = (w, label) => w.page.locator(".suggest-widget.visible .monaco-list-row .label-name", { hasText: label });
const shows = (w, text) => w.page.locator(".view-lines .view-line", { hasText: text }).first().waitFor();

/** Waits for a list that opens by itself, narrows it by typing, and takes the label. */
async function choose(w, typed, label) {
  await offered(w, /./).first().waitFor();
  await w.page.keyboard.type(typed);
  await w.page.locator(".suggest-widget.visible .monaco-list-row.focused .label-name", { hasText: label }).waitFor();
  await w.page.keyboard.press("Enter");
  await offered(w, /./).first().waitFor({ state: "hidden" });
}

async function beginLineAfter(w, line, typed) {
  await w.pick(`:${line}`, `line ${line}`);
  await w.page.keyboard.press("Control+Enter");
  await w.page.keyboard.type(typed);
}

inWindow("a model is typed without a count", { "map.xml": "", ".vscode/settings.json": settings }, async (w) => {
  const { keyboard } = w.page;
  await w.open("map.xml");
  await w.summon(["Control+Space"], offered(w, "instance"));
  await choose(w, "", "instance");
  await w.awaitStatus("6 values");

  await beginLineAfter(w, 8, "<");
  await choose(w, "va", "variable");
  await shows(w, '<variable name="V0" domain="D0"/>');

  await beginLineAfter(w, 4, '<domain name="spare">');
  await shows(w, '<domain name="spare"></domain>');
  await keyboard.type("7 5");

  await beginLineAfter(w, 10, "<");
  await choose(w, "va", "variable");
  await keyboard.press("Tab");
  await choose(w, "sp", "spare");

  await beginLineAfter(w, 22, "<");
  await choose(w, "con", "constraint");
  await keyboard.press("Tab");
  await choose(w, "x", "x");
  for (const name of ["V0", "V1"]) {
    await keyboard.type(" ");
    await choose(w, name, name);
  }
  await keyboard.press("Tab");
  await offered(w, /^differ$/).waitFor();
  await w.screenshot("typing-a-reference");
  await choose(w, "allD", "global:allDifferent");
  await shows(w, "<parameters>[ x V0 V1 ]</parameters>");

  const text = await w.saveWithActions("map.xml");
  assert.match(text, /<domain name="spare" nbValues="2">5 7<\/domain>\n/);
  assert.match(text, /<constraint name="C1" arity="3" scope="x V0 V1" reference="global:allDifferent">\n {6}<parameters>/);
  await w.awaitStatus("11 values");
  await w.page.locator('[id="status.problems"][aria-label*="No Problems"]').waitFor();
  await eventually(async () => assert.equal(await w.page.locator(".squiggly-hint, .squiggly-inline-unnecessary").count(), 0));

  await w.goTo("map.xml", "ne(a,b)");
  await w.summon(["Control+Shift+Space"], w.page.locator(".parameter-hints-widget .parameter.active", { hasText: "y" }));
});
