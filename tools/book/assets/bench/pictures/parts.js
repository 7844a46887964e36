// Parts that several machines' pictures are made of. A "window" is {First, Items}: a part of a long list.
import { h } from "../../dom.js";

export const nothing = (text = "empty") => h("p.nothing", text);

/** The items of a window, each with its index in the whole list. */
export const numbered = ({ First, Items }) => (Items ?? []).map((item, i) => [item, First + i]);

/** A named box that holds one value. Anything with data-register says what that register is for. */
export const register = (name, value, changed = false) =>
  h("span.register", { class: { changed }, "data-register": name }, h("b", name), h("span", `${value}` || " "));

/** A stack with its top uppermost. Its window lists it bottom first. */
export function stack(window, cell = (item) => item) {
  const items = numbered(window).reverse();
  if (!items.length) return nothing();
  return h("div.stack", items.map(([item], i) => h("div", { class: { top: i === 0 } }, cell(item))), window.First > 0 && nothing(`${window.First} more`));
}

/** Rows of cells. The row for which isNow holds is lit, and kept in sight. */
export function table(headings, rows, isNow = () => false) {
  if (!rows.length) return nothing();
  return h("table.grid",
    headings && h("thead", h("tr", headings.map((text) => h(text ? "th" : "td", text)))),
    h("tbody", rows.map((cells, i) => h("tr", { class: { now: isNow(i) } }, cells.map((cell) => h("td", cell))))));
}

/** Cells of memory in a row, each with its address above and any pointers to it below. */
export function cells(window, { pointers = {}, now = -1, style = () => ({}) } = {}) {
  const items = numbered(window);
  if (!items.length) return nothing();
  return h("div.cells", items.map(([text, at]) =>
    h("div", { class: { now: at === now, ...style(text, at) } },
      h("small", at), h("span", text || " "),
      h("b", Object.keys(pointers).filter((name) => pointers[name] === at).map((name, i) => [i > 0 && " ", h("abbr", { "data-register": name }, name)])))));
}

/** A bar divided in proportion. Each part is {size, kind, label, title, now}; a label shows only if it fits. */
export const bar = (parts) =>
  h("div.bar", parts.filter((part) => part.size > 0).map(({ size, kind, label, title, now }) =>
    h(`div.${kind}`, { style: { flexGrow: size }, title, class: { lit: now } }, h("span", label))));

/** Says what colours mean. Each entry is [kind, meaning]. */
export const legend = (entries) => h("p.key", entries.map(([kind, meaning]) => h("span", h(`i.${kind}`), meaning)));
