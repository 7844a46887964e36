// The graph of a Turing machine's states, in the order of its table: in one line if that fits, and otherwise winding down the panel.
import { svg } from "../../dom.js";
import { numbered } from "./parts.js";

const radius = 18;

const loop = ({ x, y }) => ({ path: `M${x - 8} ${y + 2 - radius}c-14 -34 30 -34 16 0`, x, y: y - radius - 27 });

/** In one line, edges that go forwards arch over the states, and those that go back pass under. */
function arch(from, to, pitch, clearance) {
  const [x0, x1] = [from * pitch, to * pitch];
  if (to === from + 1) return { path: `M${x0 + radius} 0H${x1 - radius}`, x: (x0 + x1) / 2 - 2, y: -7 };
  const side = to > from ? -1 : 1;
  const lean = -side * 6;
  const rise = side * (radius + 24 + (to > from ? clearance : 0) + 16 * Math.log2(Math.abs(to - from)));
  const y = side * (radius - 1);
  return { path: `M${x0 + lean} ${y}C${x0 + lean} ${rise} ${x1 - lean} ${rise} ${x1 - lean} ${y}`, x: (x0 + x1) / 2, y: (y + 3 * rise) / 4 + 4 };
}

/** In several lines, an edge bows to its left, so that the way back is another curve. */
function bow(a, b, pitch, straight) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  if (a.y === b.y && length > 2 * pitch) { // it must rise steeply, to clear the states between
    const side = Math.sign(a.x - b.x);
    const [y, rise] = [a.y + side * (radius - 1), a.y + side * (30 + 7 * Math.log2(length / 16))];
    return { path: `M${a.x - side * 6} ${y}C${a.x - side * 6} ${rise} ${b.x + side * 6} ${rise} ${b.x + side * 6} ${y}`, x: (a.x + b.x) / 2, y: (y + 3 * rise) / 4 + 4 };
  }
  const bend = straight ? 0 : Math.min(0.3 * length + 14, 76) / length;
  const via = { x: (a.x + b.x) / 2 + (b.y - a.y) * bend, y: (a.y + b.y) / 2 - (b.x - a.x) * bend };
  const rim = ({ x, y }) => {
    const part = radius / Math.hypot(via.x - x, via.y - y);
    return `${x + (via.x - x) * part} ${y + (via.y - y) * part}`;
  };
  const lift = straight && a.y === b.y ? -7 : 4;
  return { path: `M${rim(a)}Q${via.x} ${via.y} ${rim(b)}`, x: (a.x + b.x + 2 * via.x) / 4, y: (a.y + b.y + 2 * via.y) / 4 + lift };
}

/** An edge to a state that the frame does not carry ends in that state's row. */
const stub = ({ x, y }, nth) => ({ path: `M${x} ${y + radius}v10`, x, y: y + radius + 21 + 12 * nth });

export function graph(view, room) {
  const states = numbered(view.Graph);
  const first = view.Graph.First;
  const links = states.flatMap(([state, from]) => (state.Edges ?? []).map((edge) => ({ ...edge, from })));
  const isAway = ({ To }) => To < first || To >= first + states.length;
  // A label between two neighbours sets their distance, and an arch must clear the loops under it.
  const pitch = 2 * radius + 18 + 7 * Math.min(Math.max(2, ...links.map(({ from, To, Label }) => (To === from + 1 ? Label.length : 0))), 14);
  const clearance = (low, high) => (links.some(({ from, To }) => from === To && low < from && from < high) ? 28 : 0);
  const smallest = 0.8;
  const columns = Math.min(states.length, Math.max(Math.floor(room / smallest / pitch), 2));
  const winding = columns < states.length;
  const place = (row) => {
    const [line, column] = [Math.floor((row - first) / columns), (row - first) % columns];
    return { x: (line % 2 ? columns - 1 - column : column) * pitch, y: line * 92 };
  };
  const course = (link) => {
    const { from, To } = link;
    if (isAway(link)) return stub(place(from), links.filter((other) => other.from === from && isAway(other)).indexOf(link));
    if (To === from) return loop(place(from));
    return winding ? bow(place(from), place(To), pitch, To === from + 1) : arch(from - first, To - first, pitch, clearance(from, To));
  };
  const edges = links.map((link) => {
    const taken = link.from === view.Previous && link.To === view.State;
    const far = winding && !taken && link.from !== view.State && Math.abs(link.To - link.from) > 2;
    return { ...course(link), label: link.Label + (isAway(link) ? ` → ${link.To}` : ""), class: { taken, far } };
  });
  const left = Math.min(-pitch / 2, ...edges.map(({ x, label }) => x - 3.5 * label.length - 4));
  const width = Math.max((columns - 0.5) * pitch, ...edges.map(({ x, label }) => x + 3.5 * label.length + 4)) - left;
  const top = Math.min(-radius, ...edges.map(({ y }) => y)) - 18;
  const height = Math.max(place(first + states.length - 1).y + radius + 14, ...edges.map(({ y }) => y)) + 10 - top;
  const arrow = (id) =>
    svg("marker", { id, viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse", orient: "auto" },
      svg("path", { d: "M0 0L8 4L0 8z" }));
  /** A long name is set smaller, and then squeezed, to stay inside its circle. */
  const name = (text, y, small) =>
    svg("text", { y, class: { name: small && y < 0, long: text.length > 4 }, textLength: text.length > 6 && 2 * radius - 4, lengthAdjust: "spacingAndGlyphs" }, text);
  return svg("svg.graph", { viewBox: `${left} ${top} ${width} ${height}`, width: width * (width * 1.3 < room ? 1.3 : 1), role: "img", "aria-label": "The graph of states" },
    arrow("arrow"), arrow("arrow-taken"),
    edges.map((edge) => svg("path.edge", { d: edge.path, class: edge.class })),
    states.map(([state, row]) =>
      svg("g", {
        transform: `translate(${place(row).x} ${place(row).y})`, class: { now: row === view.State },
        "data-file": "the graph", "data-line": row + 1, "data-label": `state ${state.Name}`,
      },
        svg("title", state.Name), svg("circle", { r: radius }), state.Halts && svg("circle", { r: radius - 3 }),
        state.Action ? [name(state.Name, -4, true), name(state.Action, 10)] : name(state.Name, 4))),
    edges.map((edge) => svg("text.on", { x: edge.x, y: edge.y, class: edge.class }, edge.label)));
}
