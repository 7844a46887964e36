// Puts questions to a worker, one at a time. Only the newest question matters.

/** How long an outdated question may keep the worker, in ms, before that is ended. */
const patience = 1500;

export class Steward {
  #module;
  #worker;
  #inHand;
  #waiting;
  #timer;

  constructor(module) {
    this.#module = module;
  }

  /** Calls back with the answer, unless another question has come first. With no arguments, it only outdates the last. */
  ask(source, rounds, answered) {
    this.#waiting = { source, rounds, answered };
    if (this.#inHand) this.#timer ??= setTimeout(() => this.#next(true), patience);
    else this.#next();
  }

  #next(afresh) {
    clearTimeout(this.#timer);
    if (afresh) this.#worker = void this.#worker.terminate();
    this.#inHand = this.#waiting?.answered && this.#waiting;
    this.#waiting = this.#timer = undefined;
    if (!this.#inHand) return;
    const { source, rounds, answered } = this.#inHand;
    const hear = (answer) => {
      if (!this.#waiting) answered(answer);
      this.#next(answer.isBroken);
    };
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url));
    this.#worker.onmessage = ({ data }) => hear(data);
    this.#worker.onerror = () => hear({ Problems: [{ Message: "the machines could not be started" }], isBroken: true });
    this.#worker.postMessage({ module: this.#module, source, rounds });
  }
}
