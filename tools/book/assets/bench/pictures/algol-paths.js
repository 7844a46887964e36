// The ALGOL machine's data paths. Only the places of the boxes are set here: the wires are those that the frame lists.
import { svg } from "../../dom.js";
import { legend } from "./parts.js";
import { Board } from "./wiring.js";

const square = 10; // px
const [unitWidth, unitHeight, gutter] = [36, 22, 3];

/** Each box is [x, y, width] within its unit, and a label if it is not a register. */
const units = {
  "Flow control": {
    D: [1, 3, 4], states: [8, 3, 6, "state stack"], fixed: [18, 3, 7, "fixed memory"], A: [28, 3, 7],
    "H.S": [1, 10, 10], A1: [14, 10, 10], A2: [27, 10, 8],
    C: [6, 17, 11], P: [22, 17, 4], N: [30, 17, 5],
  },
  "Main memory": {
    Q: [1, 3, 8], program: [13, 3, 8, "program memory"], devices: [28, 3, 7, "input, output"],
    M: [7, 10, 5], data: [17, 10, 7, "data memory"],
    O: [4, 17, 5], U: [14, 17, 5], V: [25, 17, 10],
  },
  "Identifier memory": {
    I: [1, 3, 4], J: [9, 3, 4], L: [17, 3, 18],
    H: [4, 10, 5], FF2: [21, 10, 4],
    identifiers: [1, 17, 9, "identifier memory"], K: [15, 17, 20],
  },
  Arithmetic: {
    FF1: [9, 3, 5], E: [24, 3, 11],
    X: [1, 10, 7], circuit: [13, 10, 6, "circuit"], F: [24, 10, 11],
    G: [13, 17, 5], operands: [25, 17, 9, "operand stack"],
  },
};

const nameOf = ({ From, To, Test }) => `${From} ${Test ? "?" : "→"} ${To}`;

/** The units in one or two columns, and their wires, each of which is routed once. */
class Plan {
  frames = [];
  boxes = new Map();
  #board;
  #courses = new Map();

  constructor(columns, wires) {
    Object.entries(units).forEach(([title, parts], i) => {
      const [left, top] = [1 + (i % columns) * (unitWidth + gutter), 1 + Math.floor(i / columns) * (unitHeight + 2)];
      this.frames.push({ title, x: left, y: top, w: Math.ceil(0.65 * title.length) + 1, h: 1 });
      for (const [name, [x, y, w, label]] of Object.entries(parts)) this.boxes.set(name, { name, x: left + x, y: top + y, w, h: 3, label });
    });
    this.width = columns * (unitWidth + gutter) - gutter + 2;
    this.height = (4 / columns) * (unitHeight + 2);
    this.#board = new Board(this.width, this.height, [...this.boxes.values(), ...this.frames]);
    const span = ({ From, To }) => (From === "B" ? 0 : Math.hypot(this.boxes.get(From).x - this.boxes.get(To).x, this.boxes.get(From).y - this.boxes.get(To).y));
    for (const wire of wires.toSorted((a, b) => span(a) - span(b))) this.course(wire, "lay");
  }

  /** A constant enters at a box's top left corner, and a register that feeds itself has a loop at its top right. */
  course(wire, how = "route") {
    const [from, to] = [this.boxes.get(wire.From), this.boxes.get(wire.To)];
    if (wire.From === "B") return `M${to.x * square - 8} ${to.y * square - 8}l8 8`;
    if (from === to) return `M${(to.x + to.w) * square - 6} ${to.y * square}c0 -14 22 -6 6 7`;
    if (!this.#courses.has(nameOf(wire))) {
      this.#courses.set(nameOf(wire), `M${this.#board[how](from, to).map(([x, y]) => `${x * square} ${y * square}`).join("L")}`);
    }
    return this.#courses.get(nameOf(wire));
  }
}

/** A condition is drawn only while it is tested, unless it is a flip-flop's, which has little else. */
const isAlwaysDrawn = ({ From, To, Test }) => !Test || From.startsWith("FF") || To.startsWith("FF");

const plans = new Map();

function box({ name, x, y, w, h, label }, view) {
  const { Text: text = "", Changed: changed } = view.Registers[name] ?? {};
  const [width, used] = [w * square, view.Used?.some(({ From, To }) => From === name || To === name)];
  const line = (kind, words, baseline) =>
    svg(`text.${kind}`, { x: width / 2, y: baseline, textLength: kind === "value" && 7.3 * words.length > width - 4 && width - 4, lengthAdjust: "spacingAndGlyphs" }, words);
  const words = label?.split(" ");
  return svg("g", { transform: `translate(${x * square} ${y * square})`, class: { part: label, used, changed: used && changed }, "data-box": name, "data-register": !label && name, role: !label && "img", "aria-label": !label && `${name}: ${text}` },
    svg("rect", { width, height: h * square, rx: name === "circuit" ? 15 : 3 }),
    label ? words.map((word, i) => line("label", word, 25 - 6 * words.length + 12 * i)) : [line("name", name, 11), line("value", text, 25)]);
}

export function dataPaths(view, room) {
  const columns = room < 450 ? 1 : 2;
  if (!plans.has(columns)) plans.set(columns, new Plan(columns, view.Wires));
  const plan = plans.get(columns);
  const known = new Set(view.Wires.map(nameOf));
  const isExtra = (path) => !known.has(nameOf(path));
  const wire = (path, used) => svg("path.wire", { d: plan.course(path), class: { used, test: path.Test, extra: isExtra(path) }, "data-path": nameOf(path) });
  const arrow = (id, size) =>
    svg("marker", { id, viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: size, markerHeight: size, markerUnits: "userSpaceOnUse", orient: "auto" }, svg("path", { d: "M0 0L8 4L0 8z" }));
  const used = view.Used ?? [];
  return [
    svg("svg.paths", { viewBox: `0 0 ${plan.width * square} ${plan.height * square}`, width: plan.width * square, role: "group", "aria-label": `Paths in use: ${used.map(nameOf).join(", ") || "none"}` },
      arrow("wire", 5), arrow("wire-used", 8), arrow("wire-extra", 8),
      plan.frames.map(({ title, x, y }) => [
        svg("rect.unit", { x: x * square - 5, y: y * square - 5, width: (unitWidth + 1) * square, height: (unitHeight + 1) * square, rx: 7 }),
        svg("text.title", { x: x * square + 2, y: y * square + 9 }, title)]),
      view.Wires.filter(isAlwaysDrawn).map((path) => wire(path, false)),
      [...plan.boxes.values()].map((each) => box(each, view)),
      used.map((path) => wire(path, true))),
    legend([["trail", "a transfer; from a corner, a constant"], ["testing", "a condition"], ["unwired", "a path that Table 2 does not need"]]),
  ];
}
