// Assembles a workbench.
import { Address } from "./address.js";
import { Book } from "./book.js";
import { attachBreakpoints } from "./breakpoints.js";
import { attachControls } from "./controls.js";
import { Desk } from "./desk.js";
import { Engine, fetchMachines } from "./engine.js";
import { attachKeyboard } from "./keyboard.js";
import { attachLecture } from "./lecture.js";
import { attachPeriod } from "./period.js";
import { Player } from "./player.js";
import { Screen } from "./screen.js";
import { attachSlider } from "./slider.js";
import { Stage } from "./stage.js";

const element = (id) => document.getElementById(id);
const { machine, wasmSize } = element("bench").dataset;

/** How long the typing must stop before the program is loaded again, in ms. */
const lull = 400;

async function start() {
  const progress = element("loading").querySelector("progress");
  const [module, examples, book] = await Promise.all([
    fetchMachines((bytes) => (progress.value = bytes / wasmSize)),
    fetch(`${machine}.json`).then((response) => response.json()),
    Book.of(machine),
  ]);

  let reload;
  const cancelReload = () => clearTimeout(reload);
  const address = new Address(examples);
  const desk = new Desk(machine, edited);
  const stage = new Stage(desk, book);
  const screen = new Screen(desk, book, stage);
  const player = new Player(new Engine(module), screen);
  attachSlider(player, new Engine(module), cancelReload);
  attachBreakpoints(player, desk, book);
  attachPeriod(player);
  const showView = attachLecture(stage, player, address);
  player.addEventListener("amend", ({ detail: setup }) => {
    element("link").hidden = true;
    address.keep(setup);
  });

  function edited() {
    element("link").hidden = true;
    player.load(desk.setup);
    address.keep(desk.setup);
    cancelReload();
    reload = setTimeout(() => player.goTo(0), lull);
  }

  async function open() {
    cancelReload();
    const { setup, step, warning } = await address.read();
    element("link").hidden = true;
    showView();
    desk.setup = setup;
    stage.clear();
    screen.warning = warning;
    player.load(desk.setup);
    player.goTo(step);
  }

  async function share() {
    const link = element("link");
    link.value = await address.link(desk.setup, player.step);
    link.hidden = false;
    link.select();
    // Where the clipboard is not to be had, the link stands selected.
    const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
    element("caption").textContent = copied ? "The link is copied." : "Copy the link to share this program, at this step.";
  }

  await open();
  addEventListener("hashchange", () => location.hash !== "#Main" && open());
  attachControls(player, cancelReload);
  element("share").addEventListener("click", share);
  element("share").disabled = false;
  element("loading").hidden = true;
  if (!element("keyboard")) return;
  attachKeyboard((line) => {
    const [session] = desk.editors;
    session.text = `${session.text.replace(/([^\n])$/, "$1\n")}${line}\n`;
    cancelReload();
    player.amend(desk.setup);
    player.finish();
  }, () => desk.editors[0].text.split("\n"));
}

start().catch((error) => {
  element("loading").hidden = false;
  element("loading").textContent = `The machines could not be loaded: ${error.message}.`;
  element("bench").dataset.state = "failed";
});
