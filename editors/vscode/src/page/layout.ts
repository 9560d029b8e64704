export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/**
 * Places the nodes of a graph so that their distances are near their distances in the graph, by stress
 * majorization (Gansner, Koren and North, 2004). An edge is about 1 long. The same graph gives the same picture.
 */
export function layOut<Node extends Point>(nodes: Node[], edges: [Node, Node][]): void {
  const neighbours = new Map(nodes.map((node) => [node, [] as Node[]]));
  for (const [a, b] of edges) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  const targets = nodes.map((node) => {
    const hops = hopsFrom(node, neighbours);
    const apart = Math.sqrt(nodes.length) + 1; // For those that no path reaches.
    return { node, others: nodes.filter((other) => other !== node).map((other) => ({ other, distance: hops.get(other) ?? apart })) };
  });
  // The method finds only a local best, so small graphs get several starts.
  const starts = Math.min(12, Math.ceil(4000 / nodes.length ** 2));
  const rounds = Math.min(100, Math.ceil(1e7 / nodes.length ** 2));
  let best = { stress: Infinity, points: [] as Point[] };
  for (let start = 0; start < starts; start++) {
    nodes.forEach((node, i) => Object.assign(node, { x: Math.cos(i * (2.4 + start)), y: Math.sin(i * (2.4 + start)) }));
    let stress = 0;
    for (let round = 0; round < rounds; round++) {
      stress = targets.reduce((sum, { node, others }) => sum + relax(node, others), 0);
    }
    if (stress < best.stress) best = { stress, points: nodes.map(({ x, y }) => ({ x, y })) };
  }
  nodes.forEach((node, i) => Object.assign(node, best.points[i]));
  turnLevel(nodes);
}

/** Pushes apart the nodes that cover one another, each two by the shorter way. */
export function separate<Node extends Point>(nodes: Node[], sizeOf: (node: Node) => Size): void {
  const gap = 10;
  const pairs = nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => [a, b] as const));
  for (let round = 0; round < 50; round++) {
    for (const [a, b] of pairs) {
      const across = (sizeOf(a).width + sizeOf(b).width) / 2 + gap - Math.abs(a.x - b.x);
      const down = (sizeOf(a).height + sizeOf(b).height) / 2 + gap - Math.abs(a.y - b.y);
      const axis = across < down ? "x" : "y";
      const push = (Math.max(0, Math.min(across, down)) / 2) * (a[axis] < b[axis] ? -1 : 1);
      a[axis] += push;
      b[axis] -= push;
    }
  }
}

function hopsFrom<Node>(source: Node, neighbours: Map<Node, Node[]>): Map<Node, number> {
  const hops = new Map([[source, 0]]);
  for (const [node, count] of hops) {
    for (const next of neighbours.get(node) ?? []) {
      if (!hops.has(next)) hops.set(next, count + 1);
    }
  }
  return hops;
}

/** Moves a node to where the others would have it, and returns the stress that it was under. */
function relax(node: Point, others: { other: Point; distance: number }[]): number {
  let [x, y, total, stress] = [0, 0, 0, 0];
  for (const { other, distance } of others) {
    const [dx, dy, weight] = [node.x - other.x, node.y - other.y, 1 / (distance * distance)];
    const now = Math.sqrt(dx * dx + dy * dy) || 1;
    x += weight * (other.x + (distance * dx) / now);
    y += weight * (other.y + (distance * dy) / now);
    total += weight;
    stress += weight * (now - distance) ** 2;
  }
  if (total > 0) [node.x, node.y] = [x / total, y / total];
  return stress;
}

/** Turns the picture so that its longest axis lies across the page. */
function turnLevel(points: Point[]): void {
  const mean = (of: (point: Point) => number) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - cx) * (y - cy));
  const angle = Math.atan2(2 * covariance, mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const point of points) {
    [point.x, point.y] = [point.x * cos + point.y * sin, point.y * cos - point.x * sin];
  }
}
