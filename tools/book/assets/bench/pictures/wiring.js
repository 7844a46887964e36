// Lays wires between boxes on a square grid. A box is {x, y, w, h} in squares, and a wire is a list of [x, y].

const ways = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/** What a wire pays for each square, and for what makes a drawing hard to follow. Wires from one box may share their way. */
const price = { shared: 1, square: 2, hugging: 3, crossing: 3, bend: 6, overlap: 40 };

export class Board {
  #width;
  #height;
  #inside = new Map(); // the box at each point that is in one or on its edge
  #laid = new Map(); // the box whose wire has each point, and each stretch between two

  constructor(width, height, boxes) {
    [this.#width, this.#height] = [width, height];
    for (const box of boxes) {
      for (let x = box.x; x <= box.x + box.w; x++) for (let y = box.y; y <= box.y + box.h; y++) this.#inside.set(this.#point(x, y), box);
    }
  }

  #point = (x, y) => y * (this.#width + 1) + x;
  #stretch = (a, b) => -(2 * Math.min(a, b) + (Math.abs(a - b) > 1 ? 1 : 2));

  /** The cheapest way from one box to another, by Dijkstra's method. */
  #route(from, to) {
    const isPort = (box, x, y) => (x > box.x && x < box.x + box.w) || (y > box.y && y < box.y + box.h);
    const queue = [[]]; // by cost
    const reached = new Set();
    for (let x = from.x; x <= from.x + from.w; x++) for (let y = from.y; y <= from.y + from.h; y++) if (isPort(from, x, y)) queue[0].push({ x, y });
    for (let cost = 0; cost < queue.length; cost++) {
      for (const at of queue[cost] ?? []) {
        const here = this.#point(at.x, at.y);
        if (this.#inside.get(here) === to) {
          const wire = [];
          for (let step = at; step; step = step.back) wire.unshift([step.x, step.y]);
          return wire;
        }
        if (reached.has(4 * here + at.way)) continue;
        if (at.back) reached.add(4 * here + at.way);
        ways.forEach(([dx, dy], way) => {
          const [x, y] = [at.x + dx, at.y + dy];
          const there = this.#point(x, y);
          const box = this.#inside.get(there);
          if (x < 1 || y < 1 || x >= this.#width || y >= this.#height || (box && (box !== to || !isPort(to, x, y)))) return;
          const [along, across] = [this.#laid.get(this.#stretch(here, there)), this.#laid.get(there)];
          const hugs = this.#inside.has(this.#point(x + dy, y + dx)) || this.#inside.has(this.#point(x - dy, y - dx));
          const toll = (along === from ? price.shared : price.square + (along ? price.overlap : 0) + (across && across !== from ? price.crossing : 0)) +
            (at.back && way !== at.way ? price.bend : 0) + (hugs && !box ? price.hugging : 0);
          (queue[cost + toll] ??= []).push({ x, y, way, back: at });
        });
      }
    }
    throw new Error("two boxes have no way between them");
  }

  /** Routes a wire, and makes later ones keep clear of it. */
  lay(from, to) {
    const wire = this.#route(from, to);
    const points = wire.map(([x, y]) => this.#point(x, y));
    points.forEach((point, i) => this.#laid.set(point, from).set(this.#stretch(point, points[i - 1] ?? points[1]), from));
    return wire;
  }
}
