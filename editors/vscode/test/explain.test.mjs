import assert from "node:assert/strict";
import { describe } from "node:test";
import { inWindow } from "./window.mjs";
import { brief, eventually, sample } from "./workbench.mjs";

const dinner = sample("examples/dinner.xml");
const regions = sample("examples/four-regions.xml");

const viewOf = (w) => w.page.frameLocator("iframe.webview").frameLocator("#active-frame");
const blamed = (view) => view.locator(".blame th").allInnerTexts();
const lineOf = (text, piece) => text.slice(0, text.indexOf(piece)).split("\n").length;
const awaitLine = (w, line) => w.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` }).waitFor();
const hintOn = (w, name) => w.page.locator(".view-line", { hasText: new RegExp(`variable\\sname="${name}"`) });

describe("explanations", () => {
  inWindow("the view leads to the wrong constraint", { "dinner.xml": dinner }, async (w) => {
    await w.open("dinner.xml");
    await w.clickLens("unsatisfiable", w.page.locator(".tab", { hasText: "Explanation" }));
    const view = viewOf(w);
    await view.getByText("The proof needs every one").waitFor();
    assert.deepEqual(await blamed(view), ["rise", "crust", "juices", "croutons", "cool", "rest", "oven1", "oven2", "oven3"]);
    assert.equal(await view.locator(".graph .variable").count(), 6);
    assert.equal(await view.locator(".graph line").count(), 9);
    const policy = await view.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    assert.match(policy, /^default-src 'none'(?!.*unsafe)/);

    // A fact still opens, and a link still leads right, once the text has moved.
    await w.goTo("dinner.xml", "<instance");
    await w.page.keyboard.press("End");
    await w.page.keyboard.press("Enter");
    await view.getByText("The text has changed since").waitFor();
    assert.equal(await view.locator(".fact .argument").count(), 0);
    await view.locator(".fact > summary").last().click({ position: { x: 4, y: 8 } });
    await view.locator(".fact .argument li").first().waitFor();
    await view.locator(".blame tr", { hasText: "gravy < roast" }).locator("th a").click();
    await awaitLine(w, lineOf(dinner, 'name="juices"') + 1);
    await view.locator(".blame tr", { hasText: "gravy < roast" }).getByText("before").click();
    await awaitLine(w, lineOf(dinner, 'name="before"') + 1);

    await view.getByRole("button", { name: "Explain again" }).click();
    await view.getByText("The text has changed since").waitFor({ state: "hidden" });
  });

  inWindow("search refutes what filtering cannot", { "regions.xml": regions }, async (w) => {
    await w.open("regions.xml");
    await w.awaitStatus("unsatisfiable (by search)");
    await w.page.locator(".squiggly-error").waitFor();
    await w.status.click();
    await viewOf(w).getByText("The proof needs every one").waitFor();
    assert.deepEqual(await blamed(viewOf(w)), ["c0", "c1", "c2", "c3", "c4", "c5"]);

    await w.command("XCSP: Why Is My Answer Not a Solution?");
    await w.page.locator(".quick-input-widget input[type=text]").fill("a=1 b=2 c=3 d=1 e=1");
    await w.page.keyboard.press("Enter");
    await viewOf(w).getByText("It breaks 2 constraints").waitFor();
    assert.deepEqual(await blamed(viewOf(w)), ["c2", "c6"]);
  });

  // Each of the 40 constraints is needed, so the argument lies below the window's edge.
  const pairs = Array.from({ length: 40 }, (_, i) => `v${i} v${i + 1}`);
  const chain = `<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="1"><domain name="d" nbValues="40">1..40</domain></domains>
