// COL: the row or statement in hand, the pushdowns, the M-structure, the f-stack and the code.
import { h } from "../../dom.js";
import { cells, nothing, numbered, register, table } from "./parts.js";

const phases = { parsing: "Parser", translating: "Translator", running: "Pseudo-code" };

function inHand(view) {
  const track = h("p.stages", Object.entries(phases).map(([phase, name]) => h("span", { class: { lit: phase === view.Phase } }, name)));
  if (!view.Phase) return [track, h("div.hand", nothing("Step, and the processor starts."))];
  if (view.Phase !== "parsing") {
    return [track, h("div.hand", h("p.order", h("small", `${view.Label}:`), view.Text, view.Verdict && h(`b.${view.Verdict}`, view.Verdict)))];
  }
  const { Test: test, IfTrue: ifTrue, IfFalse: ifFalse } = view.Row;
  const field = (name, text, lit) => h("div", { class: { lit } }, h("small", name), text || "—");
  return [track, h("div.hand.fields",
    field("row", view.Label), field("test", test, !view.Verdict),
    field("if true", ifTrue, view.Verdict === "true"), field("if false", ifFalse, view.Verdict === "false"))];
}

const pushdown = (name, { Head, Tail }) => h("div.pushdown", register(name, Head), (Tail ?? []).map((value) => h("span.saved", value)));
/** STP and MP point into the description, so they are shown by its labels. */
const labelled = (name, labels, none) => {
  const [head, ...tail] = (labels ?? []).map((label) => label || none);
  return pushdown(name, { Head: head ?? none, Tail: tail });
};
const entry = ({ Name, Type, Address }) => `${Name} · ${Type} · ${Address}`;

function compiling(view) {
  const pointers = view.Translating ? { H: view.H, R: view.R, T: view.T } : { OP: view.OP.Head };
  return [
    {
      title: "M-structure", note: "what the parser writes and the translator obeys", needs: [26, 9], grows: true, rank: "chief",
      body: h("div.roomy", cells(view.Structure, { pointers, now: pointers.R ?? pointers.OP, style: (text) => ({ routine: text.startsWith("[") }) })),
    },
    {
      title: "Parser", note: "each head, then its tail", needs: [17, 9.75], rank: "chief",
      body: [pushdown("IP", view.IP), pushdown("OP", view.OP), labelled("STP", view.Rows, "outside"),
        h("div.registers", register("INPUT", view.Input), register("RF", view.RF ? "on" : "off"))],
    },
    {
      title: "Translator", needs: [20, 9.75],
      body: [labelled("MP", view.Routines, "none"), h("div.registers", pushdown("m", view.M), pushdown("j", view.J)),
        h("div.registers", register("Q", view.Q), register("b", view.B), register("c", view.C), register("CODE", view.CODE)),
        h("div.registers", register("f", entry(view.F)), register("W", entry(view.W)))],
    },
    {
      title: "f-stack", note: "newest first", needs: [16, 6], grows: true,
      body: table(["row", "name", "type", "address"], (view.FStack ?? []).map((e, row) => [row, e.Name, e.Type, e.Address])),
    },
  ];
}

export function draw({ View: view }) {
  const code = numbered(view.Code);
  const running = view.Phase === "running";
  const listing = table(null, code.map(([text]) => [text]), (i) => code[i][1] === (running ? view.PC : code.at(-1)[1]));
  const memory = { title: "Memory", note: "variables and temporaries, by address", needs: [26, 9], grows: true, rank: "chief", body: cells({ First: 0, Items: view.Memory }) };
  return [
    { title: "In hand", needs: [30, 8.25], rank: "chief", body: inHand(view) },
    ...(running ? [memory] : view.Phase ? compiling(view) : []),
    { ...(running ? { title: "Code, running", note: "the next instruction is lit" } : { title: "Code" }), needs: [13, 8], grows: true, rank: "chief", body: listing },
  ];
}
