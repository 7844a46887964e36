// The graph of a Turing machine's states, folded to the shape of its panel.
import { svg } from "../../dom.js";
import { connect, letter, radius } from "./curves.js";
import { place } from "./placing.js";

/** The most states that can be read at once. A longer table is drawn a page at a time. */
const pageSize = 48;

/** The rows of the page that has the present state: the first, and one past the last. */
export function page({ State, States }) {
  const size = Math.ceil(States / Math.ceil(States / pageSize));
  const first = State - (State % size);
  return [first, Math.min(first + size, States)];
}

/** Bare symbols stand in one line, and a long list of them that takes all the rest is “else”. Rules have a line each, or share four. */
function linesOf({ Label }, state, symbols) {
  const items = Label.replaceAll("_", "□").split(" ").filter(Boolean);
  if (items.some((item) => item.length > 1)) {
    const each = Math.ceil(items.length / 4);
    return Array.from({ length: Math.ceil(items.length / each) }, (_, i) => items.slice(i * each, (i + 1) * each).join(" "));
  }
  const isComplete = state.Edges.reduce((sum, edge) => sum + edge.Label.split(" ").length, 0) === symbols.length;
  if (items.length > 2 && 2 * items.length > symbols.length && isComplete) return ["else"];
  return items.length ? [items.join(" ")] : [];
}

/** Places the states, and then spreads them out until nothing is in the way of an edge or a label. */
function lay(count, edges, isNarrow) {
  const joining = edges.filter(({ from, to }) => to !== undefined && to !== from);
  const links = [...new Map(joining.map(({ from, to }) => [`${Math.min(from, to)} ${Math.max(from, to)}`, [from, to]])).values()];
  const room = Math.ceil(1.3 * count);
  const rows = isNarrow ? Math.ceil(room / 4) : Math.max(Math.round(Math.sqrt(room / 2.2)), count > 3 ? 2 : 1);
  const cells = place(count, links, isNarrow ? Math.min(count, 4) : Math.ceil(room / rows), rows);
  const longest = Math.max(2, ...joining.flatMap(({ lines }) => lines.map((line) => line.length)));
  const pitch = { x: 2 * radius + 16 + letter.width * Math.min(longest, 12), y: 2 * radius + 34 };
  const spreads = edges.length > 200 ? [2] : [1, 1.15, 1.3, 1.6, 2];
  for (const spread of spreads) {
    const nodes = cells.map(({ x, y }) => ({ x: x * pitch.x * spread, y: y * pitch.y * spread }));
    const drawing = connect(nodes, edges);
    if (!drawing.clashes || spread === spreads.at(-1)) return { nodes, edges: drawing.edges, frame: frameOf(nodes, drawing.edges) };
  }
}

/** The viewBox. */
function frameOf(nodes, edges) {
  const boxes = [...nodes.map((node) => ({ ...node, w: 2 * radius, h: 2 * radius })), ...edges.flatMap(({ points, box }) => [...points, ...(box ? [box] : [])])];
  const span = (axis, size) => {
    const [low, high] = [-1, 1].map((side) => side * boxes.reduce((most, box) => Math.max(most, side * box[axis] + (box[size] ?? 0) / 2 + 5), -Infinity));
    return [Math.floor(low), Math.ceil(high - low)];
  };
  const [[left, width], [top, height]] = [span("x", "w"), span("y", "h")];
  return { left, top, width, height };
}

const laid = new Map();

function layoutOf(states, first, symbols, isNarrow) {
  const edges = states.flatMap((state, from) => (state.Edges ?? []).map((edge) => {
    const lines = linesOf(edge, state, symbols);
    const isAway = edge.To < first || edge.To >= first + states.length;
    return isAway ? { from, lines: [...lines, `row ${edge.To}`] } : { from, to: edge.To - first, lines };
  }));
  const key = JSON.stringify([states.length, edges, isNarrow]);
  if (laid.size > 50) laid.clear();
  if (!laid.has(key)) laid.set(key, lay(states.length, edges, isNarrow));
  return laid.get(key);
}

const arrow = (id, size) =>
  svg("marker", { id, viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: size, markerHeight: size, markerUnits: "userSpaceOnUse", orient: "auto" },
    svg("path", { d: "M0 0L8 4L0 8z" }));

/** A long name is set smaller, and then squeezed, to stay inside its circle. */
const word = (kind, text, y) =>
  svg(`text.${kind}`, { y, class: { long: text.length > 3 }, textLength: text.length > 5 && 2 * radius - 6, lengthAdjust: "spacingAndGlyphs" }, text);

export function graph(view, room) {
  const [first, end] = page(view);
  const states = view.Graph.Items.slice(first - view.Graph.First, end - view.Graph.First);
  const { nodes, edges, frame } = layoutOf(states, first, view.Symbols, room < 450);
  const look = ({ from, to }) => ({ taken: first + from === view.Previous && first + to === view.State, open: first + from === view.State });
  return svg("svg.graph", { viewBox: Object.values(frame).join(" "), width: 1.5 * frame.width, role: "img", "aria-label": "The graph of states" },
    arrow("arrow", 11), arrow("arrow-taken", 14),
    edges.map((edge) => svg("path.edge", { d: edge.path, class: look(edge) })),
    states.map((state, i) =>
      svg("g", {
        transform: `translate(${nodes[i].x} ${nodes[i].y})`, class: { now: first + i === view.State },
        "data-file": "the graph", "data-line": first + i + 1, "data-label": `state ${state.Name}`,
      },
        svg("title", state.Name), svg("circle", { r: radius }), state.Halts && svg("circle", { r: radius - 4 }),
        state.Action ? [word("name", state.Name, -5), word("action", state.Action, 15)] : word("action", state.Name, 6))),
    edges.filter(({ box }) => box).map(({ box: { x, y, w, h }, lines, ...edge }) => [
      svg("rect.under", { x: x - w / 2, y: y - h / 2, width: w, height: h }),
      lines.map((line, i) => svg("text.on", { x, y: y - h / 2 + letter.height * (i + 0.78), class: look(edge) }, line))]));
}
