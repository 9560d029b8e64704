// What a user does in the window. Each step waits for its effect, and none for a fixed time.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "./code-server.mjs";

export const sample = (name) => fs.readFileSync(path.join(root, "testdata", name), "utf8");

/** How long to wait for a widget before asking for it again. */
export const brief = { timeout: 10_000 };

/** Repeats an attempt until it stops throwing, or for as long as a busy machine may need. */
export async function eventually(attempt) {
  for (const deadline = Date.now() + 90_000; ; await sleep(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Workbench {
  constructor({ page, folder }) {
    this.page = page;
    this.folder = folder;
    this.status = page.locator('[id="xcspls.xcspls.status"]');
    this.squiggles = page.locator(".squiggly-error, .squiggly-warning, .squiggly-info");
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  async open(name) {
    const item = this.page.locator(`.explorer-folders-view [role=treeitem][aria-label^="${name}"]`);
    await item.waitFor();
    await eventually(async () => {
      await item.dblclick(brief);
      await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${encodeURIComponent(name)}"]`).waitFor(brief);
    });
  }

  async awaitStatus(text, options) {
    await this.status.filter({ hasText: text }).waitFor(options);
  }

  /** The workbench drops a shortcut while it is starting, or redrawing after a change of diagnostics. */
  async summon(keys, widget) {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      for (const key of keys) await this.page.keyboard.press(key);
      await widget.waitFor(brief);
    });
  }

  async pick(input, row) {
    const box = this.page.locator(".quick-input-widget input[type=text]");
    await eventually(async () => {
      await this.summon(["F1"], box);
      await box.fill(input, brief);
      await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: row }).waitFor(brief);
    });
    await this.page.keyboard.press("Enter");
    await box.waitFor({ state: "hidden" });
  }

  async command(title) {
    await this.pick(`>${title}`, title);
  }

  /** Puts the cursor inside the last word of the first occurrence of text. */
  async goTo(name, text) {
    const content = this.read(name);
    const lines = content.slice(0, content.indexOf(text) + text.length).split("\n");
    await this.pick(`:${lines.length}:${lines.at(-1).length}`, `line ${lines.length}`);
  }

  async hover(text) {
    const hover = this.page.locator(".monaco-editor .monaco-hover:visible", { hasText: text });
    await this.summon(["Control+k", "Control+i"], hover);
    return hover;
  }

  async quickFix(title) {
    const row = this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title });
    await this.summon(["Control+."], row);
    await this.page.keyboard.press("Enter");
  }

  /** A lens ignores a click while it is being replaced. */
  async clickLens(title, effect) {
    await eventually(async () => {
      if (!(await effect.isVisible())) await this.page.locator(".codelens-decoration a", { hasText: title }).click(brief);
      await effect.waitFor(brief);
    });
  }

  async save() {
    const dirty = this.page.locator(".tab.active.dirty");
    await dirty.waitFor();
    await this.page.keyboard.press("Control+s");
    await dirty.waitFor({ state: "detached" });
  }

  async appendSpace() {
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.type(" ");
  }

  /** Returns the text after a save that ran the on-save actions. They load late; a trimmed space shows that they ran. */
  async saveWithActions(name) {
    return eventually(async () => {
      await this.appendSpace();
      await this.save();
      const text = this.read(name);
      assert.ok(!text.endsWith(" "), "the on-save actions did not run");
      return text;
    });
  }

  /** Keeps a picture of the window if $XCSPLS_SCREENSHOTS names a folder. */
  async screenshot(name) {
    if (process.env.XCSPLS_SCREENSHOTS) {
      await this.page.screenshot({ path: path.join(process.env.XCSPLS_SCREENSHOTS, `${name}.png`) });
    }
  }
}
