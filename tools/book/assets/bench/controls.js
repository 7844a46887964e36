// The toolbar, and the keys that do the same.
import { isTyping } from "../dom.js";
import { isTiled } from "./tiling.js";

const element = (id) => document.getElementById(id);

/** before() is called ahead of every command. A machine that takes Stop as an interrupt has a Pause button too. */
export function attachControls(player, before) {
  const state = () => element("bench").dataset.state;
  const commands = {
    reset: () => player.goTo(0),
    back: () => player.stepBy(-1),
    step: () => player.stepBy(1),
    leap: () => player.leap(),
    run: () => (state() === "running" ? player.interrupt(Boolean(element("pause"))) : player.run()),
    finish: () => player.finish(),
    ...(element("pause") && { pause: () => player.pause() }),
  };
  for (const [id, command] of Object.entries(commands)) {
    element(id).disabled = false;
    element(id).addEventListener("click", () => {
      before();
      command();
    });
  }

  const keys = { Home: "reset", ArrowLeft: "back", ArrowRight: "step", r: "run", p: "pause", End: "finish" };
  addEventListener("keydown", (event) => {
    const id = event.shiftKey && event.key === "ArrowRight" ? "leap" : keys[event.key];
    if (!commands[id] || isTyping(event)) return;
    event.preventDefault();
    element(id).click();
  });

  // A presenter's clicker sends these, wherever the focus was left. They are left alone where they have a page or a text to scroll.
  addEventListener("keydown", (event) => {
    const id = { PageUp: "back", PageDown: "step" }[event.key];
    const isFree = document.body.matches(".lecture") || (isTiled() && !event.target.matches("textarea, .body, .quoted, pre"));
    if (!id || !isFree || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    element(id).click();
  });

  const speed = element("speed");
  const setSpeed = () => (player.speed = Number(speed.value) || speed.value);
  speed.addEventListener("input", setSpeed);
  setSpeed();

  element("position").addEventListener("change", ({ target }) => {
    before();
    const step = Number.parseInt(target.value.replaceAll(",", ""), 10);
    player.goTo(Number.isNaN(step) ? player.step : step);
  });
}
