// Puts a frame on the page: the counters, the output, the marks in the editors, the causes and the machine's picture.

const element = (id) => document.getElementById(id);

export class Screen {
  /** Said once, in place of the next caption. */
  warning;
  #desk;
  #book;
  #stage;
  #caption = "";

  constructor(desk, book, stage) {
    this.#book = book;
    this.#stage = stage;
    this.#desk = desk;
  }

  /** One of edited, moving, running, paused and ended. */
  setState(state) {
    element("bench").dataset.state = state;
    const busy = state === "running" || state === "moving";
    if (state !== "moving") element("run").textContent = busy ? "Stop" : "Run";
    for (const id of ["step", "leap", "finish"]) element(id).ariaDisabled = state === "ended";
    element("caption").ariaBusy = busy;
    if (!busy) element("caption").textContent = this.#caption;
  }

  /** A move that takes a while can be stopped like a run. */
  replaying(step) {
    this.setState("running");
    element("caption").textContent = `Running again from the start to get there: now at step ${step.toLocaleString("en")}.`;
  }

  fail(error) {
    this.#caption = `The machine has broken down: ${error.message}. Reset starts it afresh.`;
    element("bench").dataset.fault = this.#caption;
    this.setState("paused");
  }

  show(frame) {
    if (!frame.Arrived) this.setState("running");
    element("bench").dataset.fault = (frame.Step === 0 && frame.Problems?.[0]?.Message) || ""; // for make serve to show
    element("position").value = frame.Step;
    element("clock").textContent = frame.Clock || "—";
    element("caption").textContent = this.#caption = this.warning || frame.Caption;
    this.warning = undefined;
    const output = element("output");
    if (output.textContent !== frame.Output) {
      output.textContent = frame.Output;
      output.scrollTop = output.scrollHeight;
    }
    this.#desk.annotate(frame);
    this.#book.showCauses(element("causes"), frame);
    this.#stage.show(frame);
  }
}
