// Divides the text of a copy into blocks: {kind, lines}. A heading or a caption also has the names by which it is cited.
import { captionNames, findHeadings, isPlainHeading } from "./headings.js";

// A longer line or block is cut, so that any file can be drawn a piece at a time.
const longestLine = 5000;
const mostLines = 200;

const cut = (line) => (line.length > longestLine ? line.match(new RegExp(`.{1,${longestLine}}`, "gsu")) : line);

/** Marks the fences of listings, and the lines between them. A fence that is never closed is no fence. */
function fenced(lines) {
  const marks = [];
  let open;
  lines.forEach((line, at) => {
    const [, fence, rest] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(line) ?? [];
    marks.push(undefined);
    if (fence && !open) {
      open = { fence, at };
    } else if (fence?.startsWith(open?.fence) && !rest.trim()) {
      marks.fill("listing", open.at);
      marks[open.at] = marks[at] = "blank";
      open = undefined;
    }
  });
  return marks;
}

/** The mark of an item: 2 for “(2) …”, iv for “- (iv) …”. */
export const itemOf = (line) => /^\s*(?:[-*] |#+ )?(?:\*\*)?\((\d+(?:\.\d+)*|[a-z]{1,4})\)/.exec(line.slice(0, 40).normalize("NFKC"))?.[1];

export const isBullet = (line) => /^\s*- /.test(line);

function kindOf(line, before, after) {
  if (!line.trim()) return line.includes("\t") && before === "table" ? "table" : "blank";
  if (/^(={3,}|-{3,})\s*$/.test(line) && before === "heading") return "blank";
  if (/\S *\t|^\s*\|.*\|\s*$/.test(line)) return "table";
  // A row may have only its last cell, or only its first.
  if (before === "table" && (line.includes("\t") || after?.includes("\t"))) return "table";
  if (line.startsWith("\t") && /\S *\t/.test(after ?? "")) return "table";
  return /^(\t| {4})|\S {3,}\S/.test(line) && !isBullet(line) && !/[。、]/.test(line) ? "listing" : "text";
}

/** The outline lists the paper's sections, as §1, §2, §2.1. */
export function blocksOf(text, outline) {
  const lines = text.split("\n").flatMap(cut);
  const marks = fenced(lines);
  const headings = findHeadings(lines.map((line, at) => (marks[at] ? null : line)), outline);
  const blocks = [];
  let before;
  lines.forEach((line, at) => {
    const names = headings.has(at) ? [headings.get(at)] : marks[at] ? [] : captionNames(line);
    let kind = marks[at];
    if (headings.has(at) || names.some((name) => name.startsWith("Appendix"))) kind = "heading";
    kind ??= names.length ? "caption" : isPlainHeading(line) ? "heading" : kindOf(line, before, lines[at + 1]);
    // In a listing with no fence, a line need not be spaced out, if its neighbour is.
    const last = blocks.at(-1);
    if (kind === "text" && before === "listing" && !/[ぁ-ん]/.test(line)) kind = "listing";
    if (kind === "listing" && before === "text" && !/[ぁ-ん]/.test(last.lines.join(""))) before = last.kind = "listing";
    const goesOn = kind === "text" ? !isBullet(line) && !itemOf(line) : kind === "table" || kind === "listing";
    if (kind === before && goesOn && last.lines.length < mostLines) last.lines.push(line);
    else if (kind !== "blank") blocks.push({ kind, lines: [line], names });
    before = kind;
  });
  return blocks;
}
