// Finds the stretch of a copy that a citation means: {from, to}, in blocks.
import { isBullet, itemOf } from "./blocks.js";
import { itemKind } from "./citations.js";

const isDisplay = (block) => block?.kind === "table" || block?.kind === "listing";

function firstFrom(blocks, from, to, test) {
  while (from < to && !test(blocks[from])) from++;
  return from;
}

/** A section runs to the next heading that is not its own. An appendix is no end to it, since one may float into its middle. */
function sectionAt(blocks, from) {
  const [section] = blocks[from].names;
  const ends = ({ kind, names: [name], lines }) =>
    kind === "heading" && (name ? name.startsWith("§") && !name.startsWith(`${section}.`) : !/^\s*#{3}/.test(lines[0]));
  return { from, to: firstFrom(blocks, from + 1, blocks.length, ends) };
}

/** The caption of a table or an appendix stands above it, and that of a figure or an example below. */
function displayAt(blocks, at, name) {
  if (/^(Figure|Example)/.test(name)) return { from: isDisplay(blocks[at - 1]) ? at - 1 : at, to: at + 1 };
  return { from: at, to: firstFrom(blocks, at + 1, blocks.length, (block) => !isDisplay(block)) };
}

/** An item runs to the next of its kind; one in a bulleted list, no further than the next that is outside the list. */
function itemIn(blocks, within, item) {
  const from = firstFrom(blocks, within.from, within.to, ({ kind, lines }) => kind !== "listing" && itemOf(lines[0]) === item);
  if (from === within.to) return undefined;
  const ends = ({ names, lines: [line] }) => {
    const next = itemOf(line);
    if (!next) return names[0]?.startsWith("§");
    return !next.startsWith(`${item}.`) && (itemKind(next) === itemKind(item) || (isBullet(blocks[from].lines[0]) && !isBullet(line)));
  };
  return { from, to: firstFrom(blocks, from + 1, within.to, ends) };
}

function named(blocks, name) {
  let at = blocks.findIndex(({ names }) => names.includes(name));
  // “3.4 Example 1” is a section, and the example too.
  if (at < 0) at = blocks.findIndex(({ names, lines }) => names[0]?.startsWith("§") && lines[0].replace(/^[^\p{L}]+/u, "").trim() === name);
  if (at < 0) return undefined;
  return blocks[at].names[0].startsWith("§") ? sectionAt(blocks, at) : displayAt(blocks, at, name);
}

/** For a name such as “§5.2.3 (1) (a)” or “Table 2”. If only an item is missing, the place is what should hold it, and is not exact. */
export function findPlace(blocks, name) {
  const [whole, ...items] = name.replaceAll(")", "").split(" (");
  let place = named(blocks, whole);
  for (const item of items) {
    const inner = place && itemIn(blocks, place, item);
    if (!inner) return place;
    place = inner;
  }
  return place && { ...place, exact: true };
}
