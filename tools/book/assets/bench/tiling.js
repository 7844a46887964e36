// Fits panels into a box, so that all are in view at once. On a phone they are left to follow one another down the page.
import { arrange, divide, fit, leastZoom, remeasure } from "./arrange.js";

/** The same query is in tiles.css and layout.css. */
export const isTiled = () => matchMedia("(min-width: 46.01rem) and (min-height: 30rem)").matches;

const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

/** Sizes are in rem, and count a panel's heading and the gap around it. */
const [usual, largest] = [[20, 4], [42, 22]];

/** A plan is kept until another is this much better, so that panels seldom change places. */
const loyalty = 1.15;

/** Takes a panel out of any tiling. */
export const release = ({ element }) => element.removeAttribute("style");

export class Tiling {
  #box;
  #tiles = new Map(); // by element
  #laid = [];
  #plan;
  #width;
  #key;

  /** The style sheet must make the box the containing block of its panels. */
  constructor(box) {
    this.#box = box;
  }

  /** Drops what was learnt of the panels' sizes. */
  forget() {
    this.#tiles.clear();
    this.#laid = [];
    this.#key = undefined;
  }

  #tileOf({ element, needs = usual, grows = false }) {
    if (!this.#tiles.has(element)) this.#tiles.set(element, { element, serial: this.#tiles.size, width: 0, height: 0 });
    const tile = this.#tiles.get(element);
    return Object.assign(tile, { width: Math.max(tile.width, needs[0]), height: Math.max(tile.height, needs[1]), grows });
  }

  /**
   * Places the panels, and returns those that it has found room for: all but some that are optional.
   * They are magnified as far as they fit, up to `zoom`. Given a `tallest`, in px, the box takes the height that they need, up to that.
   */
  lay(panels, { zoom = 1, tallest } = {}) {
    const unit = rem();
    const room = { width: this.#box.clientWidth / unit, height: (tallest ?? this.#box.clientHeight) / unit };
    if (room.width !== this.#width) this.forget();
    this.#width = room.width;
    const tiles = new Map(panels.map((panel) => [panel, this.#tileOf(panel)]));
    const key = JSON.stringify([room, zoom, panels.map((panel) => [panel.optional, tiles.get(panel)])]);
    if (key !== this.#key) {
      this.#key = key;
      const tilesOf = (some) => panels.filter((panel) => some.includes(panel)).map((panel) => tiles.get(panel));
      const shown = panels.filter((panel) => !panel.optional);
      for (const panel of panels) {
        if (panel.optional && fit(arrange(tilesOf([...shown, panel]), room), room) >= 1) shown.push(panel);
      }
      this.#place(tilesOf(shown), room, zoom, tallest);
    }
    return panels.filter((panel) => this.#laid.includes(tiles.get(panel)));
  }

  #place(tiles, room, mostZoom, tallest) {
    const before = tiles.length > 0 && tiles.length === this.#laid.length && tiles.every((tile, i) => tile === this.#laid[i]) && remeasure(this.#plan);
    this.#laid = tiles;
    if (!tiles.length) return;
    const best = arrange(tiles, room);
    const plan = (this.#plan = before && fit(before, room) >= Math.max(fit(best, room) / loyalty, Math.min(fit(best, room), 1)) ? before : best);
    const zoom = Math.max(Math.min(Math.floor(fit(plan, room) * 20) / 20, mostZoom), leastZoom);
    const height = tallest ? Math.min((plan.height + (plan.grows ? 4 : 0)) * zoom, room.height) : room.height;
    if (tallest) this.#box.style.height = `${height}rem`;
    const whole = { width: room.width / zoom, height: height / zoom };
    const share = (part, of) => `${((100 * part) / of).toFixed(3)}%`;
    for (const [{ element }, at] of divide(plan, whole)) {
      const edges = [share(at.y, whole.height), share(whole.width - at.x - at.width, whole.width), share(whole.height - at.y - at.height, whole.height), share(at.x, whole.width)];
      Object.assign(element.style, { inset: edges.join(" "), zoom });
    }
  }

  /** Notes the true size of each panel that should show all that it holds, and does not. Says whether lay() must be called again. */
  stretch() {
    let changed = false;
    for (const tile of this.#laid.filter(({ grows }) => !grows)) {
      const body = tile.element.querySelector(".body");
      const lacks = { width: body.scrollWidth - body.clientWidth, height: body.scrollHeight - body.clientHeight };
      const has = { width: tile.element.offsetWidth, height: tile.element.offsetHeight };
      ["width", "height"].forEach((side, i) => {
        const size = Math.min(Math.ceil(((has[side] + lacks[side]) / rem() + 0.5) * 4) / 4, largest[i]);
        if (lacks[side] > 1 && size > tile[side]) [tile[side], changed] = [size, true];
      });
    }
    return changed;
  }
}
