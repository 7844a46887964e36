// The PDP-8/E: its front panel, and the listing around the instruction in hand.
import { h } from "../../dom.js";

const octal = (n, digits = 4) => n.toString(8).padStart(digits, "0");

/** Each row of the panel has a short register, with its width, and then a word. */
const rows = [["IF", 3, "PC"], ["EMA", 3, "MA"], ["ION", 1, "IR"], ["L", 1, "AC"], ["DF", 3, "MQ"], ["RUN", 1, "SR"]];

/** One element to a bit, leftmost first, in threes as octal is read. */
function bits(width, make) {
  const all = Array.from({ length: width }, (_, i) => make(1 << (width - 1 - i), i));
  return Array.from({ length: Math.ceil(width / 3) }, (_, i) => h("span", all.slice(3 * i, 3 * i + 3)));
}

/** In a workbench a switch changes the setting, which starts the run afresh. In a page it is only shown. */
function switches(word) {
  const field = document.querySelector("#settings [name=switches]");
  const focused = document.activeElement?.dataset.bit;
  return bits(12, (mask, i) => {
    const on = Boolean(word & mask);
    if (!field) return h("i.toggle", { class: { on } });
    const toggle = h("button.toggle", {
      type: "button", class: { on }, "aria-pressed": `${on}`, "aria-label": `Switch ${i}`, "data-bit": i,
      click() {
        const now = /^[0-7]{1,4}$/.test(field.value.trim()) ? parseInt(field.value, 8) : 0;
        field.value = octal(now ^ mask);
        toggle.classList.toggle("on", now & mask ^ mask);
        field.dispatchEvent(new Event("input", { bubbles: true }));
      },
    });
    if (focused === `${i}`) queueMicrotask(() => toggle.focus({ preventScroll: true }));
    return toggle;
  });
}

function frontPanel({ Lamps, Were }) {
  const register = (name, width) => [
    h("b", { "data-register": name }, name),
    h("div.lamps", { role: name === "SR" ? "group" : "img", "aria-label": `${name} ${octal(Lamps[name], 1)}` },
      name === "SR" ? switches(Lamps.SR) : bits(width, (mask) => h("i.lamp", { class: { on: Lamps[name] & mask } }))),
  ];
  return h("div.front", rows.map(([short, width, word]) => [
    register(short, width), register(word, 12),
    h("span.octal", { "data-word": word, class: { changed: Lamps[word] !== Were[word] } }, octal(Lamps[word])),
  ]));
}

function listing({ Listing }) {
  const inHand = Listing.find((row) => row.Done) ?? Listing.find((row) => row.Next);
  return h("table.grid.core", h("tbody", Listing.map((row, i) =>
    h("tr", {
      class: { done: row.Done, gap: i > 0 && Listing[i - 1].Address + 1 !== row.Address },
      "data-file": row.Source.Line > 0 && row.Source.File, "data-line": row.Source.Line,
    },
      h("td", row.Next ? "▶" : " ", row === inHand && h("i.now")), h("td", octal(row.Address, 5)),
      h("td", { class: { operand: row.Operand, altered: row.Changed } }, octal(row.Value)), h("td", row.Text)))));
}

/** The SNOBOL interpreter's five registers, as they stand in core. */
function strings({ Guest, Lamps }) {
  const touched = Lamps.EMA * 4096 + Lamps.MA;
  return Guest.Registers.map(({ Name, Head, Text }) =>
    h("div.string", h("b", { "data-register": Name }, Name),
      h("div.words", [...Text.replace(/[\0-\x1f\x7f-\x9f]/g, "·")].map((character, i) => h("span", { class: { lit: Head + i === touched } }, h("span", character)))),
      h("small", octal(Head, 5))));
}

export function draw({ View: view }) {
  const { Guest } = view;
  const note = Guest ? "from the left, the first four switches ask for a listing, the line printer, no look-ahead and the counters" : "in octal, a digit to three lamps";
  return [
    { title: "Front panel", note, needs: [27, 13.5], rank: "chief", body: frontPanel(view) },
    { title: "Listing", note: "the last instruction is lit, and ▶ is the next; a word in red has changed", needs: [28, 10], grows: true, rank: "chief", body: listing(view) },
    ...(Guest ? [{ title: "String registers", note: Guest.Doing, needs: [20, 11], rank: "spare", body: strings(view) }] : []),
  ];
}
