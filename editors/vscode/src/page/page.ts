// The explanation view's page. It draws what the extension sends, and decides nothing.
import type { Constraint, Explanation, Fact, Step, Text, ToPage } from "../protocol";
import { anchor, extension, html, linked } from "./dom";
import { drawGraph } from "./graph";

/** A longer list of constraints is folded after these many, so that the argument stays in reach. */
const listed = 16;

const again = html("button", "", "Explain again");
const staleBanner = html("div", "stale", html("span", "", "The text has changed since. This is about the earlier text."), again);
const main = html("main", "");
/** The facts that have been opened and wait for their arguments. */
let waiting: { fact: number; details: HTMLElement }[] = [];
let shown: number | undefined;

function drawText(text: Text): (Node | string)[] {
  return text.map(({ text, link }) => (link ? anchor(text, link) : text));
}

function drawConstraint({ name, formula, note }: Constraint): HTMLElement {
  const says = html("td", "", html("code", "", formula), ...(note ? [" ", html("span", "note", note)] : []));
  return html("tr", "", html("th", "", anchor(name, { kind: "constraint", name })), linked(says, { kind: "constraint", name }));
}

function drawBlame({ blame, constraints, pending }: Explanation): Element[] {
  if (constraints.length === 0) return [];
  const table = (rows: Constraint[]) => html("table", "blame", ...rows.map(drawConstraint));
  const rest = constraints.slice(listed);
  return [
    html("h2", pending ? "pending" : "", blame),
    table(constraints.slice(0, listed)),
    ...(rest.length > 0 ? [html("details", "", html("summary", "", `${String(rest.length)} more`), table(rest))] : []),
    drawGraph(constraints),
  ];
}

function drawSteps(steps: Step[]): HTMLElement {
  const drawStep = ({ text, supposed, facts }: Step) => html("li", supposed ? "supposed" : "", ...drawText(text), ...facts.map(drawFact));
  return html("ul", "argument", ...steps.map(drawStep));
}

function drawFact({ text, id }: Fact): HTMLElement {
  const details = html("details", "fact", html("summary", "", ...drawText(text)));
  const open = () => {
    waiting.push({ fact: id, details });
    extension.postMessage({ type: "open", fact: id });
  };
  details.addEventListener("toggle", open, { once: true });
  return details;
}

function drawExplanation(explanation: Explanation, file: string): void {
  const { title, summary, argument, id } = explanation;
  waiting = [];
  main.replaceChildren(html("h1", "", title, " ", html("span", "note", file)), html("p", "", ...drawText(summary)), ...drawBlame(explanation));
  if (argument.length > 0) {
    const hint = argument.some(({ facts }) => facts.length > 0) ? "Open a fact to see why it holds." : "";
    main.append(html("h2", "", "The argument ", html("span", "note", hint)), drawSteps(argument));
  }
  if (id !== shown) scrollTo(0, 0);
  shown = id;
}

function drawArgument(fact: number, steps: Step[]): void {
  const at = waiting.findIndex((opened) => opened.fact === fact);
  if (at >= 0) waiting.splice(at, 1)[0]?.details.append(drawSteps(steps));
}

addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  switch (data.type) {
    case "explanation":
      drawExplanation(data.explanation, data.file);
      break;
    case "stale":
      document.body.classList.toggle("is-stale", data.stale);
      break;
    case "argument":
      if (data.explanation === shown) drawArgument(data.fact, data.steps);
  }
});
again.addEventListener("click", () => {
  extension.postMessage({ type: "again" });
});
document.body.append(staleBanner, main);
extension.postMessage({ type: "ready" });
