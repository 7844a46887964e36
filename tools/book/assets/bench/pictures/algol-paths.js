// The ALGOL machine's data paths. Only the places of the boxes are set here: the wires are those that the frame lists.
// All of them at once would be a tangle, so only the order's own are drawn, and those of a box that the reader points at.
import { svg } from "../../dom.js";
import { legend } from "./parts.js";
import { Board } from "./wiring.js";

const square = 10; // px
const [unitHeight, boxHeight, gutter] = [18, 3, 2];

/** Each box is [x, row, width] within its unit, and a label if it is not a register. The units stand two to a line. */
const units = {
  "Flow control": {
    D: [1, 0, 5], states: [9, 0, 9, "state stack"], fixed: [20, 0, 11, "fixed memory"], A: [34, 0, 8],
    "H.S": [1, 1, 15], A1: [18, 1, 14], A2: [34, 1, 8],
    C: [5, 2, 16], P: [25, 2, 6], N: [34, 2, 8],
  },
  "Main memory": {
    Q: [1, 0, 9], program: [13, 0, 8, "program"], M: [24, 0, 7],
    O: [1, 1, 7], U: [11, 1, 7], data: [21, 1, 10, "data"],
    devices: [1, 2, 7, "in, out"], V: [10, 2, 13], W: [25, 2, 6],
  },
  "Identifier memory": {
    I: [1, 0, 6], J: [10, 0, 6], L: [19, 0, 23],
    H: [5, 1, 7], FF2: [27, 1, 7],
    identifiers: [1, 2, 15, "identifier memory"], K: [19, 2, 23],
  },
  Arithmetic: {
    FF1: [8, 0, 7], E: [19, 0, 12],
    X: [1, 1, 7], circuit: [10, 1, 6, "circuit"], F: [19, 1, 12],
    G: [9, 2, 6], operands: [19, 2, 12, "operand stack"],
  },
};
const unitWidths = [43, 32];

const nameOf = ({ From, To, Test }) => `${From} ${Test ? "?" : "→"} ${To}`;

/** The units in one or two columns. */
class Plan {
  frames = [];
  boxes = new Map();
  #courses = new Map();

  constructor(columns) {
    Object.entries(units).forEach(([title, parts], i) => {
      const [left, top] = [1 + (i % columns) * (unitWidths[0] + gutter), 1 + Math.floor(i / columns) * (unitHeight + 1)];
      this.frames.push({ title, x: left, y: top, w: Math.ceil(0.75 * title.length), h: 1, width: unitWidths[i % columns] });
      for (const [name, [x, row, w, label]] of Object.entries(parts)) this.boxes.set(name, { name, x: left + x, y: top + 2 + 6 * row, w, h: boxHeight, label });
    });
    this.width = unitWidths[0] + 2 + (columns - 1) * (unitWidths[1] + gutter);
    this.height = (4 / columns) * (unitHeight + 1) + 1;
  }

  /** Whether both ends of a wire are drawn. */
  has = ({ From, To }) => (From === "B" || this.boxes.has(From)) && this.boxes.has(To);

  /** The courses of some wires that are to be seen together, by name. The short ones choose first. */
  courses(wires) {
    const key = wires.map(nameOf).join();
    if (!this.#courses.has(key)) {
      const board = new Board(this.width, this.height, [...this.boxes.values(), ...this.frames]);
      const span = ({ From, To }) => (From === "B" ? 0 : Math.hypot(this.boxes.get(From).x - this.boxes.get(To).x, this.boxes.get(From).y - this.boxes.get(To).y));
      this.#courses.set(key, new Map(wires.toSorted((a, b) => span(a) - span(b)).map((wire) => [nameOf(wire), this.#course(wire, board)])));
    }
    return this.#courses.get(key);
  }

  /** A constant enters at a box's top left corner, and a register that feeds itself has a loop at its top right. */
  #course(wire, board) {
    const [from, to] = [this.boxes.get(wire.From), this.boxes.get(wire.To)];
    if (wire.From === "B") return `M${to.x * square - 13} ${to.y * square - 13}l13 13`;
    if (from === to) return `M${(to.x + to.w) * square - 14} ${to.y * square}c0 -26 40 -4 14 12`;
    return `M${board.lay(from, to).map(([x, y]) => `${x * square} ${y * square}`).join("L")}`;
  }
}

const plans = new Map();

/** A register has its name on the left, and its value in the rest, squeezed if it must be. */
function box({ name, x, y, w, h, label }, view, pointAt) {
  const { Text: text = "", Changed: changed } = view.Registers[name] ?? {};
  const [width, used] = [w * square, view.Used?.some(({ From, To }) => From === name || To === name)];
  const start = 10 + 11 * name.length;
  const room = width - start - 4;
  return svg("g", {
    transform: `translate(${x * square} ${y * square})`, class: { part: label, used, changed: used && changed },
    "data-box": name, "data-register": !label && name, role: !label && "img", "aria-label": !label && `${name}: ${text}`,
    pointerenter: () => pointAt(name), pointerleave: () => pointAt(),
  },
    svg("rect", { width, height: h * square, rx: name === "circuit" ? 15 : 4 }),
    label ? svg("text.label", { x: width / 2, y: 20 }, label) : [
      svg("text.name", { x: 5, y: 21 }, name),
      svg("text.value", { x: start + room / 2, y: 21, textLength: 10.3 * text.length > room && room, lengthAdjust: "spacingAndGlyphs" }, text)]);
}

const arrow = (id, size) =>
  svg("marker", { id, viewBox: "0 0 8 8", refX: 6.5, refY: 4, markerWidth: size, markerHeight: size, markerUnits: "userSpaceOnUse", orient: "auto" }, svg("path", { d: "M0 0L8 4L0 8z" }));

export function dataPaths(view, room) {
  const columns = room < 450 ? 1 : 2;
  if (!plans.has(columns)) plans.set(columns, new Plan(columns));
  const plan = plans.get(columns);
  const known = new Set(view.Wires.map(nameOf));
  const draw = (wires, used) => wires.map((wire) =>
    svg("path.wire", { d: plan.courses(wires).get(nameOf(wire)), class: { used, test: wire.Test, extra: !known.has(nameOf(wire)) }, "data-path": nameOf(wire) }));
  const idle = svg("g");
  const pointAt = (name) => idle.replaceChildren(...draw(view.Wires.filter((wire) => plan.has(wire) && !wire.Test && [wire.From, wire.To].includes(name)), false));
  const used = (view.Used ?? []).filter(plan.has);
  const picture = svg("svg.paths", { viewBox: `0 0 ${plan.width * square} ${plan.height * square}`, width: 1.5 * plan.width * square, role: "group", "aria-label": `Paths in use: ${used.map(nameOf).join(", ") || "none"}` },
    arrow("wire", 9), arrow("wire-used", 13), arrow("wire-extra", 13),
    plan.frames.map(({ title, x, y, width }) => [
      svg("rect.unit", { x: x * square - 5, y: y * square - 7, width: (width + 1) * square, height: (unitHeight + 0.4) * square, rx: 7 }),
      svg("text.title", { x: x * square + 14, y: y * square + 10 }, title)]),
    [...plan.boxes.values()].map((each) => box(each, view, pointAt)),
    idle, draw(used, true));
  return [picture, legend([["trail", "a transfer; from a corner, a constant"], ["testing", "a condition"], ["unwired", "not in Table 2"], ["blank", "point at a box for all its wires"]])];
}
