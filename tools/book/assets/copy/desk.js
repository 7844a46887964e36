// Sets out a page for a reader who has copies: the links in its text, and the column.
import "../bench/tip.js";
import { citationsIn } from "./citations.js";
import { Column } from "./column.js";
import { readCopy } from "./copy.js";
import { linkCitations } from "./links.js";
import { isFirstPage, loadGuides, ownPaper } from "./page.js";
import { PDFView } from "./pdf.js";
import { take } from "./store.js";
import { TextView } from "./text.js";
import { isInFrame, keepWhileTurning } from "./turning.js";

let column;
let views; // a promise of each paper's

async function loadView(paper) {
  const [file, guides] = await Promise.all([take(paper), loadGuides()]);
  if (!file) return undefined; // removed, in another tab
  const copy = readCopy(file, guides.find(({ Name }) => Name === paper));
  return Object.assign(copy.pdf ? new PDFView(copy) : new TextView(copy), { copy, paper, label: `${copy.guide.Label} · ${copy.name}` });
}

function viewOf(paper) {
  if (!views.has(paper)) views.set(paper, loadView(paper));
  return views.get(paper);
}

/** The citations in the italics with which a section opens. */
function openingCitations(guides) {
  const first = document.querySelector("main > h1 + p")?.firstChild;
  return first?.nodeName === "EM" ? citationsIn(first.textContent, guides, ownPaper) : [];
}

/** Sets the page out for the copies of these papers, and returns that of its own. */
export async function setOut(kept) {
  const guides = await loadGuides();
  const papers = kept.filter((name) => guides.some(({ Name }) => Name === name));
  const cited = openingCitations(guides).filter(({ paper }) => papers.includes(paper));
  const paper = cited[0]?.paper ?? ownPaper;
  if (isInFrame && views) parent.location.reload(); // the copy has been replaced or removed
  views = new Map();
  if (isInFrame) return (await viewOf(paper))?.copy; // the page around this one has the column

  // A workbench has no room to spare, so there the column comes only when a citation is followed.
  const view = papers.includes(paper) && !document.getElementById("bench") ? await viewOf(paper) : undefined;
  const names = [...new Set(cited.filter((each) => each.paper === paper).flatMap(({ name, passed }) => [...passed, name]))];
  column?.remove();
  view?.markCited(names);
  column = papers.length ? new Column(view && { view, names }, view && (isFirstPage || view.isPDF || names.length > 0)) : undefined;
  linkCitations(guides, papers);
  keepWhileTurning(view?.isPDF ? view : undefined);
  return view?.copy;
}

addEventListener("click", async (event) => {
  const link = event.target.closest?.(".cite");
  if (!link) return;
  event.preventDefault();
  const view = await viewOf(link.dataset.paper);
  if (view) column.bringUp(view, link.dataset.place, link);
  else location.reload();
});
