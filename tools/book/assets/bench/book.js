// What the text says of a machine: the blocks that its steps cite, and what its registers are for. The weaver looks them up.
import { h, reveal } from "../dom.js";
import { tidyTip } from "./tip.js";

const inSite = (path) => new URL(`../../${path}`, import.meta.url).href;
const squeeze = (text) => text.trim().replace(/\s+/g, " ");
const books = new Map();

/** A line of a block. Its HTML is the weaver's, and never a reader's. */
const lineOf = (html) => Object.assign(h("div"), { innerHTML: html || " " });

/** Marks the word of a row that stands under a heading, and keeps the headings in sight. */
function markCell(headings, row, column) {
  const at = headings.textContent.split(/(\s+)/).indexOf(column);
  for (const line of [headings, row]) line.replaceChildren(...line.textContent.split(/(\s+)/).map((word, i) => (i === at ? h("mark", word) : word)));
  headings.className = "headings";
}

export class Book {
  #text;
  #rows = new Map(); // the places of each line of the tables, by its words
  #words = []; // of each block of a table, line by line

  static of(machine) {
    if (!books.has(machine)) {
      const book = fetch(inSite(`causes/${machine}.json`)).then((response) => response.json()).then((text) => new Book(text));
      books.set(machine, book);
      book.catch(() => books.delete(machine));
    }
    return books.get(machine);
  }

  constructor(text) {
    this.#text = text;
    text.Blocks?.forEach(({ IsTable, Lines }, Block) => {
      this.#words[Block] = IsTable ? Lines.map((html) => squeeze(lineOf(html).textContent)) : [];
      this.#words[Block].forEach((words, Line) => this.#rows.set(words, [...(this.#rows.get(words) ?? []), { Block, Line }]));
    });
  }

  /** Gives each register in a box its purpose. */
  label(box) {
    tidyTip();
    const purposes = this.#text.Registers;
    if (!Object.keys(purposes).length) return;
    for (const register of box.querySelectorAll("[data-register]")) {
      const name = register.dataset.register;
      if (!Object.hasOwn(purposes, name)) console.error(`The register ${name} is not among those of the workbench's Book.`);
      else register.setAttribute("aria-description", purposes[name]);
      register.setAttribute("tabindex", 0);
    }
  }

  /** Of the lines with a row's words, the one with most of the same lines above it. An indented row needs at least one. */
  #findRow(lines) {
    const upwards = lines.map(squeeze).reverse();
    const agreement = ({ Block, Line }) => {
      const above = [...(this.#words[Block - 1] ?? []), ...this.#words[Block].slice(0, Line + 1)].reverse();
      return [...upwards, null].findIndex((words, i) => words !== above[i]);
    };
    const [best] = (this.#rows.get(upwards[0]) ?? []).toSorted((a, b) => agreement(b) - agreement(a));
    return best && (agreement(best) > 1 || /^\S/.test(lines.at(-1))) ? best : undefined;
  }

  #cause({ Name, Lines, Column }) {
    const place = Lines ? this.#findRow(Lines) : this.#text.Causes[Name];
    const block = place && this.#text.Blocks[place.Block];
    const lines = block?.Lines.map(lineOf) ?? (Lines ?? [Name]).map((text) => h("div", text || " "));
    if (!block?.Anchor) lines.at(place?.Line ?? -1).className = "now";
    if (Column && place) markCell(lines[0], lines[place.Line], Column);
    const source = !block ? h("span", Lines ? "Your own line, which is not in the book" : "The book no longer has this name") : [
      h("a", { href: `${inSite(block.Page)}#${block.Anchor ?? `L${block.First + place.Line}`}` }, block.Section),
      block.PaperPage ? h("a", { href: inSite(block.PaperPage) }, block.Paper) : h("span", block.Paper),
    ];
    const text = h("div.quoted", { tabindex: 0, role: "group", "aria-label": block?.Section ?? "Your own line", class: { paragraph: block?.Anchor } }, h("div", lines));
    return h("div.cause", h("p", source), text);
  }

  /** For each line that is quoted for a cause, what would light it: {Names, Row}, or nothing if no step does. */
  lighting({ Name, Lines }) {
    const place = Lines ? this.#findRow(Lines) : this.#text.Causes[Name];
    const block = place && this.#text.Blocks[place.Block];
    if (block?.Anchor) return [];
    const lines = block?.Lines.map((html) => lineOf(html).textContent) ?? Lines ?? [];
    const cited = Object.entries(this.#text.Causes).filter(([, at]) => at.Block === place?.Block);
    return lines.map((line, i) => {
      const Names = cited.filter(([, at]) => at.Line === i).map(([name]) => name);
      const Row = Lines && /^\s*[^\s#]/.test(line) ? lines.slice(Math.max(i - 11, 0), i + 1) : undefined;
      return Names.length || Row ? { Names, Row } : undefined;
    });
  }

  /** Quotes the causes of a frame in a box. One that has not changed is left as it is, with its focus. */
  showCauses(box, { Causes = [] }) {
    box.hidden &&= !Causes.length;
    while (box.children.length > Causes.length) box.lastChild.remove();
    Causes.forEach((cause, i) => {
      const key = JSON.stringify(cause);
      if (box.children[i]?.key === key) return;
      const quoted = Object.assign(this.#cause(cause), { key });
      if (box.children[i]) box.children[i].replaceWith(quoted);
      else box.append(quoted);
      const now = quoted.querySelector(".now");
      if (!now) return;
      // A declaration is read downwards from its first line; a row stands among its neighbours.
      const text = quoted.lastChild;
      text.scrollTop = now.offsetTop - (/^(func|var|type|case) /.test(now.textContent) ? 0 : Math.floor(text.clientHeight / now.offsetHeight / 2) * now.offsetHeight);
      reveal(text, now.querySelector("mark") ?? now);
    });
    for (const cause of box.children) cause.classList.toggle("again", cause.firstChild.textContent === cause.previousSibling?.firstChild.textContent);
  }
}
