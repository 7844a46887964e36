// The box on a chapter's first page that takes a copy of its paper, and removes it.
import { h } from "../dom.js";
import { inSite, keepingPlace, loadGuides, ownPaper } from "./page.js";
import { keep, keptNames, remember, remove } from "./store.js";

const mostMegabytes = 20;

const input = h("input", { type: "file", id: "CopyFile" });
const removal = h("button", { type: "button", id: "CopyRemove", hidden: "" }, "Remove my copy");
const held = h("p", { id: "CopyHeld", role: "status" });
const fault = h("p.failed", { id: "CopyFault", role: "alert" });
const box = h("div.chooser",
  h("p", h("label", { for: input.id }, "Read your own copy of the paper beside this chapter."),
    " Choose it or drop it here, as text, Markdown or PDF. It stays in this browser, and is sent nowhere."),
  h("p.choices", input, removal), fault, held);

/** Says what is kept, and which parts of the paper's outline it lacks. */
function describe({ guide, name, pdf, blocks, encoding, damaged }) {
  if (pdf) return `${name} is kept. A PDF is shown as it is: it is not checked, and does not follow the sections.`;
  const lost = guide.Parts.map(({ Part }) => Part).filter((part) => !blocks.some(({ names }) => names.includes(part)));
  return [
    `${name} is kept, and read as ${encoding}. It has ${guide.Parts.length - lost.length} of the paper’s ${guide.Parts.length} headings.`,
    lost.length > 0 && `Not found: ${lost.join(", ")}.`,
    damaged > 0 && `Characters that could not be read: ${damaged}.`,
  ].filter(Boolean).join(" ");
}

/** Keeps a file if it will do. If not, it returns why, and any earlier copy stays. */
async function admit(files) {
  const [file] = files;
  if (files.length > 1) return "Give one file at a time.";
  if (file.size > mostMegabytes * 2 ** 20) return `${file.name} is over ${mostMegabytes} MB, which is the most that is kept.`;
  const [{ Refusal, judge, readCopy }, guides] = await Promise.all([import("./copy.js"), loadGuides()]);
  const given = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  try {
    judge(readCopy(given, guides.find(({ Name }) => Name === ownPaper)), guides);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [error.message, error.other && [" ", h("a", { href: inSite(error.other.Page) }, "Give it there.")]];
  }
  try {
    await keep(ownPaper, given);
  } catch (error) {
    return `This browser refused to store ${file.name} (${error?.name}). Let this site keep data, or free some space, and try again.`;
  }
  remember("closed", "");
  remember(`page-${ownPaper}`, "");
  return "";
}

let work = Promise.resolve();

/** Does a job after those before it, since a large file takes a while, and shows meanwhile that the box is busy. */
function inTurn(job) {
  box.setAttribute("aria-busy", true);
  const mine = work.then(job).catch((error) => (fault.textContent = `Your copy could not be read: ${error.message}`));
  work = mine;
  return mine.then(() => work === mine && box.removeAttribute("aria-busy"));
}

/** refresh sets the page out for what is kept, and returns this chapter's copy. */
export async function addChooser(refresh) {
  async function show() {
    removal.hidden = !(await keptNames().catch(() => [])).includes(ownPaper);
    const copy = await refresh();
    held.textContent = copy ? describe(copy) : "";
  }

  function give([...files]) {
    input.value = "";
    if (!files.length) return;
    inTurn(async () => {
      fault.textContent = "";
      const refusal = await admit(files);
      if (refusal) fault.replaceChildren(h("span", refusal));
      else await show();
    });
  }

  async function discard() {
    fault.textContent = await remove(ownPaper).then(() => "", (error) => `This browser refused to remove your copy (${error?.name}).`);
    if (fault.textContent) return;
    await show();
    held.textContent = "Your copy has been removed from this browser.";
    input.focus();
  }

  input.addEventListener("change", () => give(input.files));
  removal.addEventListener("click", () => inTurn(discard));
  // The whole page takes a drop, since a near miss would make the browser leave it for the file.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      box.classList.toggle("awaiting", type === "dragover");
      if (type !== "drop") return;
      box.scrollIntoView({ block: "nearest" });
      give(event.dataTransfer.files);
    });
  }
  keepingPlace(() => (document.querySelector("main > h1 + blockquote") ?? document.querySelector("main > h1")).after(box));
  await inTurn(show);
}
