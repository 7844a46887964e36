// The editors of checked exercises. The machines are fetched at the first check, and a draft is kept in the browser.
import { Editor } from "./bench/editor.js";
import { pack } from "./bench/share.js";
import { h } from "./dom.js";

let machines; // one module for the page

async function fetchCheck(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.text();
}

/** Resolves to a verdict. Each check has a worker of its own, so that the signal can end it. */
async function judge(address, text, signal) {
  const { fetchMachines } = await import("./bench/engine.js");
  machines ??= fetchMachines(() => {}).catch((error) => {
    machines = undefined;
    throw error;
  });
  const [module, check] = await Promise.all([machines, fetchCheck(address)]);
  signal.throwIfAborted();
  const worker = new Worker(new URL("exercise-worker.js", import.meta.url));
  return new Promise((resolve, reject) => {
    signal.onabort = () => reject(signal.reason);
    worker.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data.verdict));
    worker.onerror = (event) => reject(new Error(event.message ?? "the worker could not be started"));
    worker.postMessage({ module, check, text });
  }).finally(() => worker.terminate());
}

/** A browser may refuse storage; the editor then works without it. */
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The address of a workbench that holds a run, with this text as the reader's file. */
async function addressOf(setup, file, text) {
  const Files = setup.Files.map((f) => (f.Name === file ? { ...f, Text: text, Own: true } : f));
  return new URL(`../bench/${setup.Machine}.html#setup=${await pack({ ...setup, Files })}`, import.meta.url).href;
}

/** A workbench would take too long to reach the end of a run with more steps than this. */
const farthest = 250_000;

/** The links from a failed run to its workbench. They open another tab, so that the verdict stays. */
async function onward({ Setup, Steps }, file, text) {
  const href = await addressOf(Setup, file, text);
  return h("div.onward", h("a.step", { href, target: "_blank" }, "Step through this run"),
    Steps > 0 && Steps <= farthest && h("a.end", { href: `${href}&step=${Steps}`, target: "_blank" }, "Open it where it ended"));
}

const detail = ({ Label, Text }) => h("div.detail", { class: { state: Label === "Where it ended" } }, h("span", Label), h("pre", { tabindex: 0 }, Text));

function attach(box) {
  const [report, check, reset] = [".verdict", "[name=check]", "[name=reset]"].map((selector) => box.querySelector(selector));
  const key = `saigen exercise ${box.dataset.exercise}`;
  const { file } = box.dataset;
  const starter = box.querySelector("textarea").defaultValue;
  const editor = new Editor({ Name: file, Text: stored((storage) => storage.getItem(key)) ?? starter }, edited, { plain: true });
  box.querySelector("label").replaceWith(editor.element);
  let running;
  let failed; // the setup of the run that is shown
  let discarded; // the draft that "Start again" replaced

  function show(state, summary, ...rest) {
    box.dataset.state = state;
    check.textContent = state === "checking" ? "Stop" : "Check";
    report.replaceChildren(...(summary ? [h("p", summary)] : []), ...rest);
  }

  function stop(summary) {
    running?.abort();
    running = undefined;
    show("ready", summary);
  }

  // The details of a failure stay in sight while the reader mends it; a pass or a check in hand is of the old text.
  function edited() {
    if (box.dataset.state === "failed") follow();
    else stop();
    discarded = undefined;
    reset.textContent = "Start again";
    stored((storage) => (editor.text === starter ? storage.removeItem(key) : storage.setItem(key, editor.text)));
  }

  /** Keeps the link on the reader's latest text. Where that run ends is not yet known. */
  async function follow() {
    const [link, text] = [report.querySelector(".step"), editor.text];
    if (!link) return;
    report.querySelector(".end")?.remove();
    const href = await addressOf(failed, file, text);
    if (text === editor.text) link.href = href;
  }

  async function run() {
    if (running) return stop("Stopped.");
    const { signal } = (running = new AbortController());
    const { text } = editor;
    editor.annotate([], []);
    show("checking", machines ? "Checking…" : "Loading the machines…");
    try {
      const verdict = await judge(box.dataset.check, text, signal);
      const links = verdict.Setup ? [await onward(verdict, file, text)] : [];
      signal.throwIfAborted();
      failed = verdict.Setup;
      show(verdict.Passed ? "passed" : "failed", verdict.Summary, ...links, ...(verdict.Details ?? []).map(detail));
      editor.annotate([], verdict.Problems ?? []);
    } catch (error) {
      if (!signal.aborted) show("broken", `The check could not be run: ${error.message}.`);
    }
    if (!signal.aborted) running = undefined;
  }

  editor.element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run();
  });
  check.addEventListener("click", run);
  reset.addEventListener("click", () => {
    const draft = discarded === undefined && editor.text !== starter ? editor.text : undefined;
    editor.text = discarded ?? starter;
    stop();
    edited();
    if ((discarded = draft) !== undefined) reset.textContent = "Bring mine back";
  });
  for (const button of box.querySelectorAll(".symbols button")) button.addEventListener("click", () => editor.type(button.textContent));
  show("ready");
}

document.querySelectorAll(".attempt").forEach(attach);
