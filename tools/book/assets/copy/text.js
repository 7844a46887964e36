// Shows a copy that is text.
import { h } from "../dom.js";
import { isBullet } from "./blocks.js";
import { lineDrawer } from "./inline.js";
import { inSite } from "./page.js";
import { findPlace } from "./places.js";
import { withSigns } from "./tex.js";

const leafSize = 50_000; // characters that are drawn at once. Each of the papers is one leaf.

const needlessBullet = /^\s*- (?=\(?[\w.]{1,7}\))|^\s+(?=- )/; // before an item that has its own mark

const plural = (links, noun) => links.length > 0 && `${links.length} ${noun}${links.length > 1 ? "s" : ""}`;

/** What the book has on a part, folded under its heading. */
function backLinks({ Subject, Sections = [], Claims = [] }, guide) {
  const list = (links, lead) => links.map(({ Text, Address }) => h("li", lead, h("a", { href: inSite(Address) }, Text)));
  const opening = Sections.length ? [] : [{ Text: "The chapter’s first page", Address: `${guide.Page}#beside-the-paper` }];
  const counts = [plural(Sections, "section"), plural(Claims, "claim")].filter(Boolean).join(", ");
  return h("details.back", { lang: "en" },
    h("summary", Subject, " · ", h("span", counts || "in the book")),
    h("ul", list([...opening, ...Sections]), list(Claims, "Claim: ")));
}

const cellsOf = (line) => (line.includes("\t") || !/^\s*\|/.test(line) ? line.split("\t") : line.trim().slice(1, -1).split(/(?<!\\)\|/));
const isRule = (cells) => cells.every((cell) => /^\s*:?-{3,}:?\s*$/.test(cell));
const scrolling = (label) => ({ tabindex: 0, role: "group", "aria-label": label });

function drawBlock({ kind, lines, names }, drawLine, guide) {
  const text = lines.join("\n");
  if (kind === "listing") return h("pre", { ...scrolling("Listing"), translate: "no" }, withSigns(text.replace(/^\s*\n/, "").trimEnd()));
  if (kind === "table") {
    const rows = lines.map(cellsOf).filter((cells) => !isRule(cells));
    return h("div.scroll", scrolling("Table"), h("table", rows.map((cells) => h("tr", cells.map((cell) => h("td", drawLine(cell.trim())))))));
  }
  if (kind === "text") return h("p", { class: { bullet: isBullet(text), inner: /^\s+- /.test(text) } }, drawLine(text.replace(needlessBullet, "")));
  const title = drawLine(text.replace(/^\s*(#+|-) /, "").trim());
  if (kind === "caption") return h("p.caption", title);
  const part = guide.Parts.find(({ Part }) => names.includes(Part));
  return h("div.head", h("h3", title), part && backLinks(part, guide));
}

export class TextView {
  element = h("div.paper", { lang: "ja", ...scrolling("The paper") });
  #copy;
  #drawLine;
  #leaves = []; // {from, to, element}
  #drawn = []; // by block
  #cited = [];

  constructor(copy) {
    this.#copy = copy;
    this.#drawLine = lineDrawer(copy.guide.Terms);
    let size = Infinity;
    copy.blocks.forEach(({ lines }, at) => {
      if (size > leafSize) {
        this.#leaves.push({ from: at, element: h("div.leaf") });
        size = 0;
      }
      this.#leaves.at(-1).to = at + 1;
      size += lines.reduce((sum, line) => sum + line.length + 10, 0);
    });
    const nearing = new IntersectionObserver((changes) => {
      for (const { target, isIntersecting } of changes) if (isIntersecting) this.#draw(this.#leaves.find(({ element }) => element === target));
    }, { root: this.element });
    for (const { element } of this.#leaves) nearing.observe(this.element.appendChild(element));
  }

  #draw({ from, to, element }) {
    const met = new Set();
    for (let at = from; at < to && !this.#drawn[at]; at++) {
      const block = this.#copy.blocks[at];
      if (block.kind === "heading") met.clear();
      this.#drawn[at] = element.appendChild(drawBlock(block, (line) => this.#drawLine(line, met), this.#copy.guide));
      this.#mark(at);
    }
  }

  #mark(at) {
    this.#drawn[at].classList.toggle("cited", this.#cited.some(({ from, to }) => from <= at && at < to));
  }

  /** Rules the margin beside these places. */
  markCited(names) {
    this.#cited = names.map((name) => findPlace(this.#copy.blocks, name)).filter(Boolean);
    this.#drawn.forEach((_, at) => this.#mark(at));
  }

  /** Scrolls to a place, as near as it can be found, and returns its first element. */
  goTo(name) {
    const place = findPlace(this.#copy.blocks, name);
    this.element.querySelector(".sought")?.classList.remove("sought");
    if (!place) return undefined;
    this.#draw(this.#leaves.find(({ to }) => place.from < to));
    const first = this.#drawn[place.from];
    first.classList.add("sought");
    this.element.scrollTop = first.offsetTop;
    return first;
  }

  /** What to tell a reader who looks for these places. */
  remark(names) {
    const lost = names.filter((name) => !findPlace(this.#copy.blocks, name)?.exact);
    return lost.length ? `${new Intl.ListFormat("en-GB").format(lost)} ${lost.length > 1 ? "were" : "was"} not found in your copy.` : "";
  }
}
