// The view for lectures: only the chosen panels, as large as they will go. The address follows the choice and the step.
import { isTyping } from "../dom.js";
import { attachFold } from "./choice.js";

const element = (id) => document.getElementById(id);

/** How long the machine must rest before its step goes into the address, in ms. Browsers limit how often that may change. */
const lull = 300;

/** Returns a function that shows the view which the address asks for. */
export function attachLecture(stage, player, address) {
  const { choice } = stage;
  let timer;

  function record() {
    clearTimeout(timer);
    address.view = choice.lecture ? { lecture: choice.listed?.join(",") ?? "", speed: element("speed").value } : {};
    address.mark(player.step);
  }

  /** With no titles it is the workbench, and with an empty list the usual panels of a lecture. */
  function show(titles) {
    clearTimeout(timer);
    Object.assign(choice, { lecture: Boolean(titles), enlarged: undefined }, titles && { listed: titles.length ? titles : undefined });
    document.body.classList.toggle("lecture", choice.lecture);
    element("lecture").textContent = choice.lecture ? "Workbench" : "Lecture";
    element("lecture").title = choice.lecture ? "Leave the lecture view (L)" : "Only the chosen panels, in large type (L)";
    stage.restart();
  }

  element("lecture").addEventListener("click", () => {
    show(choice.lecture ? undefined : (choice.listed ?? []));
    record();
  });
  element("lecture").disabled = false;
  attachFold(element("fold"));
  element("bench").addEventListener("choice", () => choice.lecture && record());
  element("speed").addEventListener("change", () => choice.lecture && record());
  player.addEventListener("frame", () => {
    clearTimeout(timer);
    if (choice.lecture) timer = setTimeout(record, lull);
  });
  addEventListener("hashchange", () => clearTimeout(timer));
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && choice.enlarged) choice.enlarge(undefined);
    if (event.key === "l" && !isTyping(event)) element("lecture").click();
  });
  return () => {
    const { lecture, speed } = address.view;
    show(lecture?.split(",").filter(Boolean));
    if (![...element("speed").options].some(({ value }) => value === speed)) return;
    element("speed").value = speed;
    element("speed").dispatchEvent(new Event("input"));
  };
}
