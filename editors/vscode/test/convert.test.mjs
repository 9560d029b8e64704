import assert from "node:assert/strict";
import { inWindow } from "./window.mjs";
import { sample } from "./workbench.mjs";

const files = {
  "meetings.xml": sample("examples/meetings.xml"),
  "best.xml": `<instance format="XCSP3" type="COP">
  <variables> <array id="x" size="[2]"> 0..2 </array> </variables>
  <constraints> <intension> lt(x[0],x[1]) </intension> </constraints>
  <objectives> <minimize> x[1] </minimize> </objectives>
</instance>
`,
};

inWindow("conversion opens a new document, and asks before it drops an objective", files, async (w) => {
  const untitled = w.page.locator('.editor-instance .monaco-editor[data-uri^="untitled:"]');
  await w.open("meetings.xml");
  await w.awaitStatus("values");
  await w.command("XCSP: Convert");
  await untitled.filter({ hasText: /format="XCSP3".*id="review"/s }).waitFor();

  await w.open("best.xml");
  await w.goTo("best.xml", "<inst");
  await w.quickFix("Convert to XCSP 2.1");
  const refusal = w.page.locator(".notification-toast", { hasText: "Line 4" });
  await refusal.getByRole("button", { name: "Keep Only the Hard Constraints" }).click();
  await untitled.filter({ hasText: /name="x_1"/ }).waitFor();
  await w.awaitStatus("6 → 4 values");
  assert.equal(await w.page.locator(".tab").count(), 4);
  for (const [name, text] of Object.entries(files)) assert.equal(w.read(name), text);
});
