// APL: the statement, the two stacks of the scans, the quadruples, the execution stack and the map of core.
import { h } from "../../dom.js";
import { bar, legend, numbered, register, stack, table } from "./parts.js";

const stages = { "": "Typing", "scan I": "Scan I →", "scan II": "← Scan II", step: "Execution" };

function statement(view) {
  const symbols = [...view.Statement];
  const at = view.Column - 1;
  return [
    h("p.stages", Object.entries(stages).map(([stage, name]) => h("span", { class: { lit: stage === view.Stage } }, name)),
      view.Stage === "scan I" && register("D", view.D)),
    h("p.order.large", at < 0 ? view.Statement || " " : [symbols.slice(0, at).join(""), h("mark.now", symbols[at] ?? " "), symbols.slice(at + 1).join("")]),
  ];
}

const tracks = ({ Operator, Operand }) => [h("span", Operator), h("span", Operand)];

function core(regions) {
  const kinds = { resident: "fixed", tables: "fixed", scalars: "ink1", array: "live", free: "garbage" };
  const part = ({ Area, Contents, Words, Start }) => ({
    size: Words, kind: kinds[Area] ?? "ink2", title: `${Area} ${Contents}: ${Words} words from ${Start}`,
    label: Area === "array" ? Contents : Area === "free" ? "" : [Area, Area !== "scalars" && Contents && h("small", Contents)],
  });
  const isBlock = ({ Area }) => Area === "array" || Area === "free";
  const blocks = regions.filter(isBlock);
  const words = blocks.reduce((sum, block) => sum + block.Words, 0);
  // The free words at the end would dwarf the blocks before them.
  const taken = blocks.at(-1)?.Area === "free" ? words - blocks.at(-1).Words : words;
  const shown = Math.min(words, 2 ** Math.ceil(Math.log2(Math.max(taken + 1, 64))));
  const areas = regions.filter((region) => !isBlock(region));
  const longest = 2 * Math.max(...areas.filter(({ Area }) => Area !== "scalars").map(({ Words }) => Words));
  const cut = (p) => ({ ...p, size: Math.min(p.size, longest) }); // only a large memory is cut short
  return [
    bar([...areas.map(part), { size: words, kind: "live", label: "arrays" }].map(cut)),
    legend([["fixed", "always there"], ["ink2", "from the drum"], ["ink1", `scalars: ${regions.find(({ Area }) => Area === "scalars")?.Contents}`]]),
    h("small", `The array area${shown < words ? `: the first ${shown} of its ${words.toLocaleString("en")} words` : ""}`),
    bar([...blocks.slice(0, taken < words ? -1 : undefined).map(part), { size: shown - taken, kind: "free" }]),
    legend([["live", "an array"], ["garbage", "a hole"], ["free", "free"]]),
  ];
}

export function draw({ View: view }) {
  const steps = numbered(view.Steps);
  const inHand = view.Step < 0 ? steps.at(-1)?.[1] : view.Step;
  const levels = numbered(view.Stack).reverse();
  return [
    { title: "Statement", needs: [24, 7.25], rank: "chief", body: statement(view) },
    {
      title: "The two stacks", note: "operator, operand", needs: [20, 14], grows: true, rank: "chief",
      body: h("div.side.tall", h("div", h("small", { "data-register": "L-stack" }, "L-stack"), stack(view.L, tracks)), h("div", h("small", { "data-register": "R-stack" }, "R-stack"), stack(view.R, tracks))),
    },
    {
      title: "Quadruples", needs: [20, 9], grows: true, rank: "chief",
      body: table(["", "operator", "left", "right", "result"], steps.map(([q, i]) => [i + 1, q.Operator, q.Left, q.Right, q.Result]), (i) => steps[i][1] === inHand),
    },
    { title: "Core", needs: [30, 12], body: core(view.Core) },
    {
      title: "Execution stack", needs: [16, 7], grows: true, rank: "spare",
      body: table(["entry", "saved", "return to"], levels.map(([l]) => [l.Entry + (l.Suspended ? " (suspended)" : ""), (l.Saved ?? []).join(", "), l.Return])),
    },
  ];
}
