// The clock that both machines go by, with its buttons, its slider and its keys.
import { isTyping } from "../../dom.js";

const element = (id) => document.getElementById(id);
const keys = { Home: "reset", ArrowLeft: "back", PageUp: "back", ArrowRight: "step", PageDown: "step", r: "run", R: "run", End: "finish" };

export class Clock {
  /** In memory accesses. */
  now = 0;
  #turns = [];
  #changed;
  #frame;

  constructor(changed) {
    this.#changed = changed;
    const moves = {
      reset: () => 0,
      back: () => this.#turns.findLast((turn) => turn < this.now) ?? 0,
      step: () => this.#turns.find((turn) => turn > this.now) ?? this.#end,
      finish: () => this.#end,
    };
    for (const [id, to] of Object.entries(moves)) element(id).addEventListener("click", () => this.#goTo(to()));
    element("slider").addEventListener("input", ({ target }) => this.#goTo(target.valueAsNumber));
    element("run").addEventListener("click", () => (this.#frame ? this.#goTo(this.now) : this.#run()));
    addEventListener("keydown", (event) => {
      const isClicker = event.key.startsWith("Page") && event.target.matches("input, select");
      if (!keys[event.key] || (isTyping(event) && !isClicker)) return;
      event.preventDefault();
      element(keys[event.key]).click();
    });
  }

  get isRunning() {
    return Boolean(this.#frame);
  }

  get #end() {
    return this.#turns.at(-1) ?? 0;
  }

  /** Takes the moments at which a step stops; with none, there is no race. A clock that was at the end stays there. */
  set turns(turns) {
    const wasOver = this.now > 0 && this.now === this.#end;
    this.#turns = turns.toSorted((a, b) => a - b);
    element("slider").max = this.#end;
    for (const id of ["slider", ...Object.values(keys)]) element(id).disabled = !turns.length;
    this.#goTo(wasOver ? this.#end : Math.min(this.now, this.#end));
  }

  #goTo(moment) {
    this.#frame = cancelAnimationFrame(this.#frame);
    this.#show(moment);
  }

  #show(moment) {
    element("slider").value = this.now = moment;
    element("run").textContent = this.#frame ? "Stop" : "Run";
    this.#changed();
  }

  #run() {
    let [moment, then] = [this.now < this.#end ? this.now : 0, undefined];
    const tick = (time) => {
      moment += ((time - (then ?? time)) * element("speed").value) / 1000;
      then = time;
      this.#frame = moment < this.#end ? requestAnimationFrame(tick) : undefined;
      this.#show(Math.min(Math.floor(moment), this.#end));
    };
    this.#frame = requestAnimationFrame(tick);
  }
}
