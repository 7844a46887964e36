// One file's editor: a plain text area, over a backdrop that numbers the lines and marks some of them.
import { h, reveal } from "../dom.js";

const roles = { description: "the compiler", input: "the data", library: "entered first", microprogram: "the fixed memory" };

export class Editor {
  /** The lines that have a breakpoint, from 1. The element sends a "breakpoint" event when the reader changes them. */
  breakpoints = new Set();
  #area;
  #backdrop = h("div.backdrop", { "aria-hidden": "true" });
  #box;
  #problems = h("ul.problems", { "aria-live": "assertive" });
  #lines = [];
  #marked = new Set();
  #revealed = "";

  /** An editor that is `plain` stands in a page's prose: it has no breakpoints, and its name is not a heading. */
  constructor(file, onEdit, { plain = false } = {}) {
    this.file = file;
    this.#area = h("textarea", {
      "aria-label": file.Name, wrap: "off", spellcheck: "false", autocapitalize: "off", autocorrect: "off",
      input: () => {
        this.#rule();
        onEdit();
      },
    });
    this.#area.value = file.Text;
    this.#box = h("div.page", h("div.sheet", this.#backdrop, this.#area));
    const name = plain ? h("div.name", file.Name) : h("h2", file.Name, h("small", roles[file.Role]));
    this.element = h("section.editor", name, this.#box, this.#problems);
    if (!plain) this.#offerBreakpoints();
    this.#rule();
  }

  #offerBreakpoints() {
    this.#backdrop.title = "Set or clear a breakpoint (F9)";
    // Only the numbers lie over the text area.
    this.#backdrop.addEventListener("click", ({ target }) => this.toggle([...this.#backdrop.children].indexOf(target) + 1));
    this.#area.addEventListener("keydown", (event) => {
      if (event.key !== "F9") return;
      event.preventDefault();
      this.toggle(this.text.slice(0, this.#area.selectionStart).split("\n").length);
    });
  }

  /** Puts text at the caret, as if the reader had typed it. */
  type(text) {
    this.#area.setRangeText(text, this.#area.selectionStart, this.#area.selectionEnd, "end");
    this.#area.focus();
    this.#area.dispatchEvent(new Event("input"));
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.#rule();
  }

  toggle(line) {
    if (line < 1) return;
    this.#backdrop.children[line - 1].toggleAttribute("data-set", !this.breakpoints.delete(line) && Boolean(this.breakpoints.add(line)));
    this.element.dispatchEvent(new Event("breakpoint", { bubbles: true }));
  }

  /** A breakpoint stays with its line when others come or go above it, and goes when its line does. */
  #carryBreakpoints(was, is) {
    const shorter = Math.min(was.length, is.length);
    let [head, tail] = [0, 0];
    while (head < shorter && was[head] === is[head]) head++;
    while (head + tail < shorter && was.at(-1 - tail) === is.at(-1 - tail)) tail++;
    const carried = (line) => (line > was.length - tail ? [line + is.length - was.length] : line <= is.length - tail ? [line] : []);
    this.breakpoints = new Set([...this.breakpoints].flatMap(carried));
  }

  #row(index) {
    return h("div", { "data-set": this.breakpoints.has(index + 1) && "" }, this.#lines[index]);
  }

  #rule() {
    const was = this.#lines;
    this.#lines = this.text.split("\n");
    this.#carryBreakpoints(was, this.#lines);
    const rows = document.createDocumentFragment();
    for (const index of this.#lines.keys()) rows.append(this.#row(index));
    this.#backdrop.replaceChildren(rows);
    this.#marked.clear();
    this.#problems.replaceChildren();
    this.#area.scrollTo(0, 0);
  }

  #mark({ Line, Column, Message }) {
    const index = Math.min(Line, this.#lines.length) - 1;
    const row = this.#backdrop.children[index];
    if (!row) return undefined;
    const characters = [...`${this.#lines[index]} `];
    const at = Column - 1;
    if (at >= 0 && at < characters.length) {
      const word = characters.slice(at).join("").match(/^\w+|^./u)?.[0] ?? "";
      row.replaceChildren(characters.slice(0, at).join(""), h("mark", word), characters.slice(at + [...word].length).join(""));
    }
    if (Message) row.append(h("em", Message));
    row.className = Message ? "wrong" : "here";
    this.#marked.add(index);
    return row;
  }

  /** Shows where the machine is, and what has gone wrong. */
  annotate(marks, problems) {
    for (const index of this.#marked) this.#backdrop.children[index].replaceWith(this.#row(index));
    this.#marked.clear();
    const rows = [...marks, ...problems].map((mark) => this.#mark(mark));
    const messages = problems.map((p) => (p.Line ? `Line ${p.Line}: ` : "") + p.Message);
    if (messages.join("") !== this.#problems.textContent) this.#problems.replaceChildren(...messages.map((text) => h("li", text)));

    const place = JSON.stringify([marks, problems]);
    const row = rows.find(Boolean);
    if (row && place !== this.#revealed && document.activeElement !== this.#area) reveal(this.#box, row.querySelector("mark") ?? row);
    this.#revealed = place;
  }
}
