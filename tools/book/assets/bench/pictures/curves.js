// Draws the edges between round nodes that have their places, and finds room for their labels. All is in px.
// Each edge and each label takes the best of a few candidates, given what is there already.

export const radius = 25;
export const letter = { width: 10.3, height: 19 }; // of a label

const mesh = 8;
const spot = ({ x, y }) => Math.round(x / mesh) * 4096 + Math.round(y / mesh);
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const polar = ({ x, y }, angle, length) => ({ x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) });
const bearing = (a, b) => Math.atan2(b.y - a.y, b.x - a.x);
const cheapest = (candidates) => candidates.reduce((best, each) => (each.cost < best.cost ? each : best));

/** What a candidate pays for running into a node or a label. Anything less is only ugly. */
const clash = 1000;

/** A cubic Bézier curve, with points along it. */
function curve(...controls) {
  const steps = Math.ceil((distance(controls[0], controls[1]) + distance(controls[1], controls[2]) + distance(controls[2], controls[3])) / 5) + 1;
  const points = Array.from({ length: steps + 1 }, (_, i) => {
    const [t, u] = [i / steps, 1 - i / steps];
    const mix = (axis) => [u ** 3, 3 * u * u * t, 3 * u * t * t, t ** 3].reduce((sum, weight, k) => sum + weight * controls[k][axis], 0);
    return { x: mix("x"), y: mix("y") };
  });
  const [start, ...rest] = controls.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return { points, path: `M${start}C${rest.join(" ")}` };
}

const compass = [-2, -1, -3, 2, 1, 3, 0, 4].map((eighth) => (eighth * Math.PI) / 4);

/** An edge leaves and arrives at an angle to the straight way. One with a way back always bends, to leave room for it. */
function bows(a, b, hasReverse) {
  const [way, reach] = [bearing(a, b), Math.min(Math.max((distance(a, b) - 2 * radius) / 3, 8), 90)];
  const bends = [0, -0.3, 0.3, -0.55, 0.55, -0.8, 0.8, -1.1, 1.1];
  return bends.flatMap((out) => bends.map((back) => ({
    cost: 12 * (Math.abs(out) + Math.abs(back) + Math.abs(out - back)) + (hasReverse && (out >= 0 || back >= 0) ? 30 : 0),
    controls: [polar(a, way + out, radius), polar(a, way + out, radius + reach), polar(b, way + Math.PI - back, radius + reach), polar(b, way + Math.PI - back, radius)],
  }))).sort((p, q) => p.cost - q.cost);
}

const loops = (a) => compass.map((way, cost) => ({
  cost, controls: [polar(a, way - 0.4, radius), polar(a, way - 0.5, radius + 36), polar(a, way + 0.5, radius + 36), polar(a, way + 0.4, radius)],
}));

const stubs = (a) => compass.map((way, cost) => ({ cost, controls: [0, 7, 14, 22].map((length) => polar(a, way, radius + length)) }));

class Sheet {
  #nodes;
  #inked = new Map(); // the edges that pass each spot
  #labels = [];
  clashes = 0;

  constructor(nodes) {
    this.#nodes = nodes;
  }

