// Which panels are open, and the buttons that open, close and enlarge them. Panels with one title open and close together.
import { h } from "../dom.js";

export class Choice {
  /** Whether this is the lecture view, which shows only what it is told to. */
  lecture = false;
  /** The titles that the lecture view shows, in order. With none, it shows the panels whose rank is "chief". */
  listed;
  /** The element of a panel that has all the room. */
  enlarged;
  #said = new Map(); // outside a lecture: whether the reader wants a panel, by its title
  #bar;
  #onChange;
  #panels = [];
  #open = new Set(); // of titles; an enlarged panel hides the others without closing them

  /** The bar gets a switch for each title. */
  constructor(bar, onChange) {
    this.#bar = bar;
    this.#onChange = onChange;
  }

  /** The titles that the lecture view shows at this step. */
  get titles() {
    return this.listed ?? [...this.#open];
  }

  /** The panels to show. One that is `optional` is shown only if there is room. One that is `urgent` has an error to report. */
  pick(panels) {
    const large = panels.find(({ element }) => element === this.enlarged);
    if (large) return [large];
    this.enlarged = undefined;
    const hasChief = panels.some(({ rank, title }) => rank === "chief" && title !== "Source");
    const place = ({ title }) => (this.lecture ? (this.listed?.indexOf(title) ?? 0) : 0);
    return panels.toSorted((a, b) => place(a) - place(b)).flatMap((panel) => {
      const { title, rank, urgent } = panel;
      const inLecture = () => this.listed?.includes(title) ?? (hasChief ? rank === "chief" : rank !== "spare");
      const wanted = urgent || (this.lecture ? inLecture() : this.#said.get(title));
      return wanted === false ? [] : { ...panel, optional: wanted === undefined && rank === "spare" };
    });
  }

  #toggle(title) {
    const open = this.enlarged ? true : !this.#open.has(title);
    this.enlarged = undefined;
    if (this.lecture) this.listed = [...this.titles.filter((other) => other !== title), ...(open ? [title] : [])];
    else {
      // The room that is freed goes to the panels in view, and not to one that was waiting for it.
      if (!open) for (const panel of this.#panels) if (!this.#open.has(panel.title)) this.#said.set(panel.title, false);
      this.#said.set(title, open);
    }
    this.#onChange();
  }

  #close(title) {
    this.enlarged = undefined;
    this.#toggle(title);
    const next = [...this.#bar.children].find((button) => button.value === title);
    (next?.checkVisibility() ? next : document.querySelector(`[aria-controls="${this.#bar.id}"]`))?.focus({ preventScroll: true });
  }

  /** Gives one panel all the room, or with no element gives the others theirs back. */
  enlarge(element) {
    this.enlarged = element;
    this.#onChange();
  }

  #handles({ title, element }) {
    const button = (name, label, sign, click) => h("button", { type: "button", name, title: label, "aria-label": `${label}: ${title}`, click }, sign);
    return h("div.handles",
      button("enlarge", "Enlarge", "", () => this.enlarge(this.enlarged === element ? undefined : element)),
      button("close", "Close", "×", () => this.#close(title)));
  }

  /** Hides all of the panels but those shown, and sets the buttons to agree. */
  show(panels, shown) {
    this.#panels = panels;
    if (!this.enlarged) this.#open = new Set(shown.map(({ title }) => title));
    for (const panel of panels) {
      const { element } = panel;
      element.hidden = !shown.some((other) => other.element === element);
      if (!element.querySelector(".handles")) element.firstElementChild.after(this.#handles(panel));
      element.querySelector("[name=enlarge]").ariaPressed = element === this.enlarged;
      element.classList.toggle("enlarged", element === this.enlarged);
    }
    const titles = [...new Set(panels.map(({ title }) => title))];
    if (titles.join() !== [...this.#bar.children].map(({ value }) => value).join()) {
      this.#bar.replaceChildren(...titles.map((value) => h("button", { type: "button", value, click: () => this.#toggle(value) }, value)));
    }
    for (const button of this.#bar.children) button.ariaPressed = shown.some(({ title }) => title === button.value);
  }
}

/** Makes a button show and hide the element that it controls. */
export function attachFold(button, onChange) {
  button.addEventListener("click", () => {
    button.ariaExpanded = button.ariaExpanded !== "true";
    onChange?.();
  });
}
