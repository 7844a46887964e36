// Assembles the page on which one program runs on two machines. Its address ends in #setup=PACKED&rounds=N.
import { Editor } from "../editor.js";
import { fetchMachines } from "../engine.js";
import { pack, unpack } from "../share.js";
import { Clock } from "./clock.js";
import { bars, plot, verdict } from "./costs.js";
import { drawLane, grouped, turns } from "./lanes.js";
import { Steward } from "./steward.js";

const element = (id) => document.getElementById(id);
const [bench, menu, dial] = ["bench", "examples", "rounds"].map(element);
const { rounds: word, wasmSize } = bench.dataset;

/** How long the typing must stop before the race is run again, in ms. */
const lull = 400;
const mostRounds = 1000;

class Page {
  #editor = new Editor({ Name: "The program", Text: "" }, () => this.#typed());
  #clock = new Clock(() => this.#draw());
  #races;
  #curves;
  #race;
  #lines;
  #curve;
  #typing;
  #version = 0;

  constructor(module) {
    [this.#races, this.#curves] = [new Steward(module), new Steward(module)];
    this.#editor.toggle = () => {}; // a race has no breakpoints
    this.#editor.element.querySelector("h2 small").textContent = `the slider below sets ${word}`;
    element("program").append(this.#editor.element);
    menu.addEventListener("change", () => {
      this.#editor.text = menu.value;
      this.#load();
      this.#keep();
    });
    dial.addEventListener("input", () => this.#runRace());
    dial.addEventListener("change", () => this.#keep());
    new ResizeObserver(() => this.#drawCurve()).observe(element("curve"));
  }

  async open() {
    const query = new URLSearchParams(location.hash.slice(1));
    const shared = query.has("setup") && (await unpack(query.get("setup")).catch(() => undefined));
    const rounds = Math.min(Math.floor(query.get("rounds")) || dial.defaultValue, mostRounds);
    [dial.max, dial.value] = [Math.max(dial.max, rounds), rounds];
    this.#editor.text = shared ? shared.Files[0].Text : menu.options[1].value;
    this.#load();
    element("loading").textContent = "That link is damaged, so here is the first example.";
    element("loading").hidden = shared !== undefined;
  }

  async #keep() {
    const version = ++this.#version;
    const setup = await pack({ Files: [{ Name: "program.alg", Role: "program", Text: this.#editor.text }] });
    if (version === this.#version) history.replaceState(null, "", `#setup=${setup}&rounds=${dial.value}`);
    element("loading").hidden = true;
  }

  #typed() {
    bench.dataset.state = "working";
    this.#races.ask();
    this.#keep();
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => this.#load(), lull);
  }

  #load() {
    const source = this.#editor.text;
    menu.selectedIndex = Math.max([...menu.options].findIndex(({ value }) => value === source), 0);
    dial.disabled = !source.includes(word);
    this.#curve = undefined;
    element("level").textContent = dial.disabled ? `Write ${word} in place of a number, and the slider will set it.` : "Looking for it…";
    this.#clock.now = 0;
    this.#runRace();
    if (dial.disabled) this.#curves.ask();
    else this.#curves.ask(source, 0, (curve) => this.#takeCurve(curve));
  }

  #runRace() {
    const source = this.#editor.text;
    bench.dataset.state = "working";
    element("count").textContent = dial.disabled ? "—" : dial.value;
    this.#drawCurve();
    this.#races.ask(source, dial.valueAsNumber, (race) => {
      const who = race.isBroken || race.Direct ? "" : race.Compiled ? "the ALGOL machine says: " : "COL says: ";
      this.#editor.annotate([], (race.Problems ?? []).map((problem) => ({ ...problem, Message: who + problem.Message })));
      this.#race = race.Problems ? undefined : race;
      this.#lines = source.trimEnd().split("\n");
      element("verdict").textContent = this.#race ? verdict(race) : "There is no race until both machines run the program, and get the same answers.";
      this.#clock.turns = this.#race ? [...turns(race.Compiled), ...turns(race.Direct)] : [];
    });
  }

  #takeCurve(curve) {
    if (curve.Problems) {
      element("level").textContent = `None was found: ${curve.Problems[0].Message}.`;
      return;
    }
    this.#curve = curve;
    const [level, last] = [curve.Level, curve.Points.at(-1).Rounds];
    element("level").textContent =
      level > 1 ? `Compiling draws level at ${level} rounds.` : level ? "Compiling is ahead from the first round." : "Compiling was not seen to draw level.";
    const isBeyond = dial.valueAsNumber > last;
    dial.max = last;
    if (isBeyond) this.#runRace();
    this.#drawCurve();
  }

  #drawCurve() {
    element("curve").replaceChildren(...(this.#curve ? [plot(this.#curve, dial.valueAsNumber, element("curve"))] : []));
  }

  #draw() {
    const [race, now] = [this.#race, this.#clock.now];
    bench.dataset.state = !race ? "refused" : this.#clock.isRunning ? "running" : "paused";
    element("clock").textContent = race ? `${grouped(now)} accesses` : "—";
    element("bars").replaceChildren(...(race ? bars(race, now) : []));
    if (!race) {
      for (const part of bench.querySelectorAll(".lane > :is(.doing, .body)")) part.replaceChildren();
      return;
    }
    drawLane(element("compiled"), this.#lines, race.Compiled, now);
    drawLane(element("direct"), this.#lines, race.Direct, now);
  }
}

async function start() {
  const progress = element("loading").querySelector("progress");
  const page = new Page(await fetchMachines((bytes) => (progress.value = bytes / wasmSize)));
  await page.open();
  addEventListener("hashchange", () => location.hash !== "#Main" && page.open());
}

start().catch((error) => {
  element("loading").hidden = false;
  element("loading").textContent = `The machines could not be loaded: ${error.message}.`;
  bench.dataset.state = "failed";
});
