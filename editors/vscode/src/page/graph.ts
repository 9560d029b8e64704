// Draws a set of constraints: a variable is a node, a binary constraint a line, and any other a box joined to its variables.
import type { Constraint, Link } from "../protocol";
import { linked, svg } from "./dom";
import { layOut, type Point, separate, type Size } from "./layout";

interface Node extends Point {
  link: Link;
  tooltip: string;
}

/** A line stands for the binary constraints on its ends, or for none if it joins a box. */
interface Line {
  ends: [Node, Node];
  constraints: Constraint[];
}

/** A rectangle, by its centre. */
type Box = Point & Size;

// Sizes in pixels.
const [maxWidth, maxHeight, longestLine, letterWidth, lineHeight, nodeHeight, dot] = [560, 380, 160, 7, 13, 22, 8];
/** Past these many, names would cover one another, and are left to the tooltips. */
const [maxNamedNodes, maxNamedLines] = [40, 24];
const maxNodes = 400;

const linkTo = ({ name }: Constraint): Link => ({ kind: "constraint", name });
const describe = ({ name, formula }: Constraint) => `${name}: ${formula}`;
const shorten = (name: string) => name.replace(/^(.{15}).{2,}$/su, "$1…");
const widthOf = ({ name }: { name: string }) => letterWidth * shorten(name).length + 14;

/** The first constraints, as many as can be laid out in a moment: that takes the square of the nodes. */
export function drawable(constraints: Constraint[]): Constraint[] {
  const variables = new Set<string>();
  let boxes = 0;
  return constraints.filter((constraint) => {
    for (const name of constraint.variables) variables.add(name);
    if (constraint.variables.length !== 2) boxes++;
    return variables.size + boxes <= maxNodes;
  });
}

export function drawGraph(constraints: Constraint[], subjects: string[]): SVGElement {
  const { nodes, lines } = graphOf(constraints);
  const named = nodes.length <= maxNamedNodes;
  layOut(nodes, lines.map(({ ends }) => ends));
  const sizeOf = ({ link }: Node) => (named ? { width: widthOf(link), height: nodeHeight } : { width: dot, height: dot });
  stretch(nodes, maxWidth - Math.max(...nodes.map((node) => sizeOf(node).width)));
  if (named) separate(nodes, sizeOf);
  const { x, y, width, height } = frame(nodes, sizeOf);
  const isSubject = ({ link }: Node) => link.kind === "variable" && subjects.includes(link.name);
  return svg(
    "svg",
    { class: "graph", width, viewBox: [x, y, width, height].join(" "), role: "img", "aria-label": "The graph of these constraints" },
    ...lines.map(drawLine),
    ...(named && lines.length <= maxNamedLines ? nameLines(lines, nodes) : []),
    ...nodes.map((node) => drawNode(node, named, isSubject(node))),
  );
}

function graphOf(constraints: Constraint[]): { nodes: Node[]; lines: Line[] } {
  const variables = new Map<string, Node>();
  const nodeOf = (name: string) => {
    const node = variables.get(name) ?? { x: 0, y: 0, link: { kind: "variable", name }, tooltip: name };
    variables.set(name, node);
    return node;
  };
  const [boxes, spokes, edges] = [[] as Node[], [] as Line[], new Map<string, Line>()];
  for (const constraint of constraints) {
    const scope = constraint.variables.map(nodeOf);
    if (scope[0] && scope[1] && !scope[2]) {
      const key = [...constraint.variables].sort().join(" ");
      edges.set(key, { ends: [scope[0], scope[1]], constraints: [...(edges.get(key)?.constraints ?? []), constraint] });
    } else {
      const box = { x: 0, y: 0, link: linkTo(constraint), tooltip: describe(constraint) };
      boxes.push(box);
      spokes.push(...scope.map((node): Line => ({ ends: [box, node], constraints: [] })));
    }
  }
  return { nodes: [...variables.values(), ...boxes], lines: [...spokes, ...edges.values()] };
}

/** Scales the nodes to the page. Names run across, so the picture may be wider than it is true to scale. */
function stretch(nodes: Node[], width: number): void {
  for (const [axis, room, largestScale] of [["x", width, longestLine], ["y", maxHeight, longestLine * 0.65]] as const) {
    const places = nodes.map((node) => node[axis]);
    const scale = Math.min(largestScale, room / (Math.max(...places) - Math.min(...places)));
    for (const node of nodes) node[axis] *= scale;
  }
}

/** The rectangle around all nodes, by its top left corner. */
function frame(nodes: Node[], sizeOf: (node: Node) => Size): Point & Size {
  const margin = 4;
  const [x, y] = [Math.min(...nodes.map((n) => n.x - sizeOf(n).width / 2)), Math.min(...nodes.map((n) => n.y - sizeOf(n).height / 2))];
  const [right, bottom] = [Math.max(...nodes.map((n) => n.x + sizeOf(n).width / 2)), Math.max(...nodes.map((n) => n.y + sizeOf(n).height / 2))];
  return { x: x - margin, y: y - margin, width: right - x + 2 * margin, height: bottom - y + 2 * margin };
}

function drawLine({ ends: [a, b], constraints }: Line): SVGElement {
  const line = svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y }, svg("title", {}, constraints.map(describe).join("\n") || a.tooltip));
  return linked(line, constraints[0] ? linkTo(constraints[0]) : a.link);
}

/** Puts each line's names as near its middle as they can stand without covering others. */
function nameLines(lines: Line[], nodes: Node[]): SVGElement[] {
  const taken: Box[] = nodes.map((node) => ({ x: node.x, y: node.y, width: widthOf(node.link), height: nodeHeight }));
  const covered = (box: Box) => taken.reduce((sum, other) => sum + overlap(box, other), 0);
  return lines.flatMap(({ ends: [a, b], constraints }) => {
    const size = { width: Math.max(0, ...constraints.map(widthOf)), height: lineHeight * constraints.length };
    const box = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78]
      .map((t) => ({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y), ...size }))
      .reduce((best, other) => (covered(other) < covered(best) ? other : best));
    taken.push(box);
    return constraints.map((constraint, i) => {
      const at = { class: "name", x: box.x, y: box.y + lineHeight * (i - (constraints.length - 1) / 2) };
      return linked(svg("text", at, shorten(constraint.name), svg("title", {}, describe(constraint))), linkTo(constraint));
    });
  });
}

function overlap(a: Box, b: Box): number {
  const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x);
  const down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
  return Math.max(0, across) * Math.max(0, down);
}

function drawNode(node: Node, named: boolean, isSubject: boolean): SVGElement {
  const [width, height] = named ? [widthOf(node.link), nodeHeight] : [dot, dot];
  const rx = node.link.kind === "variable" ? height / 2 : 0;
  const shape = svg("rect", { x: node.x - width / 2, y: node.y - height / 2, width, height, rx });
  const label = named ? [svg("text", { x: node.x, y: node.y }, shorten(node.link.name))] : [];
  return linked(svg("g", { class: isSubject ? "variable subject" : node.link.kind }, svg("title", {}, node.tooltip), shape, ...label), node.link);
}
