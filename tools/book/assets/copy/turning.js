// A PDF's viewer forgets its page when the page around it goes. So while one is beside the text, the chapter's
// next page is loaded into a frame over this one, and the address and the history follow it.
import { h } from "../dom.js";
import { inSite } from "./page.js";

export const isInFrame = window.frameElement?.id === "CopyLeaf";

const first = location.pathname;
let pdf;
let frame;

const isInChapter = (url) => url.href.startsWith(inSite(`papers/${pdf.paper}/`)) && url.pathname.endsWith(".html") && !url.pathname.endsWith("/print.html");

/** Shows the page that the address names. */
function show() {
  frame?.remove();
  frame = h("iframe", { id: "CopyLeaf", title: "The book", src: location.href, load: arrive });
  const main = document.querySelector("main");
  main.before(frame);
  main.replaceChildren(); // or its links would still answer to [ and ]
  for (const element of document.querySelectorAll(".skip, .masthead, main, .sidebar")) element.hidden = true;
}

function arrive() {
  const page = frame.contentWindow;
  document.title = page.document.title;
  page.addEventListener("click", (event) => follow(event, page));
  const showAddress = () => history.replaceState(null, "", page.location.href);
  page.addEventListener("hashchange", showAddress);
  showAddress();
  page.focus();
}

function follow(event, page) {
  const link = event.target.closest?.("a[href]");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || link.target || link.download) return;
  const url = new URL(link.href);
  if (url.pathname === page.location.pathname) return;
  const isBeside = pdf?.element.checkVisibility() && getComputedStyle(pdf.element.closest("aside")).position === "fixed";
  if (isBeside && isInChapter(url)) {
    event.preventDefault();
    history.pushState(null, "", url);
    show();
  } else if (page !== window) {
    event.preventDefault();
    location.assign(url);
  }
}

/** Names the view to keep, if any. */
export function keepWhileTurning(view) {
  pdf = view;
}

if (!isInFrame) {
  addEventListener("click", (event) => follow(event, window));
  addEventListener("popstate", () => (frame || location.pathname !== first) && show());
}
