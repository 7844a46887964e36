// What the weaver has told this page about the papers.
import { h } from "../dom.js";

export const inSite = (path) => new URL(`../../${path}`, import.meta.url).href;

/** The chapter whose paper a bare § means here, or "". */
export const ownPaper = document.querySelector("script[data-paper]").dataset.paper;

export const isFirstPage = Boolean(ownPaper && document.querySelector("table.concordance") && location.href.startsWith(inSite(`papers/${ownPaper}/`)));

let guides;

/** The guides to the papers, which weave/guide.go describes. */
export async function loadGuides() {
  guides ??= await fetch(inSite("guide.json")).then((response) => response.json());
  return guides;
}

let dressed;

/** Loads the style sheet. */
export const dress = () =>
  (dressed ??= new Promise((load) => document.head.append(h("link", { rel: "stylesheet", href: inSite("assets/copy/copy.css"), load, error: load }))));

/** Makes a change that reflows the page, and keeps what the reader was looking at where it was. */
export function keepingPlace(change, element) {
  element ??= scrollY > 0 && [...document.querySelectorAll("main > *")].find((child) => child.getBoundingClientRect().top >= 0);
  const top = () => (element ? element.getBoundingClientRect().top : 0);
  const before = top();
  change();
  if (element?.isConnected) scrollBy(0, top() - before);
}
