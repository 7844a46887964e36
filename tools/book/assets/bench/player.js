// Turns the controls into moves. Each command takes over from the one before it.

const end = Number.MAX_SAFE_INTEGER;
const tick = 25; // ms between moves while running
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class Player {
  /** Steps a second, or "period" to keep pace with the emulated clock. */
  speed = 4;
  #engine;
  #screen;
  #setup;
  #frame = { Step: 0, Time: 0 };
  #goal; // of a plain move that is under way, so that quick presses add up
  #job = 0;

  /** The screen has show(frame), setState(state), replaying(step) and fail(error). */
  constructor(engine, screen) {
    this.#engine = engine;
    this.#screen = screen;
  }

  get step() {
    return this.#frame.Step;
  }

  /** Takes a new setup. Nothing of it is shown until the next command. */
  load(setup) {
    this.#job++;
    this.#setup = setup;
    this.#frame = { Step: 0, Time: 0 };
    this.#goal = undefined;
    this.#screen.setState("edited");
  }

  async #command(state, work) {
    const job = ++this.#job;
    const current = () => job === this.#job;
    this.#goal = undefined;
    this.#screen.setState(state);
    await this.#engine.idle();
    try {
      if (current()) await work(current);
      if (!current()) return;
      this.#goal = undefined;
      this.#screen.setState(this.#frame.Ended ? "ended" : "paused");
    } catch (error) {
      if (current()) this.#screen.fail(error);
    }
  }

  /** Asks until the move is complete. The steps of a replay are not shown. */
  async #travel(move, current) {
    const from = this.#frame.Step;
    while (current()) {
      const frame = await this.#engine.move(this.#setup, move);
      if (!frame || !current()) return;
      if (frame.Arrived || frame.Step > from) this.#screen.show((this.#frame = frame));
      else this.#screen.replaying(frame.Step);
      if (frame.Arrived) return;
      move.After = Math.max(move.After ?? 0, frame.Step);
    }
  }

  goTo(step) {
    const To = Math.min(Math.max(step, 0), end);
    this.#command(To === end ? "running" : "moving", (current) => this.#travel({ To }, current));
    if (To < end) this.#goal = To;
  }

  stepBy(steps) {
    this.goTo((this.#goal ?? this.step) + steps);
  }

  finish() {
    this.goTo(end);
  }

  leap() {
    this.#command("moving", (current) => this.#travel({ To: end, After: this.step, Landmark: true }, current));
  }

  stop() {
    this.#command("moving", () => {});
  }

  run() {
    this.#command("running", async (current) => {
      if (this.#frame.Ended) await this.#travel({ To: 0 }, current);
      let owed = 1; // steps
      let due = this.#frame.Time; // emulated ns
      for (let then = performance.now(); current() && !this.#frame.Ended; ) {
        const elapsed = Math.min(performance.now() - then, 1000);
        then = performance.now();
        if (this.speed === "period") {
          due += Math.round(elapsed * 1e6);
          if (due > this.#frame.Time) await this.#travel({ To: end, After: this.step, Until: due }, current);
        } else {
          owed += this.speed === Infinity ? 100_000 : (elapsed * this.speed) / 1000;
          if (owed >= 1) await this.#travel({ To: this.step + Math.floor(owed) }, current);
          owed %= 1;
          due = this.#frame.Time;
        }
        await pause(this.speed === Infinity ? 0 : tick);
      }
    });
  }
}
