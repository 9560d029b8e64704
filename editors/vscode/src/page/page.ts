// The explanation view's page. It draws what the extension sends, and decides nothing.
import type { Constraint, Explanation, Fact, Step, Text, ToPage } from "../protocol";
import { anchor, extension, html, linked } from "./dom";
import { drawable, drawGraph } from "./graph";

/** A much longer list of constraints is folded after these many, so that the argument stays in reach. */
const listed = 16;

const again = html("button", "", "Explain again");
const toArgument = Object.assign(html("a", "", "Go to the argument"), { href: "#" });
const staleBanner = html("div", "stale", html("span", "", "The text has changed since. This is about the earlier text."), again);
const [answer, reasoning] = [html("section", ""), html("section", "")];
/** The facts that have been opened and wait for their arguments. */
let waiting: { fact: number; details: HTMLElement }[] = [];
let shown: number | undefined;

function drawText(text: Text): (Node | string)[] {
  return text.map(({ text, link }) => (link ? anchor(text, link) : text));
}

function drawConstraint({ name, formula, predicate, note }: Constraint): HTMLElement {
  const says = html("td", "", html("code", "", formula), ...(note ? [html("div", "note", note)] : []));
  const source = html("td", "note", ...(predicate ? ["by ", anchor(predicate, { kind: "predicate", name: predicate })] : []));
  return html("tr", "", html("th", "", anchor(name, { kind: "constraint", name })), linked(says, { kind: "constraint", name }), source);
}

function drawBlame({ blame, constraints, omitted, pending, subjects }: Explanation): Element[] {
  if (constraints.length === 0) return [];
  const table = (rows: Constraint[]) => html("table", "blame", ...rows.map(drawConstraint));
  const rest = constraints.length > listed * 1.5 ? constraints.slice(listed) : [];
  // Hundreds of lines that are not even the whole graph would show nothing.
  const drawn = drawable(omitted > 0 ? constraints.slice(0, listed) : constraints);
  return [
    html("h2", pending ? "pending" : "", blame),
    table(constraints.slice(0, constraints.length - rest.length)),
    ...(rest.length > 0 ? [html("details", "", html("summary", "", `${String(rest.length)} more constraints`), table(rest))] : []),
    drawGraph(drawn, subjects),
    ...(drawn.length < constraints.length ? [html("p", "note caption", `The graph of the first ${String(drawn.length)}.`)] : []),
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
  const { title, summary, solution, constraints, argument, id } = explanation;
  const shortcut = argument.length > 0 && constraints.length > listed ? [" ", toArgument] : [];
  answer.replaceChildren(html("h1", "", title, " ", html("span", "note", file)), html("p", "", ...drawText(summary), ...shortcut));
  answer.append(...drawBlame(explanation));
  if (solution.length > 0) answer.append(html("h2", "", "A solution"), html("p", "", ...drawText(solution)));

  if (id === shown && reasoning.querySelector(".fact[open]")) {
    // A smaller set has come, and must not take away what is being read.
    reasoning.querySelector("h2 .note")?.replaceChildren("It was found first, and may use other constraints too.");
    return;
  }
  waiting = [];
  const hint = argument.some(({ facts }) => facts.length > 0) ? "Open a fact to see why it holds." : "";
  reasoning.replaceChildren(...(argument.length > 0 ? [html("h2", "", "The argument ", html("span", "note", hint)), drawSteps(argument)] : []));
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
toArgument.addEventListener("click", (event) => {
  event.preventDefault();
  event.stopPropagation(); // VS Code would follow the "#" to the top.
  reasoning.scrollIntoView();
});
again.addEventListener("click", () => {
  extension.postMessage({ type: "again" });
});
document.body.append(staleBanner, html("main", "", answer, reasoning));
extension.postMessage({ type: "ready" });
