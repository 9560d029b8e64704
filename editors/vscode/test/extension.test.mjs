import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe } from "node:test";
import { writeFiles } from "./code-server.mjs";
import { inRestrictedWindow, inWindow } from "./window.mjs";
import { brief, eventually, sample } from "./workbench.mjs";

// Bytes, characters and UTF-16 units all differ before the places that a fix edits.
const meetings = sample("examples/meetings.xml")
  .replace('<domain name="morning"', "<!-- é😀 -->$&")
  .replace("9 13|", "<!-- é😀 -->$&");
const withoutValues = meetings
  .replace('nbValues="4">9..12', 'nbValues="2">11..12')
  .replace('nbTuples="8"', 'nbTuples="6"')
  .replace("9 13|10 13|", "");
const fixed = withoutValues.replace('nbTuples="6"', 'nbTuples="5"').replace("12 13|", "");
const reducible = "14 → 12 values, 39 → 26 tuples";
const clean = "XCSP: 12 values, 26 tuples";

describe("in a trusted folder", () => {
  inWindow("quick fixes mend the file", { "meetings.xml": meetings }, async (w) => {
    await w.open("meetings.xml");
    await w.page.locator(".squiggly-warning").waitFor();
    await w.awaitStatus(reducible);
    await w.goTo("meetings.xml", 'name="review');
    await w.quickFix(/Remove.*review/);
    await w.save();
    assert.equal(w.read("meetings.xml"), withoutValues);

    await w.awaitStatus("12 values, 27 → 26 tuples");
    await w.goTo("meetings.xml", 'name="booking');
    await w.quickFix(/Remove.*booking/);
    await w.save();
    assert.equal(w.read("meetings.xml"), fixed);
    await w.awaitStatus(clean);
    await eventually(async () => assert.equal(await w.squiggles.count(), 0));
  });

  const onSave = { "editor.codeActionsOnSave": { "source.fixAll": "explicit" }, "xcspls.analyzeOnChange": false };
  const saving = { "meetings.xml": meetings, ".vscode/settings.json": JSON.stringify(onSave) };
  inWindow("a global source.fixAll waits for fixAllOnSave", saving, async (w) => {
    await w.open("meetings.xml");
    await w.awaitStatus(reducible);
    await w.appendSpace();
    await w.awaitStatus("edited");
    assert.equal(await w.saveWithActions("meetings.xml"), meetings);
    await w.awaitStatus(reducible);

    // The new level shows in the status bar, which tells that the settings have arrived.
    const settings = { ...onSave, "xcspls.fixAllOnSave": true, "xcspls.level": "sac" };
    await eventually(async () => {
      writeFiles(w.folder, { ".vscode/settings.json": JSON.stringify(settings) }); // Until the file is watched.
      await w.awaitStatus("39 → 27 tuples", brief);
    });
    assert.equal(await w.saveWithActions("meetings.xml"), withoutValues);
  });

  const alone = { "meetings.xml": meetings, ".vscode/settings.json": '{"xcspls.fixAllOnSave": true}' };
  inWindow("fixAllOnSave needs no other setting", alone, async (w) => {
    await w.open("meetings.xml");
    await w.awaitStatus(reducible);
    // The extension's defaults, which ask for the action, may load after the extension.
    await eventually(async () => assert.equal(await w.saveWithActions("meetings.xml"), fixed));
  });

  const mixed = { "pom.xml": sample("cli/files/more/pom.xml"), "ring.xcsp": sample("cli/files/ring.xml") };
  inWindow("other XML is left alone", mixed, async (w) => {
    await w.open("pom.xml");
    // The server answers in order, so by now it has dealt with pom.xml.
    await w.open("ring.xcsp");
    await w.awaitStatus("unsatisfiable");
    await w.page.locator(".squiggly-error").waitFor();
    await w.open("pom.xml");
    await w.status.waitFor({ state: "hidden" });
    assert.equal(await w.squiggles.count(), 0);
    assert.equal(await w.page.locator(".codelens-decoration").count(), 0);
    assert.equal((await w.page.locator('[id="status.editor.mode"]').innerText()).trim(), "XML");
  });

  inWindow("commands and lenses", { "meetings.xml": meetings }, async (w) => {
    await w.open("meetings.xml");
    await w.clickLens("Find a solution", w.page.locator(".view-line", { hasText: /name="review".*=\s1[12]/ }));

    await w.command("XCSP: Restart Server");
    await w.command("XCSP: Analyse Now");
    await w.awaitStatus(reducible);
    await w.command("XCSP: Fix All");
    await w.save();
    assert.equal(w.read("meetings.xml"), fixed);

    await w.page.keyboard.press("Control+z");
    await w.awaitStatus(reducible);
    await w.clickLens("Fix all", w.status.filter({ hasText: clean }));
  });

  const hovering = { "meetings.xml": meetings, "odd-names.xml": sample("cli/files/odd-names.xml") };
  inWindow("hovers give reasons and pictures", hovering, async (w) => {
    await w.open("meetings.xml");
    await w.awaitStatus(reducible);
    await w.goTo("meetings.xml", 'name="review');
    const reason = await w.hover("Suppose review = 9");
    await w.screenshot("reason");
    await reason.locator("a", { hasText: "sameScreen" }).first().click();
    await w.page.locator('[id="status.editor.selection"]', { hasText: "Ln 40," }).waitFor();

    await w.goTo("meetings.xml", 'name="booking');
    const picture = (await w.hover("removable")).locator("img");
    await eventually(async () => assert.ok(await picture.evaluate((image) => image.naturalWidth > 0)));
    await w.screenshot("picture");

    await w.open("odd-names.xml");
    await w.awaitStatus("7 → 5 values");
    await w.goTo("odd-names.xml", 'name="_z_=');
    const odd = await w.hover("Suppose _z_= = 0");
    const links = await odd.locator(".rendered-markdown a").allTextContents();
    assert.deepEqual(new Set(links), new Set(["Explain", '<b>"one"</b>', "[two](x)", "**&amp;**"]));
    assert.match(await odd.innerText(), /\*x\*.*`y`\\N/s);
    await w.screenshot("odd-names");

    await w.goTo("odd-names.xml", 'name="[two');
    const oddPicture = (await w.hover("[two](x)")).locator("img");
    await eventually(async () => assert.ok(await oddPicture.evaluate((image) => image.naturalWidth > 0)));
  });

  const misled = { "meetings.xml": meetings, ".vscode/settings.json": '{"xcspls.path": "bin/server"}' };
  inWindow("xcspls.path chooses the binary", misled, async (w) => {
    await w.open("meetings.xml");
    await w.page.locator(".notification-toast", { hasText: /xcspls\.path.*clear it/ }).waitFor();
    const marker = installSpy(w);
    await w.command("XCSP: Restart Server");
    await w.awaitStatus(reducible);
    assert.ok(fs.existsSync(marker));
  });
});

describe("in Restricted Mode", () => {
  inRestrictedWindow("the workspace cannot choose the binary", { "meetings.xml": meetings }, async (w) => {
    const marker = installSpy(w);
    const settings = { "xcspls.path": path.join(w.folder, "bin/server"), "xcspls.level": "sac" };
    writeFiles(w.folder, { ".vscode/settings.json": JSON.stringify(settings) });
    await w.page.reload();
    await w.open("meetings.xml");
    await w.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
    await w.awaitStatus("39 → 27 tuples");
    assert.ok(!fs.existsSync(marker));
  });
});

/** Writes bin/server, which runs the installed server. Returns the file that it creates first. */
function installSpy(workbench) {
  const marker = path.join(workbench.folder, "bin/ran");
  const script = `#!/bin/sh\ntouch '${marker}'\nexec "$HOME"/extensions/xcspls.xcspls-*/bin/xcspls "$@"\n`;
  writeFiles(workbench.folder, { "bin/server": script });
  fs.chmodSync(path.join(workbench.folder, "bin/server"), 0o755);
  return marker;
}