  /** The candidates come cheapest first, so the search stops at one that cannot win. */
  lay(edge, candidates) {
    const others = this.#nodes.filter((_, node) => node !== edge.from && node !== edge.to);
    let best = { cost: Infinity };
    for (const { cost, controls } of candidates) {
      if (cost >= best.cost) break;
      const drawn = { ...curve(...controls), cost };
      for (const point of drawn.points) {
        if (this.#inked.has(spot(point))) drawn.cost += 8;
        if (others.some(({ x, y }) => (x - point.x) ** 2 + (y - point.y) ** 2 < (radius + 7) ** 2)) drawn.cost += clash;
      }
      best = cheapest([best, drawn]);
    }
    if (best.cost > clash / 2) this.clashes++;
    const spots = best.points.flatMap(({ x, y }) => [-3, 3].flatMap((dx) => [-3, 3].map((dy) => spot({ x: x + dx, y: y + dy }))));
    for (const each of new Set(spots)) this.#inked.set(each, [...(this.#inked.get(each) ?? []), edge]);
    return best;
  }

  #crowding(box, edge) {
    const apart = (other, axis, size) => Math.abs(box[axis] - other[axis]) - (box[size] + (other[size] ?? 0)) / 2;
    const onNode = (node) => Math.hypot(Math.max(apart(node, "x", "w"), 0), Math.max(apart(node, "y", "h"), 0)) < radius + 1;
    let cost = clash * (this.#nodes.filter(onNode).length + this.#labels.filter((other) => apart(other, "x", "w") < 4 && apart(other, "y", "h") < 1).length);
    for (let x = box.x - box.w / 2 - 2; x <= box.x + box.w / 2 + 2; x += mesh / 2) {
      for (let y = box.y - box.h / 2; y <= box.y + box.h / 2; y += mesh / 2) {
        if (this.#inked.get(spot({ x, y }))?.some((other) => other !== edge)) cost += 3;
      }
    }
    return cost;
  }

  /** A label stands on its edge if that leaves both ends in sight, and otherwise beside it, or at the tip of a stub. */
  label(edge, points) {
    const [w, h] = [letter.width * Math.max(...edge.lines.map((line) => line.length)), letter.height * edge.lines.length];
    const beside = (point, way, cost) => {
      const box = { ...polar(point, way, 3 + (Math.abs(Math.cos(way)) * w + Math.abs(Math.sin(way)) * h) / 2), w, h };
      return { ...box, cost: cost + this.#crowding(box, edge) };
    };
    const candidates = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].flatMap((part, cost) => {
      const i = Math.floor(part * (points.length - 1));
      const way = bearing(points[i], points[i + 1]);
      return [-1, 1].map((side) => beside(points[i], way + (side * Math.PI) / 2, cost + (side * Math.cos(way) > 0 ? 0.5 : 0)));
    });
    for (const [cost, part] of [0.45, 0.35, 0.55, 0.25].entries()) {
      const box = { ...points[Math.floor(part * points.length)], w, h };
      const clears = ({ x, y }, margin) => Math.abs(x - box.x) > w / 2 + margin || Math.abs(y - box.y) > h / 2 + margin;
      if (edge.to !== edge.from && clears(points[0], 6) && clears(points.at(-1), 13)) candidates.push({ ...box, cost: cost - 12 + this.#crowding(box, edge) });
    }
    if (edge.to === undefined) candidates.push(beside(points.at(-1), bearing(points[0], points.at(-1)), -5));
    const best = cheapest(candidates);
    if (best.cost > clash / 2) this.clashes++;
    this.#labels.push(best);
    return best;
  }
}

/**
 * An edge is {from, to, lines}, with no `to` if it leads off the drawing. Each comes back with its path, its points, and
 * the box of its label. The clashes are the edges and the labels for which there was no room.
 */
export function connect(nodes, edges) {
  const sheet = new Sheet(nodes);
  const joins = (edge) => edge.to !== undefined && edge.to !== edge.from;
  const order = (edge) => (joins(edge) ? distance(nodes[edge.from], nodes[edge.to]) : 1e6);
  const laid = edges.toSorted((a, b) => order(a) - order(b)).map((edge) => {
    const a = nodes[edge.from];
    const hasReverse = edges.some(({ from, to }) => from === edge.to && to === edge.from);
    return { edge, ...sheet.lay(edge, joins(edge) ? bows(a, nodes[edge.to], hasReverse) : edge.to === undefined ? stubs(a) : loops(a)) };
  });
  const drawn = laid.map(({ edge, path, points }) => ({ ...edge, path, points, box: edge.lines.length > 0 && sheet.label(edge, points) }));
  return { edges: drawn, clashes: sheet.clashes };
}
