// Lays out a workbench's panels: the desk's beside the picture's, or for a lecture, or when one is enlarged, all in the one room.
import { reveal } from "../dom.js";
import { Choice } from "./choice.js";
import { Panels } from "./panels.js";
import { isTiled, release, Tiling } from "./tiling.js";

const element = (id) => document.getElementById(id);

/** The panels of the page itself. Under APL the output is a terminal, and has the line that is typed. */
const output = { title: "Output", element: element("printed"), needs: [18, element("entry") ? 10 : 4.5], grows: true };
const keyboard = element("keys") ? [{ title: "Keyboard", element: element("keys"), needs: [22, 8] }] : [];
const cause = ({ Causes }) => ({ title: "Cause", element: element("cause"), needs: [24, 2.5 + 5.5 * Math.max(Causes?.length ?? 0, 1)], grows: true, rank: "spare" });

/** The page has a "layout" event whenever panels have been drawn afresh, and a "choice" event when the reader has chosen others. */
export class Stage {
  choice = new Choice(element("switches"), () => {
    this.restart();
    element("bench").dispatchEvent(new Event("choice"));
  });
  #desk;
  #annex;
  #picture;
  #tilings = Object.fromEntries(["floor", "papers", "picture"].map((id) => [id, new Tiling(element(id))]));
  #sides;
  #isDrawn;
  #places;

  constructor(desk, book) {
    this.#desk = desk;
    this.#annex = new Panels(element("annex"), book);
    this.#picture = new Panels(element("picture"), book);
    const sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#lay()));
    addEventListener("resize", () => this.restart());
    for (const id of Object.keys(this.#tilings)) sizes.observe(element(id));
  }

  /** Lays everything out as if for the first time. */
  restart() {
    element("caption").style.minHeight = "";
    for (const tiling of Object.values(this.#tilings)) tiling.forget();
    this.#lay();
  }

  /** Takes away what was drawn of the last run. */
  clear() {
    this.show({});
    this.restart();
  }

  show(frame) {
    const drawn = frame.draw?.(frame) ?? [];
    this.#isDrawn = drawn.length > 0;
    this.#sides = {
      papers: [...this.#desk.panels(), ...this.#annex.list(drawn.filter(({ annex }) => annex)), output, ...keyboard, cause(frame)],
      picture: this.#picture.list(drawn.filter(({ annex }) => !annex)),
    };
    this.#lay();
  }

  /** Returns the tilings that are in use. */
  #tile() {
    const all = Object.values(this.#sides).flat();
    const picked = this.choice.pick(all);
    if (!isTiled()) {
      for (const tiling of Object.values(this.#tilings)) tiling.forget();
      all.forEach(release);
      this.choice.show(all, picked.filter(({ optional }) => !optional));
      return [];
    }
    const on = (side) => picked.filter((panel) => this.#sides[side].some((other) => other.element === panel.element));
    const { lecture, enlarged } = this.choice;
    const isOneRoom = Boolean(lecture || enlarged);
    element("floor").classList.toggle("one-room", isOneRoom);
    // A fault may leave nothing to draw, and the desk must not move while the reader mends it.
    if (this.#isDrawn) element("floor").classList.toggle("desk-alone", !isOneRoom && on("picture").every(({ optional }) => optional));
    const sides = element("floor").matches(".desk-alone") ? ["papers"] : Object.keys(this.#sides);
    const zoom = (lecture ? 2 : enlarged ? 1.5 : 1) * Math.max(innerWidth / 1500, 1);
    const rooms = isOneRoom ? [["floor", picked]] : sides.map((side) => [side, on(side)]);
    for (const [id, tiling] of Object.entries(this.#tilings)) if (!rooms.some(([used]) => used === id)) tiling.forget();
    this.choice.show(all, rooms.flatMap(([id, panels]) => this.#tilings[id].lay(panels, { zoom })));
    return rooms.map(([id]) => this.#tilings[id]);
  }

  #lay() {
    if (!this.#sides) return;
    // The sentence keeps any line that it has once needed, so that the panels do not rise and fall.
    element("caption").style.minHeight = element("caption").offsetHeight ? getComputedStyle(element("caption")).height : "";
    for (let tries = 0; tries < 4; tries++) {
      const tilings = this.#tile();
      this.#annex.fill();
      this.#picture.fill();
      if (!tilings.filter((tiling) => tiling.stretch()).length) break;
    }
    this.#annex.reveal();
    this.#picture.reveal();
    this.#revealIfMoved();
    element("bench").dispatchEvent(new Event("layout"));
  }

  /** The editors, the output and the causes scroll themselves at a step, but know nothing of a change of size. */
  #revealIfMoved() {
    const places = this.#sides.papers.map(({ element }) => `${element.clientWidth} ${element.clientHeight}`).join();
    if (places === this.#places) return;
    this.#places = places;
    for (const line of element("papers").querySelectorAll(".editor:not(:focus-within) :is(.here, .wrong), .quoted .now")) {
      reveal(line.closest(".page, .quoted"), line.querySelector("mark") ?? line);
    }
    element("output").scrollTop = element("output").scrollHeight;
  }
}
