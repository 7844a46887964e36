// The Turing machine: its tape, its graph of states, and its run as a diagram of space and time.
import { h, svg } from "../../dom.js";
import { legend } from "./parts.js";
import { drawings } from "./turing-drawings.js";
import { graph, page } from "./turing-graph.js";

const inks = 6;
const ink = (view, symbol) => (symbol === "_" ? "blank" : `ink${(view.Symbols.indexOf(symbol) - 1) % inks}`);

function tape(view) {
  const state = view.Graph.Items[view.State - view.Graph.First].Name;
  return h("div.tape", [...view.Tape].map((symbol, i) => {
    const cell = view.First + i;
    return h("div", { class: { head: cell === view.Head } },
      h("small", { "data-register": cell === view.Head && "head" }, cell % 5 === 0 || cell === view.Head ? `${cell}`.replace("-", "−") : ""),
      h(`span.${ink(view, symbol)}`, symbol === "_" ? "" : symbol),
      cell === view.Head && h("b", { "data-register": "state" }, state));
  }));
}

function spaceTime(view) {
  const rows = view.History;
  const left = Math.min(...rows.flatMap((row) => [row.Origin, row.Head])) - 1;
  const right = Math.max(...rows.flatMap((row) => [row.Origin + row.Cells.length * row.Stride, row.Head + 1])) + 1;
  const width = Math.max(right - left, 24);
  const start = Math.floor((left + right - width) / 2);
  const height = Math.max(rows.length, 20);
  const paths = new Map();
  rows.forEach((row, y) => {
    for (const { 0: run, index } of row.Cells.matchAll(/([^_])\1*/g)) {
      const length = run.length * row.Stride;
      paths.set(run[0], `${paths.get(run[0]) ?? ""}M${row.Origin + index * row.Stride} ${y}h${length}v1h${-length}z`);
    }
  });
  return [
    svg("svg.spacetime", { viewBox: `${start} 0 ${width} ${height}`, preserveAspectRatio: "none", role: "img", "aria-label": "The tape at each step" },
      [...paths].map(([symbol, d]) => svg(`path.${ink(view, symbol)}`, { d })),
      svg("polyline", { points: rows.map((row, y) => `${row.Head + 0.5},${y + 0.5}`).join(" "), class: { faint: rows[1]?.Step > 8 } }),
      svg("path.spot", { d: `M${view.Head + 0.5} ${rows.length - 0.5}h0` })),
    legend([...[...view.Symbols.slice(1)].map((symbol) => [ink(view, symbol), symbol]), ["trail", "the head"]]),
  ];
}

export function draw({ View: view }) {
  const every = view.History[1]?.Step ?? 1;
  const [first, end] = page(view);
  const part = end - first < view.States ? `rows ${first} to ${end - 1} of ${view.States.toLocaleString("en")}; ` : "";
  return [
    ...drawings(view),
    { title: "Tape", needs: [24, 7.75], rank: "chief", body: tape(view) },
    { title: "States", note: `${part}an arrow bears the symbols that choose it; □ is the blank`, needs: end - first > 10 ? [40, 21] : [32, 14], grows: true, rank: "chief", body: (width) => graph(view, width) },
    { title: "Space and time", note: `the tape, downwards from the start, at ${every > 1 ? `every ${every.toLocaleString("en")} steps` : "each step"}`, needs: [16, 10], grows: true, rank: "spare", body: spaceTime(view) },
  ];
}
