// Makes the elements of the panels that a picture's draw(frame) lists. Each is {title, note, body}, and may say how it is to be laid out:
//   needs  [width, height], the least room in which it is of use, in rem
//   grows  it takes any height that is to spare, and scrolls or is scaled in less; other panels are given what they turn out to need
//   rank   "chief" if a lecture starts with it; "spare" if it is shown unasked only when there is room
//   annex  it stands with the source, and not with the picture
// A body may be a function, which is given the panel's width in px and is called only while the panel is open.
import { h, reveal } from "../dom.js";

/** A drawing is scaled down to its panel, but no further than this. Then it scrolls. */
const smallest = 0.55;

export class Panels {
  #box;
  #book;
  #elements = new Map();
  #panels = [];
  #drawnAt = new Map(); // the width for which each body has been drawn, in this frame
  #focused;

  constructor(box, book) {
    this.#box = box;
    this.#book = book;
  }

  /** Returns the panels, each with its element. That outlives its contents, so that it keeps its place when scrolled. */
  list(wanted) {
    const box = this.#box;
    this.#focused = box.contains(document.activeElement) && document.activeElement.dataset.register;
    this.#drawnAt.clear();
    this.#panels = wanted.map((panel) => {
      const { title, note = "" } = panel;
      if (!this.#elements.has(title)) {
        this.#elements.set(title, h("section.panel", h("h2", title, h("small")), h("div.body", { tabindex: 0, role: "group", "aria-label": title })));
      }
      const element = this.#elements.get(title);
      element.firstChild.title = element.firstChild.lastChild.textContent = note ?? "";
      element.classList.toggle("grows", Boolean(panel.grows));
      return { ...panel, element };
    });
    const elements = this.#panels.map(({ element }) => element);
    if (elements.length !== box.children.length || elements.some((element, i) => element !== box.children[i])) box.replaceChildren(...elements);
    return this.#panels;
  }

  /** Puts in the contents, once the panels have their sizes. A register keeps the focus. */
  fill() {
    for (const { element, body } of this.#panels) {
      const isLate = typeof body === "function";
      const width = isLate && !element.hidden && element.clientWidth - 24;
      if (this.#drawnAt.get(element) === width) continue;
      this.#drawnAt.set(element, width);
      element.lastChild.replaceChildren(h("div", isLate ? width && body(width) : body));
      for (const drawing of element.querySelectorAll(".body > div > svg[width]")) drawing.style.minHeight = `${smallest * drawing.viewBox.baseVal.height}px`;
    }
    this.#book.label(this.#box);
    if (this.#focused) this.#box.querySelector(`[data-register="${CSS.escape(this.#focused)}"]`)?.focus({ preventScroll: true });
  }

  /** Scrolls each panel to its item in hand. */
  reveal() {
    for (const now of this.#box.querySelectorAll(".panel:not([hidden]) .body .now")) reveal(now.closest(".quoted, .body"), now);
  }
}
