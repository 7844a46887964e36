// Keeps the menu of examples and the page's address in step, so that Back and Reload lose no edit.
// An address ends in #example=ID or #setup=PACKED, and perhaps &step=N. That of a lecture has &lecture=PANEL,PANEL too, and perhaps &speed=.
import { h } from "../dom.js";
import { pack, unpack } from "./share.js";

const menu = document.getElementById("examples");
const origin = document.getElementById("origin");

/** An example's ID changes with its text. This finds one as it was released, so that no address goes stale. */
async function released(machine, id) {
  const response = await fetch(new URL(`released/${machine}.jsonl`, import.meta.url));
  const lines = (await response.text()).trim().split("\n");
  return lines.map((line) => JSON.parse(line)).find((example) => example.ID === id)?.Setup;
}

/** The speed that needs no mention. */
const usualSpeed = document.getElementById("speed").querySelector("[selected]").value;

/** Stands for a program that the menu does not list, while that is open. */
const other = h("option", { value: "", hidden: "" });

export class Address {
  /** What the address says of the view: {lecture, speed}. */
  view = {};
  #examples;
  #program; // the part of the address that names it
  #version = 0;

  constructor(examples) {
    this.#examples = examples;
    const listed = examples.filter((example) => !example.Unlisted);
    const groups = [...new Set(listed.map((example) => example.Group))];
    menu.append(
      other,
      ...groups.map((label) =>
        h("optgroup", { label }, listed.filter((e) => e.Group === label).map((e) => h("option", { value: e.ID }, e.Title)))),
    );
    menu.addEventListener("change", () => (location.hash = `example=${menu.value}`));
  }

  #choose(example) {
    this.#version++;
    [other.value, other.text] = example?.Unlisted ? [example.ID, example.Title] : ["", "Your own program"];
    menu.value = example?.ID ?? "";
    if (example) this.#program = `example=${example.ID}`;
    origin.hidden = !example?.Page;
    if (example?.Page) origin.href = `../${example.Page}`;
  }

  /** What the address asks for. If it makes no sense, that is the first example, with a warning. */
  async read() {
    const query = new URLSearchParams(location.hash.slice(1));
    const step = Math.floor(Number(query.get("step"))) || 0;
    this.view = { lecture: query.get("lecture") ?? undefined, speed: query.get("speed") ?? (query.has("lecture") ? usualSpeed : undefined) };
    const named = this.#examples.find((example) => example.ID === query.get("example"));
    let shared;
    if (query.has("setup")) shared = await unpack(query.get("setup")).catch(() => undefined);
    else if (query.has("example") && !named) shared = await released(this.#examples[0].Setup.Machine, query.get("example")).catch(() => undefined);
    if (shared) {
      this.#choose(undefined);
      this.#program = query.has("setup") ? `setup=${query.get("setup")}` : `example=${query.get("example")}`;
      return { setup: shared, step };
    }
    this.#choose(named ?? this.#examples[0]);
    if (named) return { setup: named.Setup, step };
    const lost = query.has("setup") || query.has("example");
    return { setup: this.#examples[0].Setup, step: 0, warning: lost && "That link is damaged or out of date, so here is the first example." };
  }

  #at(program, step) {
    const { lecture, speed } = this.view;
    const rest = new URLSearchParams({ ...(step && { step }), ...(lecture !== undefined && { lecture }), ...(speed && speed !== usualSpeed && { speed }) });
    return new URL(`#${[program, `${rest}`.replaceAll("%2C", ",")].filter(Boolean).join("&")}`, location.href).href;
  }

  async link(setup, step) {
    return this.#at(`setup=${await pack(setup)}`, step);
  }

  /** Records the view and the step, beside the program that the address has. */
  mark(step) {
    history.replaceState(null, "", this.#at(this.#program, step));
  }

  /** Records an edited setup. */
  async keep(setup) {
    this.#choose(undefined);
    const version = this.#version;
    const program = `setup=${await pack(setup)}`;
    if (version !== this.#version) return;
    this.#program = program;
    this.mark(0);
  }
}
