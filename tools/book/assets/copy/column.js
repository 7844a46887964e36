// The column that holds a copy. It is "closed"; "open", beside the text or unfolded above it; or "raised" by a citation, over a phone's page.
import { h } from "../dom.js";
import { linkTo } from "./links.js";
import { keepingPlace } from "./page.js";
import { recall, remember } from "./store.js";

const wide = matchMedia("(width > 62rem)");

export class Column {
  #toggle = h("button", { type: "button", id: "CopyToggle", click: () => this.#turn() });
  #cites = h("p.cites");
  #remark = h("p.remark", { role: "status" });
  #inside = h("div.inside", this.#cites, this.#remark);
  #element = h("aside", { id: "Copy", "aria-label": "Your copy of the paper", keydown: (event) => this.#key(event) }, h("h2", this.#toggle), this.#inside);
  #home; // {view, names}: the page's own paper, and the places that it opens by citing
  #view;
  #caller; // the link that raised it

  /** home may be missing. On a wide screen the column starts open if it is wanted, unless the reader has closed it. */
  constructor(home, wanted) {
    this.#home = home;
    document.querySelector("main").after(this.#element);
    keepingPlace(() => this.#set(wanted && wide.matches && !recall("closed") ? "open" : "closed"));
  }

  remove() {
    keepingPlace(() => this.#element.remove());
  }

  #set(state) {
    const closed = state === "closed";
    this.#element.dataset.state = state;
    this.#element.hidden = closed && !this.#home;
    this.#inside.hidden = closed;
    this.#toggle.setAttribute("aria-expanded", !closed);
    if (state === "open" && this.#view !== this.#home.view) this.#showHome();
    const about = closed ? this.#home?.names.join(", ") : this.#view?.label;
    this.#toggle.replaceChildren(h("b", "Your copy"), " ", h("span.about", about), " ", h("span.verb", closed ? "Open" : "Close"));
  }

  #showHome() {
    const { view, names } = this.#home;
    this.#hold(view);
    this.#remark.textContent = view.remark(names);
    names.some((name) => view.goTo(name));
  }

  #hold(view) {
    if (view === this.#view) return;
    this.#view?.element.remove();
    this.#view = view;
    this.#inside.append(view.element);
    const names = view === this.#home?.view && !view.isPDF ? this.#home.names : [];
    this.#cites.hidden = !names.length;
    this.#cites.replaceChildren(h("span", "Cited here: ", names.map((name) => [linkTo({ paper: view.paper, name }, name), " "])));
  }

  #turn() {
    const opening = this.#element.dataset.state === "closed";
    if (wide.matches && this.#home && (opening || this.#element.dataset.state === "open")) remember("closed", opening ? "" : "yes");
    const caller = this.#caller?.isConnected ? this.#caller : undefined;
    keepingPlace(() => this.#set(opening ? "open" : "closed"), caller);
    caller?.focus({ preventScroll: true });
    this.#caller = undefined;
  }

  #key(event) {
    // These scroll the paper, and must not step a workbench's machine too.
    if (/^(Arrow|Page|Home|End)/.test(event.key)) event.stopPropagation();
    const hasTip = document.querySelector(".tip:not([hidden])");
    if (event.key !== "Escape" || hasTip || this.#inside.hidden) return;
    this.#toggle.focus({ preventScroll: true });
    this.#turn();
  }

  /** Brings up a place, for a link in the page or in the column. */
  bringUp(view, name, link) {
    if (this.#element.contains(link)) {
      this.#hold(view);
    } else {
      this.#caller = link;
      const isBeside = wide.matches && this.#element.dataset.state === "open" && view === this.#view;
      this.#hold(view);
      if (!isBeside) keepingPlace(() => this.#set("raised"), link);
    }
    this.#remark.textContent = view.remark([name]);
    const place = view.goTo(name);
    place?.setAttribute("tabindex", place.getAttribute("tabindex") ?? -1);
    (place ?? this.#toggle).focus({ preventScroll: true });
  }
}
