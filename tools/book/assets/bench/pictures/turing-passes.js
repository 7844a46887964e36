// The Turing machine compiler and linker: the tokens, the tree, the stacks of the ten rules, and the rows that they make.
import { h, svg } from "../../dom.js";
import { nothing, numbered, register, table } from "./parts.js";
import { drawings } from "./turing-drawings.js";

const indented = (token) => "  ".repeat(Math.min(token.Depth, 20)) + token.Text;

const passes = (view) =>
  h("p.stages", ["shaping", "tree", "rules", "compression", "linking"].map((pass) => h("span", { class: { lit: pass === view.Pass } }, pass)));

function shapedText(view) {
  const tokens = numbered(view.Tokens);
  const line = (token) => (token.Rule ? [h("span.added", indented(token)), h("small", `  rule ${token.Rule}`)] : indented(token));
  return h("div.fixed-height", table(null, tokens.map(([token]) => [line(token)]), (i) => tokens[i][1] === view.Token));
}

function tokenList(view) {
  const tokens = numbered(view.Tokens);
  return h("div.fixed-height", table(["", "token", "identity"], tokens.map(([token, at]) => [at + 1, indented(token), token.Identity]), (i) => tokens[i][1] === view.Token));
}

/** As in the book's figure, right pointers run across and left pointers down. A token that is not yet attached is not drawn. */
function tree(view) {
  const tokens = new Map(numbered(view.Tokens).map(([token, at]) => [at, token]));
  const [height, gap, shapes] = [22, 12, []];
  let right = 0;
  function chain(at, x, y) {
    const heads = [];
    for (let token; (token = tokens.get(at)); at = token.Right || -1) {
      const label = token.Text.replace(/ [;{]$/, "");
      const width = 7.3 * [...label].length + 10;
      tokens.delete(at);
      shapes.push(svg("g", { class: { now: at === view.Token, head: token.Left } },
        svg("rect", { x, y, width, height, rx: 4 }), svg("text", { x: x + width / 2, y: y + 15 }, label)));
      if (tokens.has(token.Left || -1)) heads.unshift([token.Left, x]);
      if (token.Right) shapes.push(svg("path", { d: `M${x + width} ${y + height / 2}h${gap}m-5 -3l5 3l-5 3` }));
      right = Math.max(right, (x += width + gap));
    }
    let free = y + height + gap;
    for (const [body, x] of heads) {
      shapes.push(svg("path", { d: `M${x + 10} ${y + height}V${free}m-3 -5l3 5l3 -5` }));
      free = chain(body, x, free);
    }
    return free;
  }
  // A window on a long module may start inside a body, and then holds several pieces of the tree.
  let bottom = 2;
  for (const at of tokens.keys()) if (at <= view.Token || view.Pass !== "tree") bottom = chain(at, 2, bottom);
  return svg("svg.tree", { viewBox: `0 0 ${right} ${bottom}`, width: right, style: { minWidth: `${0.7 * right}px` }, role: "img", "aria-label": "The structure tree" }, shapes);
}

function tools(view) {
  const stack = (name, window, item = (value) => h("span.saved", value)) =>
    h("div.pushdown", h("b.tool", { "data-register": name }, name), window.First > 0 && nothing(`${window.First} more`), numbered(window).map(([value, at]) => item(value, at)));
  const flag = (name, up) => register(name, up ? "up" : "down", up);
  return h("div.tools",
    stack("nest", view.Nest),
    stack("pending", view.Pending, (row, at) => h("span.saved", { class: { outer: at < view.Floor } }, row)),
    stack("loopStart", view.LoopStart), stack("loopBreak", view.LoopBreak),
    stack("ifArgs", view.IfArgs, (column) => h("span.saved", view.Symbols[column])),
    h("div.registers", flag("loopBreakFlag", view.LoopBreakFlag), flag("ifBreakFlag", view.IfBreakFlag)));
}

function rows(view) {
  const all = numbered(view.Rows);
  const waits = (at) => view.Pass === "rules" && (view.Pending.Items.includes(at) ? "pending" : view.LoopBreak.Items.includes(at) && "break");
  const cells = ([row, at]) =>
    [row.State, row.Machine, ...row.Next.map((next, j) => (row.Written?.includes(j) ? h("mark", next) : next)), h("small", waits(at))];
  return h("div.rows", { class: { "fixed-height": view.Pass === "rules", whole: view.Pass !== "linking" && !view.Nest.Items.length } },
    table(["row", "machine", ...view.Symbols, ""], all.map(cells), (i) => all[i][1] === view.Row));
}

function linked(view) {
  const all = numbered(view.Table);
  const cells = ([row, at]) => [`q${at}`, row.Machine, ...[...view.Symbols].map((_, j) => row.Next?.[j] ?? "")];
  return h("div.rows", table(["state", "action", ...view.Symbols], all.map(cells), (i) => view.Row >= 0 && all[i][1] === view.Address));
}

const copy = (view) => (view.Row < 0 ? nothing("none yet") : [
  h("div.registers", register("entry", view.Module), register("adr_off", `q${view.AdrOff}`), register("return_adr", view.ReturnAdr.map((q) => `q${q}`).join(" "))),
  rows(view),
]);

export function draw({ View: view }) {
  const during = (...names) => names.includes(view.Pass);
  return [
    ...drawings(view),
    view.Pass && { title: "Passes", note: `module ${view.Module}`, needs: [27, 4.75], body: passes(view) },
    during("shaping") && { title: "Shaped text", note: "each null that shaping adds has its rule", needs: [16, 12], grows: true, rank: "chief", body: shapedText(view) },
    during("rules") && { title: "Stacks and flags", note: "tops on the right; a pale row is under the floor", needs: [20, 12.5], rank: "chief", body: tools(view) },
    during("shaping", "tree", "rules") && { title: "Tokens", needs: [15, 9], grows: true, rank: "chief", body: tokenList(view) },
    during("rules", "compression") && { title: "Object module", note: "a branch just written is marked", needs: [19, 10], grows: true, rank: "chief", body: rows(view) },
    during("tree", "rules") && { title: "Structure tree", note: "right pointers run across, and left pointers down", needs: [36, 12], grows: true, rank: during("tree") ? "chief" : "spare", body: tree(view) },
    during("linking") && { title: "Module being copied", needs: [22, 13], grows: true, rank: "chief", body: copy(view) },
    during("linking") && { title: "Action table", needs: [16, 13], grows: true, rank: "chief", body: linked(view) },
    during("linking") && { title: "Work table", needs: [20, 8], grows: true, body: table(["module", "rows", "with calls expanded"], view.Modules.map((m) => [m.Name, m.Length, m.Size])) },
  ].filter(Boolean);
}
