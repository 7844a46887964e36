// Breakpoints, and the list of them, which has the interrupts too. One may be set
// on a line of an editor, on a line that is quoted as a cause, or on a part of a picture that has data-file and data-line.
import { h } from "../dom.js";

const element = (id) => document.getElementById(id);
const squeeze = (text) => text.trim().replace(/\s+/g, " ");

/** Tells rows apart as the machines do: an indented one by the lines above it too, up to one that is not indented. */
function keyOf({ File, Line, Names, Row }) {
  const rows = Row?.slice(Math.max(Row.findLastIndex((line) => /^\S/.test(line)), 0)).map(squeeze);
  return JSON.stringify([File, Line, Names, rows]);
}

export function attachBreakpoints(player, desk, book) {
  const chosen = new Map(); // all but the editors', each {label, breakpoint} by its key
  let editors; // that they were chosen beside
  let frame;

  player.breakpoints = () => [
    ...desk.editors.flatMap((editor) => [...editor.breakpoints].map((Line) => ({ File: editor.file.Name, Line }))),
    ...[...chosen.values()].map(({ breakpoint }) => breakpoint),
  ];

  const editorOf = ({ File }) => desk.editors.find((editor) => editor.file.Name === File);

  function toggle(breakpoint, label) {
    if (editorOf(breakpoint)) return editorOf(breakpoint).toggle(breakpoint.Line);
    const key = keyOf(breakpoint);
    if (!chosen.delete(key)) chosen.set(key, { label, breakpoint });
    return changed();
  }

  function changed() {
    list();
    dot();
  }

  function forget(step) {
    desk.interrupts = desk.interrupts.filter((other) => other < step);
    player.amend(desk.setup);
    player.goTo(Math.min(step, player.step));
  }

  function list() {
    const chip = (kind, label, click) => h(`button.${kind}`, { type: "button", title: "Remove", "aria-label": `Remove: ${label}`, click }, h("span", label), "×");
    const chips = [
      ...desk.editors.flatMap((editor) =>
        [...editor.breakpoints].toSorted((a, b) => a - b).map((line) => chip("breakpoint", `${editor.file.Name}, line ${line}`, () => editor.toggle(line)))),
      ...[...chosen.values()].map(({ label, breakpoint }) => chip("breakpoint", label, () => toggle(breakpoint))),
      ...desk.interrupts.map((step) => chip("interrupt", `interrupt at step ${step.toLocaleString("en")}`, () => forget(step))),
    ];
    const hint = h("small", "Click a line’s number to set a breakpoint.");
    element("stops").replaceChildren(h("b", { role: "status" }), ...(chips.length ? chips : [hint]));
  }

  /** Gives a ring to each line of a newly quoted cause that can have a breakpoint, and a button for the line that is lit. */
  function ring(box, cause) {
    box.ringed = true;
    const lighting = book.lighting(cause);
    box.querySelectorAll(".quoted > div > div").forEach((line, i) => {
      const breakpoint = lighting[i];
      if (!breakpoint) return;
      const shared = { "data-key": keyOf(breakpoint), click: () => toggle(breakpoint, squeeze(line.textContent)) };
      line.prepend(h("i.ring", { ...shared, title: "Set or clear a breakpoint" }));
      if (line.matches(".now")) box.firstChild.append(h("button.halt", { ...shared, type: "button", title: "Stop whenever the run comes to the lit line" }, "Break here"));
    });
  }

  const markOf = ({ dataset }) => ({ File: dataset.file, Line: Number(dataset.line) });

  function dot() {
    frame?.Causes?.forEach((cause, i) => element("causes").children[i].ringed || ring(element("causes").children[i], cause));
    for (const part of element("bench").querySelectorAll("#causes [data-key], [data-file][data-line]")) {
      const mark = markOf(part);
      const isSet = editorOf(mark)?.breakpoints.has(mark.Line) ?? chosen.has(part.dataset.key ?? keyOf(mark));
      part.toggleAttribute("data-set", isSet);
      if (part.matches("button")) part.ariaPressed = isSet;
    }
  }

  element("bench").addEventListener("breakpoint", changed);
  element("bench").addEventListener("layout", () => queueMicrotask(dot)); // by then a new frame has been heard of
  // Not on a click, for a picture that is being run is redrawn between the press and the release.
  element("bench").addEventListener("pointerup", ({ target, button }) => {
    const part = button === 0 && target.closest("[data-file][data-line]");
    if (part) toggle(markOf(part), part.dataset.label ?? `${part.dataset.file}, line ${part.dataset.line}`);
  });
  player.addEventListener("load", () => {
    if (editors !== desk.editors) chosen.clear(); // another example
    editors = desk.editors;
    list();
  });
  player.addEventListener("amend", ({ detail: setup }) => {
    desk.interrupts = setup.Interrupts ?? [];
    list();
  });
  player.addEventListener("frame", ({ detail }) => {
    frame = detail;
    element("stops").firstChild.textContent = frame.AtBreakpoint ? "At a breakpoint." : "";
  });
}
