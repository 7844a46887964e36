// Mini SNOBOL: the five string registers with their indicators, the pattern, the data area, the names and the cassette.
import { h, svg } from "../../dom.js";
import { bar, legend, nothing, register, table } from "./parts.js";

const covers = (indicator, address) => indicator.Head <= address && address < indicator.Tail;
const visible = (text) => text.replace(/[\0-\x1f\x7f-\x9f]/g, "·");

/** A register's words in a row. Under them runs a rule for each indicator that is set, and under those of II the counter's trail. */
function stringRegister(view, r) {
  const indicators = r.Indicators ?? [];
  const pass = r.Name === "II" && view.Pass;
  const steady = view.Inside && { II: 3, III: 2 }[r.Name]; // room for all its indicators, so that nothing jumps in a pass
  const words = [...visible(r.Text)].map((character, i) => {
    const address = r.Head + i;
    const counter = pass ? pass.Trail?.[address - pass.From] : undefined;
    const at = pass && covers(pass.At, address);
    return h("span", { class: { read: covers(view.From, address), written: covers(view.To, address), at, passed: !at && counter !== undefined } },
      h("span", character),
      Array.from({ length: steady || indicators.length }, (_, n) => h("i", { class: { [`ink${n}`]: indicators[n] && covers(indicators[n], address) } })),
      view.Inside && r.Name === "II" && h("small", counter || (at ? (counter === 0 && pass.Counts ? 0 : "▲") : "")));
  });
  const extent = ({ Name, Head, Tail }) => [h("span", { "data-register": Name }, Name), ` ${Tail > Head ? "" : "(empty) "}${Head - r.Head}:${Tail - r.Head}`];
  return h("div.string", { class: { steady } },
    h("b", { "data-register": r.Name }, r.Name),
    h("div", h("div.words", words), (steady || indicators.length > 0) && legend(indicators.map((indicator, n) => [`ink${n}`, extent(indicator)]))),
    h("small", `${r.Text.length}/${r.Tail - r.Head}`));
}

function stringRegisters(view) {
  const { Pass: pass, Registers: [, subject] } = view;
  const moving = pass?.At.Head > 0;
  return [
    view.Registers.map((r) => [stringRegister(view, r), view.Inside && r === subject && h("div.registers.pass",
      register("pointer", moving ? pass.At.Head - r.Head : "–"), register("counter", pass?.Counts ? pass.Counter : "–", pass?.Counted))]),
    legend([["read", "just read"], ["lit", "just written"]]),
  ];
}

/** The elements in a row, each above what it has claimed. */
function pattern({ Pattern }) {
  if (!Pattern) return h("div.hand", nothing("no pattern is being matched"));
  return h("div.elements", Pattern.map(({ Text, Claim, Claimed, Refused, Asked }) =>
    h("div", { class: { claimed: Claimed, refused: Refused, asked: Asked } },
      h("b", Text || h("small", "skipped")), h("span", Refused ? "← no" : Claimed && (visible(Claim) || h("small", "empty"))))));
}

/** Whatever lies below the high-water mark and has no name is garbage. */
function dataArea(view, shown) {
  const parts = [];
  let at = view.Data.Head;
  for (const v of (view.Names ?? []).filter((v) => v.Tail > v.Head).sort((a, b) => a.Head - b.Head)) {
    parts.push({ size: v.Head - at, kind: "garbage" });
    parts.push({ size: v.Tail - v.Head, kind: "live", label: v.Name, title: `${v.Name}: ${v.Tail - v.Head} words`, now: covers(view.To, v.Head) });
    at = v.Tail;
  }
  parts.push({ size: view.Mark - at, kind: "garbage" }, { size: view.Data.Head + shown - view.Mark, kind: "free" });
  return [bar(parts), legend([["live", "a value"], ["garbage", "garbage"], ["free", "free"]])];
}

function cassette({ Cassette: tape, Statement }) {
  const wound = tape.Length ? tape.Position / tape.Length : 0;
  const reel = (x, share) =>
    svg("g", { transform: `translate(${x} 40) rotate(${tape.Position * 7})` },
      svg("circle.pack", { r: Math.sqrt(100 + share * 520) }), svg("circle.hub", { r: 9 }),
      svg("path", { d: "M-8 0H8M-4 -7L4 7M4 -7L-4 7" }));
  const starts = tape.Records ?? [];
  const resident = new Set(tape.Resident);
  const records = starts.map((start, i) => ({
    size: (starts[i + 1] ?? tape.Length) - start, kind: resident.has(i + 1) ? "live" : "free",
    label: starts.length <= 30 && i + 1, title: `statement ${i + 1}`, now: i + 1 === Statement,
  }));
  // Of a long program only the runs can be told apart.
  const runs = [];
  for (const record of records) {
    const last = runs.at(-1);
    if (starts.length > 80 && last?.kind === record.kind && !last.now && !record.now) Object.assign(last, { size: last.size + record.size, title: null });
    else runs.push(record);
  }
  return h("div.deck",
    svg("svg.cassette", { viewBox: "0 0 150 92", role: "img", "aria-label": "The cassette" },
      svg("rect", { x: 1, y: 1, width: 148, height: 90, rx: 7 }), reel(45, 1 - wound), reel(105, wound), svg("path", { d: "M32 91l7 -16h72l7 16" })),
    h("div", h("div.reader", h("b", { style: { left: `${wound * 100}%` } }, "▼")), bar(runs),
      legend([["live", "in the buffer"], ["free", "on tape only"], ["lit", "in hand"]])));
}

export function draw({ View: view }) {
  const size = view.Data.Tail - view.Data.Head;
  const used = view.Mark - view.Data.Head;
  const shown = Math.min(size, 2 ** Math.ceil(Math.log2(Math.max(used + 1, 64))));
  const names = view.Names ?? [];
  const { Executed, SwapIns, Swapped, Collections, Matches, Transfers } = view.Stats;
  const counts = { statements: Executed, matches: Matches, transfers: Transfers, collections: Collections, "swap-ins": SwapIns, "statements swapped in": Swapped };
  return [
    { title: "Statement", needs: [22, 4.75], rank: "chief", body: h("p.order", view.Statement ? [h("small", view.Statement), view.Source.trim()] : nothing("none yet")) },
    ...(view.Inside ? [{ title: "Pattern", note: "each element, and what it has claimed", needs: [22, 6], rank: "chief", body: pattern(view) }] : []),
    { title: "String registers", needs: [30, 13], rank: "chief", body: stringRegisters(view) },
    { title: "Data area", note: `${used} of ${size} words taken${shown < size ? `; the first ${shown} are drawn` : ""}`, needs: [24, 7], body: dataArea(view, shown) },
    { title: "Cassette", note: `the head is at word ${view.Cassette.Position} of ${view.Cassette.Length}`, needs: [28, 7.75], rank: "spare", body: cassette(view) },
    {
      title: "Name table", needs: [15, 7], grows: true, rank: "spare",
      body: table(["name", "value"], names.map((v) => [v.Name, `"${v.Value}"`]), (i) => covers(view.To, names[i].Head)),
    },
    { title: "Counts", needs: [13, 11], grows: true, rank: "spare", body: table(null, Object.entries(counts).map(([name, n]) => [n.toLocaleString("en"), h("small", name)])) },
  ];
}
