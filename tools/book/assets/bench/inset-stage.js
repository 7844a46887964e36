// Lays out the panels of a machine in a page, so that it is never taller than the window.
import { h } from "../dom.js";
import { attachFold, Choice } from "./choice.js";
import { Panels } from "./panels.js";
import { isTiled, release, Tiling } from "./tiling.js";

/** What the window must also hold, in px: the masthead, and the margins within the machine and around it. */
const surround = 110;

/** The programs, with the machine's place marked. */
function source({ Files }, { Marks }) {
  return h("div.listing", Files.filter(({ Role }) => Role === "program").map(({ Name, Text }) =>
    Text.trimEnd().split("\n").map((line, i) => {
      const mark = Marks?.find(({ File, Line }) => File === Name && Line === i + 1);
      if (!mark?.Column) return h("div", { class: { now: mark } }, line);
      const symbols = [...`${line} `];
      const rest = symbols.slice(mark.Column - 1).join("");
      const word = rest.match(/^\w+|^./u)?.[0] ?? "";
      return h("div", symbols.slice(0, mark.Column - 1).join(""), h("mark.now", word), rest.slice(word.length));
    })));
}

export class InsetStage {
  #box;
  #inset;
  #book;
  #floor;
  #panels;
  #tiling;
  #choice;
  #quoted = h("div.causes");
  #listed = [];

  /** onChoice is called when the reader has opened or closed a panel. */
  constructor(box, inset, book, onChoice) {
    [this.#box, this.#inset, this.#book, this.#floor] = [box, inset, book, box.querySelector(".panels")];
    this.#panels = new Panels(this.#floor, book);
    this.#tiling = new Tiling(this.#floor);
    this.#choice = new Choice(box.querySelector(".switches"), () => {
      this.#tiling.forget();
      this.#lay();
      onChoice();
    });
    // Like a lecture, it shows only the panels that are named.
    Object.assign(this.#choice, { lecture: true, listed: inset.Parts });
    attachFold(box.querySelector("[name=fold]"), () => this.#lay());
    addEventListener("resize", () => this.#lay());
  }

  get titles() {
    return this.#choice.titles;
  }

  /** The parts that the page asks for come first, in its order. */
  show(frame, drawn) {
    const { Setup, Parts } = this.#inset;
    const listing = source(Setup, frame);
    const lines = [...listing.children].map((line) => line.textContent.length);
    const all = [
      { title: "Source", needs: [Math.min(Math.max(2.5 + 0.52 * Math.max(...lines), 12), 30), 3 + 1.25 * Math.min(lines.length, 7)], grows: lines.length > 7, body: listing },
      ...drawn,
      { title: "Output", needs: [16, 7], grows: true, body: h("div.listing", frame.Output, h("span.now", " ")) },
      { title: "Cause", needs: [30, 2.5 + 5.5 * Math.max(frame.Causes?.length ?? 0, 1)], grows: true, body: this.#quoted },
    ];
    const place = ({ title }) => (Parts.includes(title) ? Parts.indexOf(title) : Parts.length);
    this.#listed = this.#panels.list(all.toSorted((a, b) => place(a) - place(b)));
    this.#book.showCauses(this.#box.querySelector(".causes.brief"), frame);
    this.#book.showCauses(this.#quoted, frame);
    this.#lay();
  }

  #lay() {
    const picked = this.#choice.pick(this.#listed);
    this.#choice.show(this.#listed, picked);
    this.#box.classList.toggle("quotes", picked.some(({ title }) => title === "Cause"));
    if (isTiled()) {
      const tallest = [...this.#box.children].reduce((left, part) => (part === this.#floor ? left : left - part.offsetHeight), innerHeight - surround);
      for (let tries = 0; tries < 4; tries++) {
        this.#tiling.lay(picked, { tallest: Math.min(tallest, 700), zoom: this.#choice.enlarged ? 1.5 : 1 });
        this.#panels.fill();
        if (!this.#tiling.stretch()) break;
      }
    } else {
      this.#tiling.forget();
      [...this.#listed, { element: this.#floor }].forEach(release);
      this.#panels.fill();
    }
    this.#panels.reveal();
  }
}
