// Turns the citations in a page into links to the reader's copy. A page with no copy is left as it was woven.
import { h } from "../dom.js";
import { citationsIn, mayCite } from "./citations.js";
import { inSite, ownPaper } from "./page.js";

const leftAlone = "a, .cite, button, select, textarea, label, svg, h1, [aria-hidden], .backdrop, .chooser";
const isProse = (element) => !element.closest(leftAlone) && (element.matches(".c") || !element.closest("pre, code, .pair"));

/** In the ledger, a claim's anchor starts with its chapter. */
const paperAt = (element, guides) =>
  guides.find(({ Name }) => element.closest(".claim")?.querySelector(".evidence").id.startsWith(`${Name}-`))?.Name ?? ownPaper;

export const linkTo = ({ paper, name }, ...words) => h("a.cite", { href: "#Copy", "data-paper": paper, "data-place": name }, words);

/** A claim's summary is a button, and may hold no link. So there a citation answers only to a pointer, and has a link under the fold. */
function citeInSummary(summary, citation, ...words) {
  const evidence = summary.nextElementSibling;
  if (!evidence.querySelector(".places")) evidence.prepend(h("p.places", "In your copy:"));
  const places = evidence.firstChild;
  if (!places.querySelector(`[data-place="${citation.name}"]`)) places.firstChild.after(" ", linkTo(citation, citation.name));
  return h("span.cite", { "data-paper": citation.paper, "data-place": citation.name }, words);
}

/** Links the citations in a text node. The element before it may hold a chapter's label, or the 例 of “例 1”. */
function linkText(node, guides, papers, usual) {
  const before = node.previousSibling?.textContent.slice(-20) ?? "";
  const found = citationsIn(before + node.data, guides, usual).filter(({ paper, end }) => papers.includes(paper) && end > before.length);
  for (const citation of found.reverse()) {
    const start = citation.start - before.length;
    const lead = start < 0 && node.previousSibling.lang === "ja" && node.previousSibling;
    if (start < 0 && !lead) continue;
    node.splitText(citation.end - before.length);
    const words = node.splitText(Math.max(start, 0));
    const summary = node.parentElement.closest(".claim > summary");
    words.replaceWith(summary ? citeInSummary(summary, citation, lead, words.data) : linkTo(citation, lead, words.data));
  }
}

function linkUnder(root, guides, papers) {
  if (!root.isConnected || !mayCite(root.textContent)) return;
  // A workbench's “Paper §2, §3.4” leads to the chapter's first page, until there is somewhere better.
  for (const link of root.querySelectorAll?.('.cause a[href$="#beside-the-paper"]') ?? []) {
    const paper = papers.find((name) => link.href.startsWith(inSite(`papers/${name}/`)));
    if (!paper) continue;
    const words = h("span", link.textContent);
    link.replaceWith(words);
    linkText(words.firstChild, guides, papers, paper);
  }
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes = root instanceof Text ? [root] : [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  for (const node of nodes) {
    const mayHaveOne = mayCite(node.data) || node.previousSibling?.lang === "ja";
    if (mayHaveOne && isProse(node.parentElement)) linkText(node, guides, papers, paperAt(node.parentElement, guides));
  }
}

let watcher;

/** Links the citations of these papers and of no others, in the page and in whatever a machine writes there later. */
export function linkCitations(guides, papers) {
  const main = document.querySelector("main");
  watcher?.disconnect();
  for (const link of main.querySelectorAll("a.cite")) {
    const parent = link.parentNode;
    link.replaceWith(...link.childNodes);
    parent.normalize();
  }
  if (!papers.length) return;
  linkUnder(main, guides, papers);
  watcher = new MutationObserver((changes) => {
    for (const { addedNodes } of changes) addedNodes.forEach((node) => linkUnder(node, guides, papers));
    watcher.takeRecords(); // our own
  });
  watcher.observe(main, { childList: true, subtree: true });
}