<variables nbVariables="41">${Array.from({ length: 41 }, (_, i) => `<variable name="v${i}" domain="d"/>`).join("\n")}</variables>
<predicates nbPredicates="1"><predicate name="less"><parameters>int a int b</parameters>
<expression><functional>lt(a,b)</functional></expression></predicate></predicates>
<constraints nbConstraints="40">
${pairs.map((pair, i) => `<constraint name="c${i}" arity="2" scope="${pair}" reference="less"><parameters>${pair}</parameters></constraint>`).join("\n")}
</constraints></instance>`;
  inWindow("a long explanation keeps its place when a link is followed", { "chain.xml": chain }, async (w) => {
    await w.page.setViewportSize({ width: 1400, height: 500 });
    await w.open("chain.xml");
    await w.awaitStatus("unsatisfiable");
    await w.status.click();
    const view = viewOf(w);
    await view.getByText("The proof needs every one").waitFor();
    await view.getByText("24 more constraints").waitFor();
    await view.getByText("Go to the argument").click();
    const scrolled = () => view.locator("html").evaluate((page) => page.scrollTop);
    await eventually(async () => assert.ok((await scrolled()) > 0));
    const link = view.locator(".argument a").first();
    await link.click();
    await awaitLine(w, lineOf(chain, `name="${await link.innerText()}"`));
    assert.ok((await scrolled()) > 0);
  });

  // The percent sign in the file's name must survive the link's encodings.
  inWindow("a hover opens the view, where names stay text", { "odd %41.xml": sample("cli/files/odd-names.xml") }, async (w) => {
    await w.open("odd %41.xml");
    await w.awaitStatus("has a solution");
    await w.goTo("odd %41.xml", 'name="_z_=');
    await (await w.hover("Suppose _z_= = 0")).getByRole("link", { name: "Explain" }).click();
    const view = viewOf(w);
    await view.getByText("The proof needs every one").waitFor();
    assert.deepEqual(await blamed(view), ['<b>"one"</b>', "[two](x)", "**&amp;**"]);
    assert.equal(await view.locator("main b").count(), 0);
  });

  inWindow("solutions follow one another and can be copied", { "meetings.xml": sample("examples/meetings.xml") }, async (w) => {
    await w.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await w.open("meetings.xml");
    await w.awaitStatus("has a solution");
    const copy = async (unlike) => {
      await w.command("XCSP: Copy Solution");
      return eventually(async () => {
        const text = await w.page.evaluate("navigator.clipboard.readText()");
        assert.match(text, /^(\w+=\d+ ?){5}$/);
        assert.notEqual(text, unlike);
        return text;
      });
    };
    const first = await copy();
    await hintOn(w, "review").filter({ hasText: new RegExp(`/>\\s*=\\s${/review=(\d+)/.exec(first)[1]}\\s*$`) }).waitFor();
    await w.command("XCSP: Next Solution");
    await w.page.locator(".codelens-decoration a", { hasText: "Solution 2" }).waitFor();
    await copy(first);
    await w.clickLens("Check my answer", w.page.getByText("Give values to some of the variables").first());
  });

  inWindow("the light bulb has Fix All", { "meetings.xml": sample("examples/meetings.xml") }, async (w) => {
    await w.open("meetings.xml");
    await w.awaitStatus("14 → 12 values");
    await w.goTo("meetings.xml", 'name="review');
    const rows = w.page.locator(".action-widget .monaco-list-row.action");
    await w.summon(["Control+."], rows.filter({ hasText: "Fix all" }));
    await rows.filter({ hasText: "Explain why" }).waitFor(brief);
    for (const title of await rows.allInnerTexts()) {
      if (title.includes("Fix all")) break;
      await w.page.keyboard.press("ArrowDown");
    }
    await w.page.keyboard.press("Enter");
    await w.awaitStatus("XCSP: 12 values, 26 tuples");
  });

  const idle = regions.replace("1..3", "1..4").replace('nbValues="3"', 'nbValues="4"').replace('scope="d e"', 'scope="d c"').replace("d e<", "d c<");
  inWindow("what does nothing gets a hint that says why", { "idle.xml": idle }, async (w) => {
    await w.open("idle.xml");
    await eventually(async () => assert.equal(await w.page.locator(".squiggly-hint").count(), 2));
    await w.goTo("idle.xml", 'name="c6');
    assert.match(await (await w.hover("redundant-constraint")).innerText(), /c5/);
    await w.goTo("idle.xml", 'name="e');
    await w.hover("unconstrained-variable");
  });
});
