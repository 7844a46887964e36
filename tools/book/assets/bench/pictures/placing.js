// Puts the nodes of a graph in the cells of a grid, so that straight edges between them are short, and miss the other nodes and each other.
// A layered drawing would make a chain of twenty states twenty layers long. A grid folds it to the shape of the panel.

/** What an edge pays, beyond its length in cells. */
const price = { through: 8, crossing: 6 };

/** The most comparisons that one graph may take, which bounds the wait for a dense one. */
const budget = 6e7;

/** Marsaglia's xorshift, so that a graph always comes out the same. */
function dice() {
  let x = 2463534242;
  return () => {
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    return (x >>> 0) / 2 ** 32;
  };
}

const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const cross = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
const between = (a, b, p) => (p.x - a.x) * (p.x - b.x) + (p.y - a.y) * (p.y - b.y) < 0;

/** Gives {x, y} for each node, by simulated annealing. A link is a pair of nodes. Node 0 is drawn towards the top left. */
export function place(count, links, columns, rows) {
  const cells = Array.from({ length: columns * rows }, (_, i) => {
    const y = Math.floor(i / columns);
    return { x: y % 2 ? columns - 1 - (i % columns) : i % columns, y, node: i < count ? i : undefined };
  });
  const at = cells.slice(0, count);
  const touching = at.map((_, node) => links.filter((link) => link.includes(node)));

  function costOf(link) {
    const [a, b] = [at[link[0]], at[link[1]]];
    const length = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    let cost = length;
    if (length > 1.5) for (const p of at) if (between(a, b, p) && Math.abs(turn(a, b, p)) < 0.4 * length) cost += price.through;
    for (const other of links) if (cross(a, b, at[other[0]], at[other[1]])) cost += price.crossing;
    return cost;
  }
  const total = () => links.reduce((sum, link) => sum + costOf(link), 0.7 * (at[0].x + at[0].y));

  /** The part of the total that a node has a hand in, roughly: its own edges, and those that it stands on. */
  function share(node) {
    if (node === undefined) return 0;
    const p = at[node];
    let cost = node === 0 ? 0.7 * (p.x + p.y) : 0;
    for (const link of touching[node]) cost += costOf(link);
    for (const [from, to] of links) if (between(at[from], at[to], p) && Math.abs(turn(at[from], at[to], p)) < 1.1) cost += price.through;
    return cost;
  }
  function swap(a, b) {
    [a.node, b.node] = [b.node, a.node];
    for (const cell of [a, b]) if (cell.node !== undefined) at[cell.node] = cell;
  }

  const roll = dice();
  const pick = (list) => list[Math.floor(roll() * list.length)];
  const tries = 6;
  const moves = Math.min(500 * count, budget / tries / (1 + (8 * links.length * (count + links.length)) / count));
  let best = { cost: total(), at: [...at] };
  for (let round = 0; round < tries; round++) {
    for (let move = 0; move < moves; move++) {
      const heat = 2.5 * 0.05 ** (move / moves);
      const a = pick(at);
      const near = at[pick(pick(touching[a.node]) ?? [a.node])];
      const b = roll() < 0.2 ? pick(cells) : pick(cells.filter(({ x, y }) => Math.abs(x - near.x) < 2 && Math.abs(y - near.y) < 2));
      const before = share(a.node) + share(b.node);
      swap(a, b);
      if (roll() > Math.exp((before - share(a.node) - share(b.node)) / heat)) swap(a, b);
    }
    if (total() < best.cost) best = { cost: total(), at: [...at] };
  }
  return best.at.map(({ x, y }) => ({ x, y }));
}
