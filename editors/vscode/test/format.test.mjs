import assert from "node:assert/strict";
import { inWindow } from "./window.mjs";
import { brief, eventually, sample } from "./workbench.mjs";

const meetings = sample("examples/meetings.xml");
const files = {
  "m[1].xml": meetings.replace("  <variables", "<variables"),
  "pom.xml": "<project>\n<modelVersion>4.0.0</modelVersion></project>\n",
};

inWindow("formats an instance, and is no formatter of other XML", files, async (w) => {
  await w.open("m[1].xml");
  await w.awaitStatus("values");
  // The workbench formats nothing while it is still starting.
  await eventually(async () => {
    await w.command("Format Document");
    await w.page.locator(".tab.active.dirty").waitFor(brief);
  });
  await w.save();
  assert.equal(w.read("m[1].xml"), meetings);

  await w.open("pom.xml");
  await eventually(async () => {
    await w.page.keyboard.press("Control+Shift+i");
    await w.page.getByText("There is no formatter for 'xml' files installed").first().waitFor(brief);
  });
});
