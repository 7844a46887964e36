// Under make serve, reloads the page when the book has changed, and shows what is wrong with the book.
const { servedAs } = document.querySelector("script[data-served-as]").dataset; // not in this script's address, which a browser may remember
let now = {};

// The reader's place. A browser loses it if one reload cuts another short, and the small machines change the page's height afterwards.

const key = `saigen place ${location.pathname}`;
const folds = [...document.querySelectorAll("details")];
const kept = document.querySelector("main") && JSON.parse(sessionStorage.getItem(key)); // a stand-in page leaves it for the real one
let reached = scrollY;

/** True until the reader scrolls away from the place that was kept. */
const holding = () => kept && scrollY === reached;

function goBack() {
  if (!holding()) {
    document.documentElement.style.overflowAnchor = "";
    return resizes.disconnect();
  }
  scrollTo({ top: kept.top, behavior: "instant" });
  reached = scrollY;
}
const resizes = new ResizeObserver(goBack);

if (kept) {
  sessionStorage.removeItem(key);
  folds.forEach((fold, i) => (fold.open = kept.open[i] ?? fold.open));
  document.documentElement.style.overflowAnchor = "none";
  goBack();
  resizes.observe(document.body);
}
addEventListener("load", () => setTimeout(() => events?.readyState !== EventSource.CLOSED && (history.scrollRestoration = "auto")));

function reload() {
  const place = { top: holding() ? kept.top : scrollY, open: folds.map((fold) => fold.open) };
  if (document.querySelector("main")) sessionStorage.setItem(key, JSON.stringify(place));
  history.scrollRestoration = "manual";
  location.reload();
}

// The notices.

function notice(id, role, style) {
  const box = Object.assign(document.createElement("pre"), { id, role });
  box.style.cssText = `position: fixed; z-index: 99; margin: 0; font: 14px/1.4 monospace; color: #fff; ${style}`;
  return (text) => {
    if (box.textContent !== text) box.textContent = text;
    if (!text) box.remove();
    else if (!box.isConnected) document.body.append(box);
  };
}
const showFault = notice("Fault", "alert", "inset: auto 0 0; max-height: 45vh; overflow: auto; padding: 1em; white-space: pre-wrap; background: #7a1d12");
const showWarnings = notice("Warnings", "status", "inset: auto 0 0; max-height: 15vh; overflow: auto; padding: 0.4em 1em; white-space: pre-wrap; background: #6b4a00");
const showWork = notice("Checking", "none", "inset: auto 0 0 auto; padding: 0.1em 0.6em; background: #5a636d");

// A workbench finds that a table does not load some seconds before the claims do.
const bench = document.getElementById("bench");
if (bench) new MutationObserver(show).observe(bench, { attributeFilter: ["data-fault"] });

function show() {
  showFault(now.Fault || (now.Suspect && bench?.dataset.fault ? `${now.Suspect}\n${bench.dataset.fault}` : ""));
  showWarnings(now.Fault ? "" : (now.Warnings ?? ""));
  showWork(now.Checking ? "Checking…" : "");
  document.documentElement.dataset.checked = now.Checking === false;
}

// A browser allows a host few connections, so a tab that is out of sight gives up its own.
let events;
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/.live");
  events.onmessage = ({ data }) => {
    const news = JSON.parse(data);
    if (news.ID === servedAs) {
      now = news;
      return show();
    }
    events.close();
    reload();
  };
}
document.addEventListener("visibilitychange", listen);
listen();
