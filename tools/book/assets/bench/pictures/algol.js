// The ALGOL machine: the formula, the micro-order, the data paths of the four units, the stacks and the memories.
import { h } from "../../dom.js";
import { dataPaths } from "./algol-paths.js";
import { cells, nothing, numbered, stack, table } from "./parts.js";

const areas = ["Flow control", "Identifier memory", "Main memory", "Arithmetic"];

const microOrder = ({ Order }) =>
  h("div.units", areas.map((unit, i) => {
    const area = Order?.Areas[i].trim();
    return h("div", h("small", unit), h("p.area", { class: { lit: area } }, area || "—"));
  }));

export function draw({ View: view }) {
  const { Order: order, Registers: registers } = view;
  const number = (name) => Number(registers[name]?.Text ?? -1);
  const identifiers = numbered(view.Identifiers);
  const data = numbered(view.Data);
  return [
    {
      title: "Program memory", note: "one byte to a symbol", annex: true, needs: [20, 8.5], grows: true, rank: "spare",
      body: cells(view.Program, { now: view.Address, pointers: { N: number("N"), M: number("M") } }),
    },
    {
      title: "Formula", note: "a state and a symbol select what is done next", annex: true, needs: [26, 4.75], rank: "chief",
      body: h("p.order", { class: { lit: view.Selected }, "data-file": view.Formula || false, "data-line": 1, "data-label": view.Formula }, h("span", view.Formula || nothing("none yet"))),
    },
    { title: "Micro-order", note: order && `${order.Label} · ${order.Part} · ${order.Mark}`, needs: [34, 7], body: microOrder(view) },
    { title: "Data paths", note: "those that the order used", needs: [34, 18], grows: true, body: (width) => dataPaths(view, width) },
    {
      title: "Stacks", annex: true, needs: [12, 9], grows: true, rank: "chief",
      body: h("div.side", h("div", h("small", "states"), stack(view.States)), h("div", h("small", "operands"), stack(view.Operands))),
    },
    {
      title: "Identifier memory", note: "H is lit", annex: true, needs: [17, 9], grows: true,
      body: table(["", "name", "level", "type", "address"], identifiers.map(([id, at]) => [at, id.Name, id.Level, id.Type, id.Address]), (i) => identifiers[i][1] === number("H")),
    },
    {
      title: "Data memory", note: "U is lit", needs: [16, 9], grows: true, rank: "spare",
      body: table(["", "word"], data.map(([word, at]) => [at, word]), (i) => data[i][1] === number("U")),
    },
  ];
}
