// Divides a rectangle among tiles, each {width, height, grows}, and keeps them in their order. It knows nothing of the page.
// A plan is a tile, or {across, parts}: two plans, side by side or one above the other. It has the least width and height that will do.

/** The height, in rem, that a tile keeps for as long as it can when there is too little for all. */
const stub = 4.5;

function join(a, b, across) {
  const [width, height, least] = across
    ? [a.width + b.width, Math.max(a.height, b.height), Math.max(leastOf(a), leastOf(b))]
    : [Math.max(a.width, b.width), a.height + b.height, leastOf(a) + leastOf(b)];
  return { across, parts: [a, b], width, height, least, grows: a.grows || b.grows };
}

const leastOf = (plan) => plan.least ?? Math.min(plan.height, plan.grows ? stub : 2 * stub);

/** The plans for some tiles, less any that another betters in both width and height. */
function plansFor(tiles) {
  const known = new Map();
  function between(from, to) {
    if (to - from === 1) return [tiles[from]];
    const key = `${from} ${to}`;
    if (known.has(key)) return known.get(key);
    const all = [];
    for (let cut = from + 1; cut < to; cut++) {
      for (const a of between(from, cut)) for (const b of between(cut, to)) all.push(join(a, b, false), join(a, b, true));
    }
    const kept = [];
    for (const plan of all.sort((a, b) => a.width - b.width || a.height - b.height)) {
      if (!(kept.at(-1)?.height <= plan.height + 0.01)) kept.push(plan);
    }
    known.set(key, kept);
    return kept;
  }
  return between(0, tiles.length);
}

/** A plan that does not fit may be drawn this much smaller. Beyond that its tiles are cut short. */
export const leastZoom = 0.85;

/** By how much a plan could be magnified in a room. To be too wide is worse than to be too tall. */
export const fit = (plan, { width, height }) => Math.min(width / plan.width, height / plan.height) / (plan.width * leastZoom > width ? 4 : 1);

/** The plan that leaves its tiles most to spare. */
export const arrange = (tiles, room) => plansFor(tiles).reduce((best, plan) => (fit(plan, room) > fit(best, room) ? plan : best));

/** A plan of the same shape, for tiles whose sizes may have changed. */
export const remeasure = (plan) => (plan.parts ? join(...plan.parts.map(remeasure), plan.across) : plan);

/** The height that the upper of two plans gets. Room to spare goes to those that grow, and a lack is taken from those that can best bear it. */
function upperShare(a, b, height) {
  const spare = height - a.height - b.height;
  if (height < leastOf(a) + leastOf(b)) return (height * leastOf(a)) / (leastOf(a) + leastOf(b));
  const weight = (plan) => (spare < 0 ? plan.height - leastOf(plan) : plan.grows || !(a.grows || b.grows) ? plan.height : 0);
  return a.height + (spare * weight(a)) / (weight(a) + weight(b));
}

/** Lists each tile with its part of a rectangle. */
export function divide(plan, { x = 0, y = 0, width, height }) {
  if (!plan.parts) return [[plan, { x, y, width, height }]];
  const [a, b] = plan.parts;
  if (plan.across) {
    const left = (width * a.width) / plan.width;
    return [...divide(a, { x, y, width: left, height }), ...divide(b, { x: x + left, y, width: width - left, height })];
  }
  const upper = upperShare(a, b, height);
  return [...divide(a, { x, y, width, height: upper }), ...divide(b, { x, y: y + upper, width, height: height - upper })];
}
