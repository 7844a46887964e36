// The small machines in a page. Each is drawn from a frame that the weaver made; the machines are fetched at the first step.
import { Book } from "./book.js";
import { InsetStage } from "./inset-stage.js";

/** The pause between steps while one plays, in ms. */
const beat = 1200;

let engine; // one for the page
let turn = Promise.resolve();

async function loadEngine() {
  const { Engine, fetchMachines } = await import("./engine.js");
  return new Engine(await fetchMachines(() => {}));
}

/** The engine takes one request at a time. */
function frameAt(setup, step) {
  const answer = turn.then(async () => {
    engine ??= await loadEngine();
    let frame;
    while (!frame?.Arrived) frame = await engine.move(setup, { To: step });
    return frame;
  });
  turn = answer.catch(() => {});
  return answer;
}

async function attach(box) {
  const inset = JSON.parse(box.dataset.inset);
  const { Setup, Start, Last, Film } = inset;
  const [sentence, link, lectureLink] = [".sentence", ".controls a", ".to-lecture"].map((selector) => box.querySelector(selector));
  const button = (name) => box.querySelector(`button[name=${name}]`);
  const book = await Book.of(Setup.Machine);
  const stage = new InsetStage(box, inset, book, () => setLinks());
  const bench = link.href;
  let goal = Start.Step;
  let timer;

  function setLinks() {
    link.href = `${bench}&step=${goal}`;
    lectureLink.href = `${link.href}&${new URLSearchParams({ lecture: stage.titles })}`;
  }

  async function show(frame) {
    const drawn = frame.Picture ? (await import(`./pictures/${frame.Picture}.js`)).draw(frame) : [];
    if (frame.Step !== goal) return;
    sentence.textContent = frame.Caption;
    stage.show(frame, drawn);
    box.querySelector(".count").textContent = `${goal - Start.Step} of ${Last - Start.Step}`;
    setLinks();
    button("reset").ariaDisabled = button("back").ariaDisabled = goal === Start.Step;
    button("step").ariaDisabled = goal === Last;
    box.dataset.state = "ready";
  }

  function pause() {
    clearTimeout(timer);
    timer = undefined;
    sentence.ariaLive = "polite";
    button("play").textContent = "Play";
  }

  async function goTo(step) {
    const from = goal;
    goal = Math.min(Math.max(step, Start.Step), Last);
    box.dataset.state = "moving";
    if (!Film && !engine && goal !== Start.Step) sentence.textContent = "Loading the machines…";
    try {
      await show(goal === Start.Step ? Start : (Film?.[goal - Start.Step - 1] ?? (await frameAt(Setup, goal))));
    } catch (error) {
      pause();
      goal = from;
      sentence.textContent = `The machine could not be run: ${error.message}.`;
      box.dataset.state = "failed";
    }
  }

  function play(delay) {
    button("play").textContent = "Pause";
    const mine = (timer = setTimeout(async () => {
      await goTo(goal === Last ? Start.Step : goal + 1);
      if (timer === mine) goal === Last ? pause() : play(beat);
    }, delay));
  }

  const moves = { reset: () => Start.Step, back: () => goal - 1, step: () => goal + 1 };
  for (const [name, step] of Object.entries(moves)) {
    button(name).addEventListener("click", () => {
      pause();
      goTo(step());
    });
  }
  button("play").addEventListener("click", () => (timer ? pause() : play(0)));
  box.addEventListener("keydown", (event) => {
    const name = { ArrowLeft: "back", ArrowRight: "step", PageUp: "back", PageDown: "step" }[event.key];
    if (!name || event.altKey || event.ctrlKey || event.metaKey || !event.target.matches("button, [data-register]")) return;
    event.preventDefault();
    button(name).click();
  });
  await show(Start);
  // A film needs no machine, so it can start by itself. Nobody has asked to hear it.
  if (Film && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
    sentence.ariaLive = "off";
    play(beat);
  }
}

for (const box of document.querySelectorAll(".inset")) attach(box).catch((error) => {
  box.hidden = true; // the transcript above it stands alone
  console.error(error);
});
